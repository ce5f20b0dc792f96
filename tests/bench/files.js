// Highlighting whole files against @pierre/highlights, with inline styles on both sides. With a folder as its first
// argument, which holds a folder of real files for each language, it races in all of those languages, or in those named.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isSupportedLanguage } from '@pierre/highlights';
import { languages } from 'munchlex/langs';
import { mainLanguages, sampleIn, sampleOf } from './corpus.js';
import { highlighters, raceOnEach } from './highlight-races.js';
import { geometricMean, megabytesPerSecond, printTable } from './measure.js';

const FILES = 20;
const [corpus, ...only] = process.argv.slice(2);
const inCorpus = (name) => existsSync(join(corpus, name)) && (!only.length || only.includes(name));
const names = corpus
  ? languages.map(({ name }) => name).filter((name) => isSupportedLanguage(name) && inCorpus(name))
  : [...mainLanguages, 'yaml', 'markdown'];

// The peer has every language for Markdown's fences, so munchlex gets them all too.
await Promise.all(languages.map(({ load }) => load()));

const rows = [];
for (const name of names) {
  const texts = corpus ? sampleIn(join(corpus, name), FILES) : sampleOf(name, FILES);
  if (!texts.length) continue;
  const all = await highlighters(name);
  const times = raceOnEach(texts, all);
  const speed = (contestant) =>
    geometricMean(texts.map((text, i) => megabytesPerSecond(Buffer.byteLength(text), times[i][contestant])));
  const spansPerKB = (run) =>
    (1000 * (texts.map(run).join('').split('<span').length - 1)) / Buffer.byteLength(texts.join(''));
  const [ours, withLines, theirs] = ['munchlex', 'withLines', 'pierre'].map(speed);
  rows.push([
    name,
    ours,
    theirs,
    ours / theirs,
    withLines / theirs,
    spansPerKB(all.munchlex),
    spansPerKB(all.pierre),
  ]);
}
const averaged = rows.filter(([name]) => corpus || mainLanguages.includes(name));
const means = rows[0].slice(1).map((_, i) => geometricMean(averaged.map((row) => row[i + 1] || 1)));
printTable(
  'Whole files, with inline styles',
  ['language', 'munchlex MB/s', 'peer MB/s', 'times as fast', 'with lines', 'spans/KB', "peer's spans/KB"],
  [...rows, [corpus ? 'geometric mean' : 'mean of the first four', ...means]],
);
