// Starting up: from import to the first highlighted snippet, and compiling a grammar in engine.wasm.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { root } from '../support/system.js';
import { median, printTable } from './measure.js';

const folder = join(root, 'tests');
const snippet = JSON.stringify('let n: number = f(1);');
const programs = {
  munchlex: `import { highlight } from 'munchlex/highlight'; import typescript from 'munchlex/langs/typescript';
    highlight(typescript, ${snippet});`,
  '@pierre/highlights/core': `import { createHighlighter } from '@pierre/highlights/core';
    import typescript from '@pierre/highlights/langs/typescript'; import { pierreDark } from '@pierre/highlights/themes';
    const highlighter = await createHighlighter({ langs: [typescript], themes: [pierreDark] });
    new TextDecoder().decode(highlighter.codeToHtml(${snippet}, { lang: 'typescript', theme: 'pierre-dark' }));`,
  '@pierre/highlights': `import { codeToHtml, pierreDark } from '@pierre/highlights';
    new TextDecoder().decode(codeToHtml(${snippet}, { lang: 'typescript', theme: pierreDark }));`,
};

const inNewProcess = (input) =>
  Number(execFileSync(process.execPath, ['--input-type=module'], { cwd: folder, input }));
const timeImport = (path) =>
  inNewProcess(
    `const start = performance.now(); await import(${JSON.stringify(path)}); console.log(performance.now() - start);`,
  );

const scratch = mkdtempSync(join(folder, 'node_modules/.startup-'));
const rows = Object.entries(programs).map(([name, contents], i) => {
  const paths = [join(scratch, `${i}.mjs`), join(scratch, `${i}-bundled.mjs`)];
  writeFileSync(paths[0], contents);
  buildSync({ entryPoints: [paths[0]], outfile: paths[1], bundle: true, minify: true, format: 'esm' });
  return {
    name,
    paths,
    times: [[], []],
    size: gzipSync(readFileSync(paths[1]), { level: 9 }).length,
  };
});
for (let round = 0; round < 10; round++) {
  for (const { paths, times } of rows) for (const i of paths.keys()) times[i].push(timeImport(paths[i]));
}
rmSync(scratch, { recursive: true });
printTable(
  'From import to the first TypeScript snippet',
  ['highlighter', 'ms', 'ms, bundled', 'bytes, bundled and gzipped'],
  rows.map(({ name, times, size }) => [name, ...times.map(median), `${size}`]),
);

const words =
  `and as assert async await break case catch class const continue default defer delete do else enum export
  extends false finally for from function go goto if implements import in interface is let match module new not null
  of or package private public return select static struct super switch this throw true try type var while`.split(
    /\s+/,
  );
const marks = '+ - * / % & | ^ ! ~ < > = ? : . , ; ( ) [ ] { } == != <= >= && || ++ -- += -= << >> =>'.split(
  ' ',
);
const rules = [
  ...[...words, ...marks].map((text) => `"${text}"`),
  ...String.raw`\s+ "//"\N* "/*"~"*/" \"([^"\\\n]|\\.)*\" \d+ \d+"."\d+([eE][-+]?\d+)? \p{ID_Start}\p{ID_Continue}*`.split(
    ' ',
  ),
].map((pattern, i) => `${pattern} -> t${i}`);

const timeCompile = (source, before) =>
  inNewProcess(`import { compile } from 'munchlex/compiler'; ${before}
    const start = performance.now(); await compile(${JSON.stringify(source)}); console.log(performance.now() - start);`);
const usual = (measure) => median(Array.from({ length: 5 }, measure));
const source = rules.join('\n');
const engineSize = gzipSync(readFileSync(join(root, 'dist/engine.wasm')), { level: 9 }).length;
printTable(
  `Compiling ${rules.length} rules, with Unicode names, in engine.wasm (${engineSize} bytes gzipped)`,
  ['when', 'ms'],
  [
    ['first call, loading the engine included', usual(() => timeCompile(source, ''))],
    ['after one small grammar', usual(() => timeCompile(source, "await compile('a -> a');"))],
    ['after the same grammar', usual(() => timeCompile(source, `await compile(${JSON.stringify(source)});`))],
  ],
);
