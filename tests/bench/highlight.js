// Highlighting whole files against the highlighters written in JavaScript, each with its own kind of output.
import hljs from 'highlight.js';
import { highlight } from 'munchlex/highlight';
import { findLanguage } from 'munchlex/langs';
import { dark } from 'munchlex/themes';
import Prism from 'prismjs';
import loadPrismLanguages from 'prismjs/components/index.js';
import { createHighlighter } from 'shiki';
import { mainLanguages, sampleOf } from './corpus.js';
import { raceInTurn } from './highlight-races.js';
import { geometricMean, printTable } from './measure.js';

loadPrismLanguages(mainLanguages);
const shiki = await createHighlighter({ langs: mainLanguages, themes: ['github-dark'] });
const rows = [];
for (const lang of mainLanguages) {
  const grammar = await findLanguage(lang).load();
  const samples = sampleOf(lang, 10).map((text) => [text, lang]);
  const ms = raceInTurn(samples, {
    classes: (text) => highlight(grammar, text),
    styles: (text) => highlight(grammar, text, { theme: dark, lines: true }),
    prism: (text) => Prism.highlight(text, Prism.languages[lang], lang),
    hljs: (text) => hljs.highlight(text, { language: lang }).value,
    shiki: (text) => shiki.codeToHtml(text, { lang, theme: 'github-dark' }),
  });
  rows.push([lang, ms.prism / ms.classes, ms.hljs / ms.classes, ms.shiki / ms.styles]);
}
printTable(
  'Whole files: times as fast as',
  ['language', 'Prism (classes)', 'highlight.js (classes)', 'Shiki (inline styles, lines)'],
  [...rows, ['geometric mean', ...[1, 2, 3].map((i) => geometricMean(rows.map((row) => row[i])))]],
);
