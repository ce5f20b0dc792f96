// Highlighting short code blocks from real documentation, as a site's build does, with inline styles on both sides.
// Its arguments may name the languages.
import { isSupportedLanguage } from '@pierre/highlights';
import { installedBlocks, spread } from './corpus.js';
import { highlighters, raceOnAll } from './highlight-races.js';
import { geometricMean, median, printTable } from './measure.js';

const LANGUAGES = 14;
const MOST_BLOCKS = 300;

const wanted = process.argv.slice(2);
const commonest = [...installedBlocks()]
  .filter(
    ([name]) => isSupportedLanguage(name) && name !== 'text' && (!wanted.length || wanted.includes(name)),
  )
  .sort(([, a], [, b]) => b.length - a.length)
  .slice(0, LANGUAGES);
// Markdown highlights a fence only in a language that has been loaded, where the peer has them all.
const contestants = await Promise.all(commonest.map(([name]) => highlighters(name)));

const rows = commonest.map(([name, all], i) => {
  const blocks = spread(all, MOST_BLOCKS);
  const { munchlex, pierre } = contestants[i];
  const ms = raceOnAll(blocks, { munchlex, pierre }, { rounds: 31, roundMs: 6 });
  const micros = [ms.munchlex, ms.pierre].map((time) => (1000 * time) / blocks.length);
  return [
    name,
    `${blocks.length}`,
    `${median(blocks.map((text) => text.length))}`,
    ...micros,
    ms.pierre / ms.munchlex,
  ];
});
printTable(
  'Documentation blocks, with inline styles',
  ['language', 'blocks', 'median characters', 'munchlex µs', '@pierre/highlights µs', 'times as fast'],
  [...rows, ['geometric mean', '', '', '', '', geometricMean(rows.map((row) => row.at(-1)))]],
);
