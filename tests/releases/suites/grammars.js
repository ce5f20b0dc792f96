// All that the probe finds true of the release's grammars and tables, when built with that release, must hold today.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../../scripts/lib.js';
import { run } from '../../support/package.js';
import { root } from '../../support/system.js';
import { release, released, report } from '../judge.js';

const probe = './tests/releases/probe';
const probeWith = (code) => run(code, ['go', 'run', probe, released]);

async function releasedFacts() {
  const hash = createHash('sha256');
  for (const name of readdirSync(join(root, probe))) hash.update(readFileSync(join(root, probe, name)));
  const cached = join(root, '.cache/released-facts', `${release}-${hash.digest('hex')}`);
  if (!existsSync(cached)) {
    cpSync(join(root, probe), join(released, probe), { recursive: true });
    writeAtomically(cached, await probeWith(released));
  }
  return readFileSync(cached, 'utf8');
}

const isFault = (line) => line.includes('\tfails: ');
const subjectOf = (line) => line.split('\t')[0];

const before = (await releasedFacts()).trim().split('\n');
// A probe that a release does not understand would else promise nothing, and pass.
for (const words of [
  'token type',
  'use the definition',
  'replace the definition',
  'add rules to the mode',
  'opens',
  'hash',
])
  assert.ok(before.filter((line) => line.includes(words)).length > 30, `too few facts say "${words}"`);
assert.deepEqual(
  before.filter((line) => isFault(line) && !subjectOf(line).includes('.')),
  [],
);

const now = new Set((await probeWith(root)).trim().split('\n'));
const lost = before.filter((line) => !isFault(line) && !now.has(line));
const newFaults = [...now].filter(
  (line) => isFault(line) && lost.some((fact) => subjectOf(fact) === subjectOf(line)),
);
report([
  ...newFaults.map((line) => line.replace('\t', ' ')),
  ...lost.map((line) => line.replace('\t', ' no longer ')),
]);
