import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/system.js';

/** Writes the manual's examples for a browser where they can import packages, until the test ends. Returns the paths. */
export function writePageExamples(t) {
  const folder = mkdtempSync(join(root, 'tests/node_modules/.examples-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const blocks = readFileSync(join(root, 'docs/editors.md'), 'utf8').matchAll(/^```ts\n(.*?)^```/gms);
  return Array.from(blocks, ([, code], i) => {
    const path = join(folder, `example${i}.ts`);
    writeFileSync(path, code);
    return path;
  });
}
