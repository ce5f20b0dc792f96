// Compares a bundled language with a judge on real files, and prints where they disagree.
import { statSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { filesUnder } from './files.js';
import { loadJudges } from './judge.js';
import { compare, report } from './tally.js';

const usage = `usage: node tests/conformance/compare.js LANG [PATH...] [options]
  PATH            a file or a folder; with none, the sample that the test uses
  --judge NAME    a file in judges/ (default: the language's own tokenizer)
  --match REGEXP  take from folders only the paths that match
  --show N        examples of each sort of disagreement (default: 5)
  --grammar FILE  use this grammar instead of the bundled one`;

async function main() {
  const text = { type: 'string' };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { judge: text, match: text, show: text, grammar: text },
  });
  const [language, ...places] = positionals;
  if (!language) throw new Error(usage);
  const judges = await loadJudges();
  const name = values.judge ?? judges.find((j) => j.languages.includes(language))?.name;
  if (!name) throw new Error(`no tokenizer of ${language} is among the judges: use agree.js`);
  const judge = judges.find((j) => j.name === name);
  if (!judge) throw new Error(`no judge is called ${name}: use ${judges.map((j) => j.name).join(', ')}`);
  const pattern = new RegExp(values.match ?? '');
  const paths =
    places.length > 0
      ? places.flatMap((place) => (statSync(place).isDirectory() ? filesUnder(place, pattern) : [place]))
      : await judge.sample(language);
  const tally = await compare(language, paths, judge, values.grammar);
  if (tally.tokens === 0) throw new Error(`${name} found nothing to compare in ${paths.length} files`);
  console.log(`${language} against ${name}\n${report(tally, Number(values.show ?? 5))}`);
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
