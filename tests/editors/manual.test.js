import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { testPages } from '../support/manual.js';
import { root } from '../support/system.js';
import { writePageExamples } from './examples.js';

// The examples in TypeScript need a page, so browser.test.js runs them. typing.test.js types with the grammar.
testPages(['docs/streams.md', 'docs/editors.md'], { folder: 'tests', others: { ts() {}, munch() {} } });

test("the examples fit the editors' own types", (t) => {
  const examples = writePageExamples(t);
  assert.equal(examples.length, 2);
  const flags = '--noEmit --strict --skipLibCheck --target es2022 --module esnext --moduleResolution bundler';
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags.split(' '), ...examples], {
    encoding: 'utf8',
  });
  assert.equal(status, 0, stdout);
});
