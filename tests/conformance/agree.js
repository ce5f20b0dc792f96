// Gives the share of characters on which bundled languages agree with their judges, and the commonest disagreements.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { agreement, commonest, percent } from './agreement.js';
import { filesUnder, readBatches } from './files.js';
import { ourLanguages } from './ours.js';

const usage = `usage: node tests/conformance/agree.js CORPUS [LANG...] [options]
  CORPUS          a folder with real files in LANG/tune/ and LANG/held/; verdicts are kept in its .verdicts/
  LANG            with none, every language
  --held          use the held-out half, and print only a row of tab-separated figures:
                  language, judges, files, characters compared, share, share of those that are not plain code
  --match REGEXP  take only the paths that match
  --show N        examples of each sort of disagreement (default: 3)`;

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { held: { type: 'boolean' }, match: { type: 'string' }, show: { type: 'string' } },
  });
  const [corpus, ...named] = positionals;
  if (!corpus) throw new Error(usage);
  for (const language of named.length > 0 ? named : ourLanguages().keys()) {
    const folder = join(corpus, language, values.held ? 'held' : 'tune');
    const files = [...readBatches(filesUnder(folder, new RegExp(values.match ?? '')))].flat();
    if (files.length === 0) throw new Error(`${folder} has no files to compare`);
    const result = await agreement(language, files, join(corpus, '.verdicts'));
    const judges = [...result.judges].map(([name, count]) => `${name} (${count})`).join(', ') || 'none';
    const shares = [percent(result.same, result.compared), percent(result.markedSame, result.marked)];
    if (values.held) {
      console.log([language, judges, files.length, result.compared, ...shares].join('\t'));
      continue;
    }
    const summary = `${language}: ${shares[0]} of ${result.compared} characters (${shares[1]} of those not plain code), by ${judges}`;
    console.log([summary, ...commonest(result.disagreements, Number(values.show ?? 3))].join('\n'));
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
