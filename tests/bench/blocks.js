// Highlighting short code blocks from real documentation against @pierre/highlights, with inline styles on both sides.
// Its arguments may name the languages.
import { isSupportedLanguage } from '@pierre/highlights';
import { installedBlocks, mixed, spread } from './corpus.js';
import { timesPeer } from './highlight-races.js';
import { inChromium } from './in-chromium.js';
import { median, printTable } from './measure.js';

const LANGUAGES = 14;
const MIXED_LANGUAGES = 10;
const MOST_BLOCKS = 300;
const MOST_MIXED = 100;
const entries = ['munchlex', 'renderBlock'];

const wanted = process.argv.slice(2);
const commonest = [...installedBlocks()]
  .filter(
    ([name]) => isSupportedLanguage(name) && name !== 'text' && (!wanted.length || wanted.includes(name)),
  )
  .sort(([, a], [, b]) => b.length - a.length)
  .slice(0, LANGUAGES);
const samplesOf = ([name, texts], most) => spread(texts, most).map((text) => [text, name]);
const races = [
  [
    'the ten commonest, mixed',
    mixed(commonest.slice(0, MIXED_LANGUAGES).map((all) => samplesOf(all, MOST_MIXED))),
  ],
  ...commonest.map((all) => [all[0], samplesOf(all, MOST_BLOCKS)]),
];

const rows = races.map(([name, samples]) => [
  name,
  `${samples.length}`,
  `${median(samples.map(([text]) => text.length))}`,
  ...timesPeer(samples, entries),
]);
await inChromium(async (call) => {
  for (const [i, [, samples]] of races.entries())
    rows[i].push(...(await call('timesPeer', samples, entries)));
});
printTable(
  'Documentation blocks: times as fast as the peer',
  [
    'language',
    'blocks',
    'median characters',
    'Node',
    'Node, renderBlock',
    'Chromium',
    'Chromium, renderBlock',
  ],
  rows,
);
