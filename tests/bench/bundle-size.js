// Measures what a page downloads in order to highlight TypeScript.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { printTable } from './measure.js';

const entries = {
  'highlight and TypeScript':
    "export { highlight } from 'munchlex/highlight'; export { default } from 'munchlex/langs/typescript';",
  'highlight alone': "export { highlight } from 'munchlex/highlight';",
  'TypeScript alone': "export { default } from 'munchlex/langs/typescript';",
  'one theme': "export { dark } from 'munchlex/themes';",
};

const rows = [];
for (const [name, contents] of Object.entries(entries)) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const bytes = outputFiles[0].contents;
  rows.push([name, bytes.length, gzipSync(bytes, { level: 9 }).length]);
}
printTable('Bundle size, in bytes', ['entry', 'minified', 'gzipped'], rows);
