// Gives the share of labelled code blocks whose language munchlex knows, and the commonest labels that it does not.
// usage: node tests/conformance/coverage.js BLOCKS.jsonl, where a line is `{ site, info }` and `info` follows a fence.
import { readFileSync } from 'node:fs';
import { percent } from './agreement.js';
import { ourLanguages } from './ours.js';

if (process.argv.length !== 3) {
  console.error('usage: node tests/conformance/coverage.js BLOCKS.jsonl');
  process.exit(2);
}

const known = new Set([...ourLanguages()].flat(2));
const sites = new Map();
const unknown = new Map();
const all = { labelled: 0, known: 0 };

for (const line of readFileSync(process.argv[2], 'utf8').trim().split('\n')) {
  const { site, info } = JSON.parse(line);
  // The label ends where options begin, as in `js{2}`, `rust,ignore` and `{.python}`.
  const label = /^(?:\{\s*\.)?([\w#+.-]+)(?![\w#+.=-])/.exec(info)?.[1].toLowerCase();
  if (!label) continue;
  if (!sites.has(site)) sites.set(site, { labelled: 0, known: 0 });
  for (const counts of [sites.get(site), all]) {
    counts.labelled++;
    counts.known += known.has(label);
  }
  if (!known.has(label)) unknown.set(label, (unknown.get(label) ?? 0) + 1);
}

for (const [site, counts] of [...sites, ['all', all]]) {
  console.log(`${site}\t${counts.labelled}\t${percent(counts.known, counts.labelled)}`);
}
const commonest = [...unknown].sort((a, b) => b[1] - a[1]).slice(0, 60);
console.log(`unknown: ${commonest.map(([label, count]) => `${label} ${count}`).join(', ')}`);
