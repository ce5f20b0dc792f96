import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { root } from '../support/system.js';

test('the bridge, the scanner and TypeScript bundle to 20 KB gzipped', () => {
  const contents = `import { highlight } from 'munchlex/highlight'; import typescript from 'munchlex/langs/typescript';
    console.log(highlight(typescript, 'x'));`;
  const [{ contents: bundle }] = buildSync({
    stdin: { contents, resolveDir: join(root, 'tests') },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  const size = gzipSync(bundle, { level: 9 }).length;
  assert.ok(size <= 20_000, `it is ${size} bytes`);
});
