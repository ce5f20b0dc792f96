// Is imported before a test file of a release. It skips the tests that are left out, and lets a test go on
// past an assertion whose failure is accepted, so that the rest of that test still counts.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { inspect } from 'node:util';
import { isAccepted } from './judge.js';
import { testsLeftOut } from './left-out.js';

const whole = { depth: null, breakLength: Number.POSITIVE_INFINITY, compact: true, maxStringLength: null };

function tolerate(error) {
  const place = /[\w-]+\.test\.js:\d+/.exec(error.stack)?.[0];
  const difference = `${place}: ${error.message}\nwas ${inspect(error.expected, whole)}\nnow ${inspect(error.actual, whole)}`;
  if (!isAccepted(difference)) throw error;
}

for (const name of ['ok', 'equal', 'deepEqual', 'match', 'doesNotMatch', 'throws', 'rejects']) {
  const check = assert[name];
  assert[name] = (...args) => {
    try {
      return check(...args)?.catch(tolerate);
    } catch (error) {
      tolerate(error);
    }
  };
}

// The first `import` of this module fixes what it exports, so it is changed before that.
const testRunner = createRequire(import.meta.url)('node:test');
const { test } = testRunner;
const isLeftOut = (name) => testsLeftOut.some((pattern) => pattern.test(name));
testRunner.test = (name, ...rest) => (isLeftOut(name) ? test.skip(name) : test(name, ...rest));
