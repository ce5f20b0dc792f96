// Finds and reads the files of a corpus.
import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/system.js';

/** The folder of the npm packages that the tests install. */
export const packages = join(root, 'tests/node_modules');

function* walk(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) yield* walk(join(folder, entry.name));
    else if (entry.isFile()) yield join(folder, entry.name);
  }
}

/** Several judges take their samples from one large folder, which is walked once. */
const listings = new Map();

/** The files under a folder whose paths match a regular expression, in order. A missing folder has none. */
export function filesUnder(folder, pattern) {
  if (!listings.has(folder)) listings.set(folder, existsSync(folder) ? [...walk(folder)].sort() : []);
  return listings.get(folder).filter((path) => pattern.test(path));
}

/** About `bytes` of the files, taken evenly from the whole list. No one file is more than a fifth of it. */
export function spread(paths, bytes) {
  const files = paths.map((path) => ({ path, size: statSync(path).size })).filter((f) => f.size <= bytes / 5);
  const stride = Math.ceil(files.reduce((sum, file) => sum + file.size, 0) / bytes);
  return files.filter((_, index) => index % stride === 0).map((file) => file.path);
}

/** Reads files a few megabytes at a time, without byte-order marks. Empty files and those not in UTF-8 are left out. */
export function* readBatches(paths) {
  let batch = [];
  let size = 0;
  for (const path of paths) {
    const data = readFileSync(path);
    const text = isUtf8(data) ? data.toString().replace(/^\uFEFF/, '') : '';
    if (text === '') continue;
    batch.push({ path, text });
    size += text.length;
    if (size > 2e6 || batch.length === 500) {
      yield batch;
      [batch, size] = [[], 0];
    }
  }
  if (batch.length > 0) yield batch;
}
