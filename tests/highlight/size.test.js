import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { root } from '../support/system.js';

function gzippedSize(languages, more = '', options = 'undefined') {
  const contents = `import { highlight } from 'munchlex/highlight'; ${more}
    ${languages.map((name) => `import ${name} from 'munchlex/langs/${name}';`).join('')}
    for (const grammar of [${languages}]) console.log(highlight(grammar, 'x', ${options}));`;
  const [{ contents: bundle }] = buildSync({
    stdin: { contents, resolveDir: join(root, 'tests') },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  return gzipSync(bundle, { level: 9 }).length;
}

test('the bridge, the scanner and TypeScript bundle to 24 KB gzipped', (t) => {
  const size = gzippedSize(['typescript']);
  t.diagnostic(`${size} bytes`);
  assert.ok(size <= 24_000, `it is ${size} bytes`);
});

test('with shell, JSON, HTML, CSS and a theme they bundle to 42 KB', (t) => {
  const languages = ['typescript', 'shell', 'json', 'html', 'css'];
  const size = gzippedSize(languages, "import { dark } from 'munchlex/themes';", '{ theme: dark }');
  t.diagnostic(`${size} bytes`);
  assert.ok(size <= 42_000, `it is ${size} bytes`);
});
