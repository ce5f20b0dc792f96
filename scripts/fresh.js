// Tells whether dist/ is as a build of the present sources left it.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { fromRoot, output, writeAtomically } from './lib.js';

const stamp = fromRoot('.cache/built');

function hashOf(folders, files = []) {
  const inFolders = folders
    .filter((folder) => existsSync(fromRoot(folder)))
    .flatMap((folder) =>
      readdirSync(fromRoot(folder), { recursive: true }).map((name) => `${folder}/${name}`),
    );
  const hash = createHash('sha256');
  for (const name of [...files, ...inFolders].filter((name) => !name.endsWith('_test.go')).sort())
    if (statSync(fromRoot(name)).isFile()) hash.update(`${name}\0`).update(readFileSync(fromRoot(name)));
  return hash.digest('hex');
}

export function describeSources() {
  const folders = ['cmd', 'core', 'internal', 'js', 'scripts', 'wasm'];
  return `${output('go', ['env', 'GOVERSION'])} ${hashOf(folders, ['go.mod', 'package.json', 'package-lock.json'])}`;
}

// Some tests import the compiled modules.
const describeBuild = (sources) => `${sources} ${hashOf(['dist', '.cache/compiled'])}`;

export const isBuiltFrom = (sources) =>
  existsSync(stamp) && readFileSync(stamp, 'utf8') === describeBuild(sources);

export const noteBuiltFrom = (sources) => writeAtomically(stamp, describeBuild(sources));
