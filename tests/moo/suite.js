// Runs moo's own tests against munchlex/moo, and prints those that fail: node tests/moo/suite.js CLONE_OF_MOO
// They are written for Jest and CommonJS, which cannot load a module that awaits, so this stands in for both.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { expect } from 'expect';
import moo from 'munchlex/moo';

if (!process.argv[2]) throw new Error('give the folder of a clone of moo');
process.chdir(process.argv[2]);
const require = createRequire(resolve('test/test.js'));
require.cache[require.resolve('../moo')] = { exports: moo, loaded: true };

const tests = [];
const titles = [];
const snapshots = {};
new Function('exports', readFileSync('test/__snapshots__/test.js.snap', 'utf8'))(snapshots);
let running;

Object.assign(globalThis, {
  expect,
  describe(title, body) {
    titles.push(title);
    body();
    titles.pop();
  },
  test: Object.assign((title, body) => tests.push([[...titles, title].join(' '), body]), { skip() {} }),
});
expect.extend({
  toMatchSnapshot(value) {
    const { format } = createRequire(import.meta.url)('pretty-format');
    const pass = format(value, { escapeString: true }) === snapshots[`${running} 1`].trim();
    return { pass, message: () => 'it differs from the snapshot' };
  },
});
require('./test.js');

let passed = 0;
for (const [title, body] of tests) {
  running = title;
  try {
    body();
    passed++;
  } catch (error) {
    console.log(`${title}: ${error.message}\n`);
  }
}
console.log(`${passed} of ${tests.length} pass`);
