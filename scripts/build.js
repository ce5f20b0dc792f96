// Builds the npm package into dist/. The result depends on the sources and the Go release alone.
import { createHash } from 'node:crypto';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { fromRoot, install, installBuilt, output, run, writeAtomically } from './lib.js';
import { writeStylesheets } from './stylesheets.js';

// Building aside means that a failure leaves the last good dist/ in place.
const stage = fromRoot('.cache/dist');
const staged = (...parts) => join(stage, ...parts);
const inline = (text) => `export default ${JSON.stringify(text)};\n`;

function buildEngine(name) {
  run('go', ['run', './wasm/build', staged(`${name}.wasm`)]);
  const bytes = readFileSync(staged(`${name}.wasm`));
  const cached = fromRoot('.cache', name, createHash('sha256').update(bytes).digest('hex'));
  if (!existsSync(cached)) {
    rmSync(fromRoot('.cache', name), { recursive: true, force: true });
    writeAtomically(cached, inline(gzipSync(bytes, { level: 9 }).toString('base64')));
  }
  cpSync(cached, staged(`${name}-bytes.js`));
  const notice = `${name}.wasm and ${name}-bytes.js include Go's runtime and standard library, under this licence:\n\n`;
  const goRoot = output('go', ['env', 'GOROOT']);
  const licence = [join(goRoot, 'LICENSE'), join(goRoot, '../LICENSE')].find(existsSync);
  if (!licence)
    throw new Error(`Go's licence must ship with the engine, and there is no LICENSE in ${goRoot}`);
  writeFileSync(staged(`${name}.wasm.NOTICE`), notice + readFileSync(licence));
}

function inlineAssembled(name, module) {
  const spelt = output('go', ['run', './core/internal/jsmodule/spell', `wasm/${name}/${name}.wasm`]);
  writeFileSync(staged(module), `export default ${spelt};\n`);
}

/** Completes dist/workerd/ with a copy of every module that it has no version of its own for. */
function buildForWorkerd() {
  const shared = ['bundled.js'];
  const notNeeded = ['engine-bytes.js', 'scanner-bytes.js', 'sources.js', 'workbench-bytes.js'];
  const isCopied = (file) =>
    file.endsWith('.js') && !notNeeded.includes(file) && !/^(langs|node|workerd)[\\/]/.test(file);
  for (const name of readdirSync(stage, { recursive: true }).filter(isCopied)) {
    if (shared.includes(name)) writeFileSync(staged('workerd', name), `export * from '../${name}';\n`);
    else if (!existsSync(staged('workerd', name))) cpSync(staged(name), staged('workerd', name));
  }
}

install('.');
rmSync(stage, { recursive: true, force: true });
mkdirSync(stage, { recursive: true });
// Checking types needs the editors' packages, which an install from a git URL should not have to fetch.
run(process.execPath, [
  fromRoot('node_modules/typescript/bin/tsc'),
  '-p',
  'js',
  '--noCheck',
  '--noEmit',
  'false',
  '--outDir',
  stage,
]);
for (const name of ['bundled.d.ts', 'client.d.ts']) cpSync(fromRoot('js', name), staged(name));
chmodSync(staged('node/command.js'), 0o755);
run('go', ['run', './core/langs/internal/modules', stage]);
for (const name of ['engine', 'workbench']) buildEngine(name);
cpSync(fromRoot('wasm/scanner/scanner.wasm'), staged('scanner.wasm'));
inlineAssembled('scanner', 'scanner-bytes.js');
inlineAssembled('encoder', 'node/encoder-bytes.js');
await writeStylesheets(stage);
buildForWorkerd();
rmSync(fromRoot('dist'), { recursive: true, force: true });
renameSync(stage, fromRoot('dist'));
for (const folder of ['tests', 'site']) {
  if (existsSync(fromRoot(folder, 'node_modules'))) installBuilt(folder);
}
