// Highlighting whole files against @pierre/highlights, with inline styles on both sides. With a folder as its first
// argument, which holds a folder of real files for each language, it races in all of those languages, or in those named.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isSupportedLanguage } from '@pierre/highlights';
import { languages } from 'munchlex/langs';
import { mainLanguages, sampleIn, sampleOf } from './corpus.js';
import { highlighters, timesPeer } from './highlight-races.js';
import { inChromium } from './in-chromium.js';
import { geometricMean, printTable } from './measure.js';

const FILES = 60;
const [corpus, ...only] = process.argv.slice(2);
const inCorpus = (name) => existsSync(join(corpus, name)) && (!only.length || only.includes(name));
const names = corpus
  ? languages.map(({ name }) => name).filter((name) => isSupportedLanguage(name) && inCorpus(name))
  : [...mainLanguages, 'yaml', 'markdown'];
const textsOf = (name) => (corpus ? sampleIn(join(corpus, name), FILES) : sampleOf(name, FILES));
const races = names.map((name) => [name, textsOf(name)]).filter(([, texts]) => texts.length);
const samplesOf = ([name, texts]) => texts.map((text) => [text, name]);

function spansPerKB([name, texts], run) {
  const html = texts.map((text) => run(text, name)).join('');
  return (1000 * (html.split('<span').length - 1)) / Buffer.byteLength(texts.join(''));
}

const rows = races.map((race) => [
  race[0],
  `${race[1].length}`,
  spansPerKB(race, highlighters.munchlex),
  spansPerKB(race, highlighters.peer),
  ...timesPeer(samplesOf(race), ['munchlex', 'withLines']),
]);
await inChromium(async (call) => {
  for (const [i, race] of races.entries())
    rows[i].push(...(await call('timesPeer', samplesOf(race), ['munchlex'])));
});
const averaged = rows.filter(([name]) => corpus || mainLanguages.includes(name));
const means = rows[0].slice(2).map((_, i) => geometricMean(averaged.map((row) => row[i + 2] || 1)));
printTable(
  'Whole files: times as fast as the peer',
  ['language', 'files', 'spans/KB', "peer's spans/KB", 'Node', 'Node, with lines', 'Chromium'],
  [...rows, [corpus ? 'geometric mean' : 'mean of the first four', '', ...means]],
);
