// Holds core/markdown to munchlex/markdown-it, and Go's stylesheets to JavaScript's.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import MarkdownIt from 'markdown-it';
import { compile } from 'munchlex/compiler';
import { hljsClasses, prismClasses } from 'munchlex/highlight';
import { languages } from 'munchlex/langs';
import munchlex from 'munchlex/markdown-it';
import { dark, fromVSCode, themes, themeToCss } from 'munchlex/themes';
import { seeded } from '../support/random.js';
import { root } from '../support/system.js';
import { askGo, awkwardTheme, readCases } from './support.js';

await Promise.all(languages.map((language) => language.load()));
const mine = await compile('language mine\naliases lua\n[a-z]+ -> WORD\n"#" \\N* -> comment\n\\s -> skip');
const scoped = fromVSCode({ tokenColors: [{ scope: 'storage.type', settings: { foreground: '#123' } }] });
const aliases = { 'House-JS': 'js', diagram: 'mermaid', py: 'nothing-known' };
const optionSets = [
  {},
  { theme: dark, notations: 'docusaurus', detect: true },
  { lineNumbers: true, aliases, langs: [mine], notations: 'docusaurus' },
  { notations: false, detect: true },
  { theme: awkwardTheme, lineNumbers: true },
  { theme: scoped },
];

const cases = readCases('fences');
const { below, pick, several } = seeded(1);
const infoParts = [...cases.flatMap(({ info }) => info.split(/(?=[ ,=])/)), ...'"\'/\\{}[]=,:.1 \u2003é'];
const textParts = cases.flatMap(({ text }) => text.split(/(?<=\s)/));
const lines = cases.flatMap(({ text }) => text.split(/(?<=\n)/));

const randomCase = () => ({
  info:
    pick(pick(...cases).info, pick(...languages).name, '') + several(5, () => pick('', pick(...infoParts))),
  text: `${several(8, () => pick(...(below(2) ? lines : textParts)))}\n`,
});

function markdownOf({ info, text }) {
  const fence = `~~~~ ${info}\n${text}~~~~\n`;
  // To goldmark, a CR by itself starts no line of a quotation.
  return below(3) || /\r(?!\n)/.test(text) ? fence : fence.replace(/[^\n]*\n/g, '> $&');
}

test('goldmark writes what markdown-it does, and hears of the same unknown labels', () => {
  const all = optionSets.flatMap((options) =>
    [...cases, ...Array.from({ length: 500 }, randomCase)].map((c) => ({ text: markdownOf(c), options })),
  );
  const answers = askGo(
    all.map(({ text, options: { langs, notations, ...options } }) => ({
      text,
      table: langs && Buffer.from(langs[0].table).toString('base64'),
      markdown: { ...options, notations: notations === false ? 'none' : notations },
    })),
  );
  const unknown = [];
  const onUnknownLanguage = (label) => unknown.push(label);
  const parsers = new Map(
    optionSets.map((o) => [o, new MarkdownIt().use(munchlex, { ...o, onUnknownLanguage })]),
  );
  all.forEach(({ text, options }, i) => {
    const label = `${JSON.stringify(text)} with options ${optionSets.indexOf(options)}`;
    const html = parsers.get(options).render(text);
    assert.equal(answers[i].html, html, `${label}\ngot  ${answers[i].html}\nwant ${html}`);
    assert.deepEqual(answers[i].unknown, unknown.splice(0), label);
  });
});

test('Go writes the stylesheets that JavaScript does', () => {
  const all = [...themes, awkwardTheme, scoped].flatMap((theme) =>
    [{}, { selector: '.a, .b pre', classes: prismClasses }, { classes: hljsClasses }].map((css) => ({
      options: { theme },
      css,
    })),
  );
  const [auto, ...answers] = askGo([{ css: {} }, ...all]);
  assert.equal(auto, readFileSync(join(root, 'dist/themes/auto.css'), 'utf8'));
  for (const [i, { options, css }] of all.entries()) assert.equal(answers[i], themeToCss(options.theme, css));
});
