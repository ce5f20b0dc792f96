// Type-checks the TypeScript in the release's manual, and an import of every name that its entries exported.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { folderWith, goCommand, run, writeFiles } from '../../support/package.js';
import { root } from '../../support/system.js';
import { released, report } from '../judge.js';

const read = (path) => readFileSync(join(released, path), 'utf8');
const { options } = ts.convertCompilerOptionsFromJson({
  strict: true,
  skipLibCheck: true,
  noEmit: true,
  module: 'preserve',
  target: 'es2022',
  types: [],
});

const folder = folderWith({ 'package.json': '{ "type": "module" }' });
symlinkSync(join(root, 'tests/node_modules'), join(folder, 'node_modules'), 'junction');

/** Writes a page's blocks of TypeScript, with the modules of the grammars that it names. Gives their paths. */
async function writeExamples(page) {
  const blocks = [...read(page).matchAll(/^```(tsx?|munch)\n((?:(?:\/\/|#) (\S+\.\w+)\n)?.*?)^```$/gms)];
  const examples = blocks.filter(([, language]) => language !== 'munch');
  if (examples.length === 0) return [];
  const nameOf = (block) => join(page, block[3] ?? `block${blocks.indexOf(block) + 1}.${block[1]}`);
  writeFiles(folder, Object.fromEntries(blocks.map((block) => [nameOf(block), block[2]])));
  for (const [, stem] of examples.flatMap(([text]) => [...text.matchAll(/from '\.\/(\w+)\.js'/g)]))
    await run(join(folder, page), [await goCommand(), 'build', `${stem}.munch`, '-o', `${stem}.js`]);
  return examples.map((block) => join(folder, nameOf(block)));
}

/** Each entry that has a source in js/, with the names that it exports. */
function releasedEntries() {
  const entries = Object.entries(JSON.parse(read('package.json')).exports)
    .map(([path, { types = '' }]) => [
      `munchlex${path.slice(1)}`,
      types.replace(/^\.\/dist(.*)\.d\.ts$/, 'js$1.ts'),
    ])
    .filter(([, source]) => source && existsSync(join(released, source)));
  const sources = entries.map(([, source]) => join(released, source));
  const program = ts.createProgram(sources, { ...options, noLib: true });
  const checker = program.getTypeChecker();
  return entries.map(([name], i) => {
    const symbols = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(sources[i])),
    );
    return { name, exported: symbols.map((symbol) => symbol.name) };
  });
}

const pages = readdirSync(released, { recursive: true }).filter((name) => name.endsWith('.md'));
const examples = (await Promise.all(pages.map(writeExamples))).flat();
assert.ok(examples.length > 0);

const imports = releasedEntries().flatMap(({ name, exported }) => exported.map((symbol) => [symbol, name]));
assert.ok(imports.length > 30);
const lines = imports.map(([symbol, name], i) => `import type { ${symbol} as _${i} } from '${name}';\n`);
writeFiles(folder, { 'exports.ts': lines.join('') });

const program = ts.createProgram([...examples, join(folder, 'exports.ts')], options);
report(
  ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, messageText }) =>
        `${file ? relative(folder, file.fileName) : 'tsc'}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    ),
);
