// Builds the Go command for `npx munchlex`.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompressSync, constants } from 'node:zlib';
import { fromRoot, output, writeAtomically } from './lib.js';

// This takes a seventh off the tarball's own gzip. A higher quality is much slower, for little more.
const compression = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };

const goRoot = () => output('go', ['env', 'GOROOT']);

export function goLicence() {
  const root = goRoot();
  const licence = [join(root, 'LICENSE'), join(root, '../LICENSE')].find(existsSync);
  if (!licence) throw new Error(`Go's licence must ship with the engine, and there is no LICENSE in ${root}`);
  return readFileSync(licence, 'utf8');
}

/** Lists the files that go into the command, and the modules of others among them. */
function ingredients() {
  const fields = '-json=Dir,Module,GoFiles,EmbedFiles';
  const text = output(
    'go',
    ['list', '-tags=munchlex_npm', '-deps', fields, './cmd/munchlex', './wasm/build'],
    { GOOS: 'js', GOARCH: 'wasm' },
  );
  const packages = JSON.parse(`[${text.replaceAll('}\n{', '},{')}]`).filter(({ Module }) => Module);
  const own = packages.filter(({ Module }) => Module.Main);
  const others = packages.filter(({ Module }) => !Module.Main).map(({ Module }) => [Module.Path, Module.Dir]);
  return {
    files: own.flatMap(({ Dir, GoFiles, EmbedFiles = [] }) =>
      [...GoFiles, ...EmbedFiles].map((name) => join(Dir, name)),
    ),
    modules: new Map(others),
  };
}

function notice(modules) {
  const licences = [["Go's runtime and standard library", goLicence()]];
  for (const [path, folder] of modules) {
    const name = readdirSync(folder).find((name) => name.startsWith('LICENSE'));
    licences.push([path, readFileSync(join(folder, name), 'utf8')]);
  }
  return licences
    .map(([what, text]) => `The command includes ${what}, under this licence:\n\n${text}`)
    .join('\n\n');
}

/** Writes the command, and what it needs, into a folder. Go works in the background, and only if a source has changed. */
export async function buildCommand(folder) {
  const { files, modules } = ingredients();
  const hash = createHash('sha256')
    .update(output('go', ['version']))
    .update(JSON.stringify(compression));
  for (const path of [fromRoot('go.mod'), ...files])
    hash.update(relative(fromRoot(), path)).update(readFileSync(path));
  const cached = fromRoot('.cache/command', hash.digest('hex'), 'command.wasm.br');
  if (!existsSync(cached)) {
    rmSync(fromRoot('.cache/command'), { recursive: true, force: true });
    writeAtomically(join(cached, '../command.wasm.NOTICE'), notice(modules));
    const plain = fromRoot('.cache/command/command.wasm');
    await promisify(execFile)('go', ['run', './wasm/build', plain], { cwd: fromRoot() });
    writeAtomically(cached, brotliCompressSync(readFileSync(plain), { params: compression }));
  }
  cpSync(join(cached, '..'), folder, { recursive: true });
  // This is the JavaScript half of Go's runtime, and must be of the same release.
  writeFileSync(join(folder, 'go-runtime.js'), readFileSync(join(goRoot(), 'lib/wasm/wasm_exec.js')));
}
