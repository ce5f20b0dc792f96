// Runs the release's examples in Go, its tests that use only the public packages, and its tests of the command.
import assert from 'node:assert/strict';
import { attempt } from '../../support/package.js';
import { report, updated } from '../judge.js';
import { testsLeftOut } from '../left-out.js';

const packages = ['./cmd/released', './core/...', './examples/...'];
const patterns = testsLeftOut.map(({ source }) => source).filter((source) => source.startsWith('^Test'));
const skip = `-skip=${patterns.join('|')}`;
const { status, stdout, stderr } = await attempt(updated, [
  'go',
  'test',
  '-json',
  '-count=1',
  '-vet=off',
  skip,
  ...packages,
]);

const events = stdout.trim().split('\n').map(JSON.parse);
const failures = events.filter(({ Action }) => Action === 'fail');

/** Each message of a failed test is a difference of its own, so that accepting one hides no other. */
function messagesOf({ Package, Test }) {
  const printed = events
    .filter((event) => event.Package === Package && event.Test === Test)
    .map(({ Output = '' }) => Output.replace(/^ *(=== [A-Z]+|--- FAIL:) .*\n/, ''))
    .join('');
  const messages = printed.split(/^ +(?=\w+\.go:\d+: )/m).filter((message) => message.trim());
  const hasFailedPart = failures.some(
    (other) => other.Package === Package && other.Test?.startsWith(Test ? `${Test}/` : ''),
  );
  // A package's own output only sums its tests up.
  if (hasFailedPart && !Test) return [];
  if (messages.length === 0 && !hasFailedPart) messages.push('failed');
  return messages.map((message) => `${Test ?? Package}: ${message.trimEnd()}`);
}

const buildErrors = events
  .filter(({ Action }) => Action === 'build-output')
  .map(({ Output }) => Output.trimEnd());
report([...buildErrors, ...failures.flatMap(messagesOf)]);
assert.ok(status === 0 || failures.length > 0, stderr);
assert.ok(events.some(({ Action, Test }) => Action === 'pass' && Test?.startsWith('Example')));
