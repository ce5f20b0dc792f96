// Highlighting, from a string to an HTML string. With a folder as its argument, which holds a folder of real files
// for each language, it races @pierre/highlights in all of those languages instead.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isSupportedLanguage } from '@pierre/highlights';
import hljs from 'highlight.js';
import { languages } from 'munchlex/langs';
import Prism from 'prismjs';
import loadPrismLanguages from 'prismjs/components/index.js';
import { createHighlighter } from 'shiki';
import { mainLanguages, sampleIn, sampleOf } from './corpus.js';
import { highlighters, raceOnEach } from './highlight-races.js';
import { geometricMean, megabytesPerSecond, printTable } from './measure.js';

const speed = (texts, times, name) =>
  geometricMean(texts.map((text, i) => megabytesPerSecond(Buffer.byteLength(text), times[i][name])));
const spansPerKB = (texts, run) =>
  (1000 * texts.reduce((count, text) => count + run(text).split('<span').length - 1, 0)) /
  Buffer.byteLength(texts.join(''));

async function raceAllPeers() {
  loadPrismLanguages(mainLanguages);
  const shiki = await createHighlighter({ langs: mainLanguages, themes: ['github-dark'] });
  const speeds = [];
  const spans = [];
  for (const lang of mainLanguages) {
    const texts = sampleOf(lang, 20);
    const fast = await highlighters(lang);
    const slow = {
      prism: (text) => Prism.highlight(text, Prism.languages[lang], lang),
      hljs: (text) => hljs.highlight(text, { language: lang }).value,
      shiki: (text) => shiki.codeToHtml(text, { lang, theme: 'github-dark' }),
    };
    const row = [fast, slow].flatMap((group) => {
      const times = raceOnEach(texts, group);
      return Object.keys(group).map((name) => speed(texts, times, name));
    });
    speeds.push([lang, ...row, row[0] / row[1]]);
    spans.push([lang, ...Object.values({ ...fast, ...slow }).map((run) => spansPerKB(texts, run))]);
  }
  const means = speeds[0].slice(1).map((_, i) => geometricMean(speeds.map((row) => row[i + 1])));
  const peers = ['language', 'munchlex', '@pierre/highlights', 'Prism', 'highlight.js', 'Shiki'];
  printTable(
    'Highlighting, in MB/s',
    [...peers, 'times @pierre/highlights'],
    [...speeds, ['geometric mean', ...means]],
  );
  printTable('Spans for each KB', peers, spans);
}

async function raceEveryLanguage(corpus, only) {
  const rows = [];
  for (const { name } of languages.filter((language) => existsSync(join(corpus, language.name)))) {
    if (!isSupportedLanguage(name) || (only.length && !only.includes(name))) continue;
    const texts = sampleIn(join(corpus, name), 20);
    const both = await highlighters(name);
    const spans = Object.values(both).map((run) => spansPerKB(texts, run));
    const times = raceOnEach(texts, both);
    const [ours, theirs] = Object.keys(both).map((contestant) => speed(texts, times, contestant));
    rows.push([name, ours, theirs, ours / theirs, ...spans]);
  }
  printTable(
    'Highlighting every language',
    ['language', 'munchlex MB/s', 'peer MB/s', 'ratio', 'munchlex spans/KB', 'peer spans/KB'],
    rows,
  );
}

await (process.argv[2] ? raceEveryLanguage(process.argv[2], process.argv.slice(3)) : raceAllPeers());
