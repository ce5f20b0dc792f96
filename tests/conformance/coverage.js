// Gives the share of labelled code blocks whose language munchlex knows, and the commonest labels that it does not.
// usage: node tests/conformance/coverage.js BLOCKS.jsonl, where a line is `{ site, info }` and `info` follows a fence.
import { readFileSync } from 'node:fs';
import { percent } from './agreement.js';
import { ourLanguages } from './ours.js';

if (process.argv.length !== 3) {
  console.error('usage: node tests/conformance/coverage.js BLOCKS.jsonl');
  process.exit(2);
}

const languageOf = new Map();
for (const [name, aliases] of ourLanguages())
  for (const label of [name, ...aliases]) languageOf.set(label, name);

/** The label ends where options begin, as in `js{2}`, `rust,ignore` and `{.python}`. A `key=value` is no label. */
const labelOf = (info) =>
  /^(?:\{\s*\.)?(?:diff-)?([^\s{},:[=/][^\s{},:[=]*)(?![^\s{},:[])/.exec(info)?.[1].toLowerCase();

const lines = readFileSync(process.argv[2], 'utf8').trim().split('\n');
const blocks = lines
  .map((line) => JSON.parse(line))
  .map(({ site, info }) => ({ site, label: labelOf(info) }))
  .filter(({ label }) => label);

function printShare(title, isCounted) {
  const counted = blocks.filter(isCounted);
  const known = counted.filter(({ label }) => languageOf.has(label));
  console.log(`${title}\t${counted.length}\t${percent(known.length, counted.length)}`);
}

for (const name of new Set(blocks.map(({ site }) => site))) printShare(name, ({ site }) => site === name);
printShare('all', () => true);
printShare('all but plain text', ({ label }) => languageOf.get(label) !== 'text');

const unknown = new Map();
for (const { label } of blocks) if (!languageOf.has(label)) unknown.set(label, (unknown.get(label) ?? 0) + 1);
const commonest = [...unknown].sort((a, b) => b[1] - a[1]).slice(0, 60);
console.log(`unknown: ${commonest.map(([label, count]) => `${label} ${count}`).join(', ')}`);
