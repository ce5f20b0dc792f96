// Lays a release out twice: as it was, and with today's package and Go code under its own tests, manual and examples.
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../../scripts/lib.js';

const filesUnder = (folder, parts) =>
  parts.flatMap((part) =>
    readdirSync(join(folder, part), { recursive: true }).map((name) => join(part, name)),
  );

const goFolders = ['cmd', 'core', 'internal'];
const isForTests = (path) => /_test\.go$|[\\/]testdata[\\/]|[\\/]testenv[\\/]/.test(path);

function extract(release, folder) {
  mkdirSync(folder, { recursive: true });
  const input = execFileSync('git', ['archive', release], { cwd: fromRoot(), maxBuffer: 1 << 30 });
  execFileSync('tar', ['-x'], { cwd: folder, input });
}

/** A test in Go is a user's program if it stands outside its package, and imports nothing internal. */
function isUsersProgram(path) {
  const text = readFileSync(path, 'utf8');
  return /^package \w+_test$/m.test(text) && !text.includes('/core/internal/');
}

function updateGo(folder) {
  // The command's tests move to where command.go.txt gives them today's program to run.
  const commandTests = join(folder, 'cmd/released');
  for (const name of readdirSync(join(folder, 'cmd/munchlex')).filter((name) => name.endsWith('_test.go')))
    cpSync(join(folder, 'cmd/munchlex', name), join(commandTests, name));
  cpSync(fromRoot('tests/releases/command.go.txt'), join(commandTests, 'command_test.go'));

  for (const path of filesUnder(folder, ['cmd/munchlex', 'core', 'internal']).filter((name) =>
    name.endsWith('.go'),
  )) {
    const isKept = path.endsWith('_test.go')
      ? !path.includes('internal') && isUsersProgram(join(folder, path))
      : isForTests(path);
    if (!isKept) rmSync(join(folder, path));
  }
  const filter = (path) => !isForTests(path.slice(fromRoot().length));
  for (const part of [...goFolders, 'go.mod', 'go.sum'])
    cpSync(fromRoot(part), join(folder, part), { recursive: true, filter });
}

function updatePackage(folder) {
  // These find programs and start them. Today's know how to do without a browser, and to use what has been built once.
  const support = ['system', 'package', 'manual'].map((name) => `tests/support/${name}.js`);
  for (const part of ['package.json', ...support]) cpSync(fromRoot(part), join(folder, part));
  for (const part of ['dist', 'node_modules', 'tests/node_modules'])
    symlinkSync(fromRoot(part), join(folder, part), 'junction');
}

function edit(path, text, replacement) {
  if (existsSync(path)) writeFileSync(path, readFileSync(path, 'utf8').replace(text, replacement));
}

function cutTiesToInternals(folder) {
  // These two wrap WebAssembly instances, for tests that are left out.
  writeFileSync(join(folder, 'tests/support/scanners.js'), 'export const scanners = {};\n');
  edit(join(folder, 'tests/sturdy/shapes.js'), 'function watchEngines() {', '$& return;');
  // The command's name is promised, and the file behind it is not.
  const { bin } = JSON.parse(readFileSync(fromRoot('package.json')));
  edit(join(folder, 'tests/bundlers/command.test.js'), 'dist/node/command.js', bin.munchlex);
  // The release's own Go then writes the random tables, and the tokens that they must still give.
  edit(join(folder, 'tests/lexer/parity.test.js'), 'cwd: root,', "cwd: join(root, '../released'),");
}

/** Gives the two folders. */
export function unpack(release, parent) {
  const [released, updated] = ['released', 'updated'].map((name) => join(parent, release, name));
  for (const folder of [released, updated]) extract(release, folder);
  updateGo(updated);
  updatePackage(updated);
  cutTiesToInternals(updated);
  return { released, updated };
}
