// Builds the npm package into dist/. The result depends on the sources and the Go release alone,
// so if those have not changed it is kept.
// With --js it is quick, and builds only the JavaScript and scanner.wasm again.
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
import { buildCommand, goLicence } from './command.js';
import { describeSources, isBuiltFrom, noteBuiltFrom } from './fresh.js';
import { fromRoot, install, installBuilt, output, run, shareGoCache, writeAtomically } from './lib.js';
import { writeStylesheets } from './stylesheets.js';

shareGoCache();

// Building aside means that a failure leaves the last good dist/ in place.
const stage = fromRoot('.cache/dist');
const compiled = fromRoot('.cache/compiled');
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
  writeFileSync(staged(`${name}.wasm.NOTICE`), notice + goLicence());
}

function inlineAssembled(name, module) {
  const spelt = output('go', ['run', './core/internal/generate/spell', `wasm/${name}/${name}.wasm`]);
  writeFileSync(join(compiled, module), `export default ${spelt};\n`);
}

/** Compiles js/ with its declarations, and builds the languages, the engine and the command. */
async function buildAll() {
  const command = buildCommand(staged('node'));
  // Checking types needs the editors' packages, which an install from a git URL should not have to fetch.
  const tsc = fromRoot('node_modules/typescript/bin/tsc');
  const outputs = ['--noEmit', 'false', '--outDir', compiled, '--declarationDir', stage];
  run(process.execPath, [tsc, '-p', 'js', '--noCheck', ...outputs]);
  for (const name of ['bridge/languages/bundled.d.ts', 'client.d.ts'])
    cpSync(fromRoot('js', name), staged(name));
  run('go', ['run', './core/internal/generate/modules', stage]);
  for (const name of ['engine', 'workbench']) buildEngine(name);
  await command;
}

/** Compiles js/, and keeps the declarations, the languages and the engine that the last build made. */
async function buildJavaScript() {
  cpSync(fromRoot('dist'), stage, { recursive: true, filter: (path) => !/chunk-\w+\.js$/.test(path) });
  const sources = readdirSync(fromRoot('js'), { recursive: true }).filter((name) =>
    /(?<!\.d)\.ts$/.test(name),
  );
  const { build } = await import('esbuild');
  await build({ absWorkingDir: fromRoot('js'), entryPoints: sources, outdir: compiled, target: 'es2022' });
}

async function buildDist(isWhole) {
  for (const folder of [stage, compiled]) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
  }
  await (isWhole ? buildAll() : buildJavaScript());
  cpSync(fromRoot('wasm/scanner/scanner.wasm'), staged('scanner.wasm'));
  inlineAssembled('scanner', 'bridge/scanner-bytes.js');
  inlineAssembled('encoder', 'bridge/node/encoder-bytes.js');
  // These import esbuild, which may only just have been installed.
  const { bundle } = await import('./bundle.js');
  const { writeBrowserScript } = await import('./browser.js');
  await bundle(JSON.parse(readFileSync(fromRoot('package.json'))), compiled, stage);
  chmodSync(staged('node/command.js'), 0o755);
  await writeStylesheets(compiled, stage);
  await writeBrowserScript(compiled, stage);
  rmSync(fromRoot('dist'), { recursive: true, force: true });
  renameSync(stage, fromRoot('dist'));
}

install('.');
const sources = describeSources();
if (!isBuiltFrom(sources)) {
  const isWhole = !process.argv.includes('--js');
  await buildDist(isWhole);
  if (isWhole) noteBuiltFrom(sources);
}
for (const folder of ['tests', 'site']) {
  if (existsSync(fromRoot(folder, 'node_modules'))) installBuilt(folder);
}
