import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { highlight } from 'munchlex/highlight';
import javascript from 'munchlex/langs/javascript';
import { fromVSCode, themes, themeToCss } from 'munchlex/themes';
import { createHighlighter } from 'shiki';
import { askGo, awkwardTheme, readBack } from './support.js';

/** As WCAG 2 defines it. */
function contrast(...colors) {
  const [dim, bright] = colors
    .map((color) => {
      const channels = color.match(/\w\w/g).map((hex) => Number.parseInt(hex, 16) / 255);
      const [r, g, b] = channels.map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
      return 0.2126 * r + 0.7152 * g + 0.0722 * b;
    })
    .sort((a, b) => a - b);
  return (bright + 0.05) / (dim + 0.05);
}

for (const theme of themes) {
  const least = theme.name.startsWith('high-contrast') ? 7 : 4.5;
  test(`${theme.name} has a contrast of ${least}, on marked lines too`, () => {
    const styles = { ...theme.types, text: {}, lineNumber: { color: theme.lineNumber } };
    for (const [type, { color = theme.foreground, background }] of Object.entries(styles)) {
      for (const under of background ? [background] : [theme.background, theme.markedLine])
        assert.ok(contrast(color, under) >= least, `${type} on ${under}: ${contrast(color, under)}`);
    }
  });
}

test('what is not a colour stays out of a stylesheet', () => {
  const css = themeToCss({ ...awkwardTheme, types: { ...awkwardTheme.types, '</style>': { bold: true } } });
  assert.doesNotMatch(css, /<|onclick|position/);
  assert.match(css, /\.s,.*\{background-color:var\(--x\);text-decoration:underline line-through;\}/);
});

const folder = new URL('../node_modules/tm-themes/themes/', import.meta.url);
const published = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), 'utf8'));

const handWritten = `\ufeff// A theme
{ "name": "a // b /* c */ ,]", /* "type": "dark", */ "type": "light",
  "tokenColors": [
    { "settings": { "foreground": "#123" } },
    { "scope": "string, comment", "settings": { "foreground": "#A00", "fontStyle": "bold italic", }, },
    { "scope": ["string > constant", 7], "settings": { "foreground": "#0a0" } }, // inside a string only
    { "scope": "comment.block", "settings": { "foreground": "red;top:0", "fontStyle": "" } },
    { "scope": "source.css keyword", "settings": { "foreground": "#00a" } },
    null, /* last */
  ],
}`;
const faulty = ['{', '[]', 'null', '{"name": "x"}', '{"tokenColors": "x.tmTheme"}', '{"include": "x.json"}'];

test('a theme may have comments and trailing commas, and its selectors work as in TextMate', () => {
  const { name, scheme, foreground, background, types } = fromVSCode(handWritten);
  assert.deepEqual([name, scheme, foreground, background], ['a // b /* c */ ,]', 'light', '#123', '#ffffff']);
  assert.deepEqual(types['string.escape'], { color: '#0a0', bold: true, italic: true });
  assert.deepEqual(types['comment.doc'], { color: '#a00' });
  assert.deepEqual([types.number, types.keyword], [{}, {}]);
});

test('a theme adds to those that it includes', () => {
  const files = { 'base/a.json': '{"include": "b.json"}', 'base/b.json': handWritten };
  const theme = {
    include: 'base/a.json',
    tokenColors: [{ scope: 'string', settings: { foreground: '#111' } }],
  };
  assert.deepEqual(fromVSCode(theme, (path) => files[path]).types.string, {
    color: '#111',
    bold: true,
    italic: true,
  });
  assert.throws(() => fromVSCode(theme, () => theme), /includes go more than 8 deep/);
});

test('what is not a theme is refused', () => {
  for (const text of faulty)
    assert.throws(() => fromVSCode(text), /munchlex: cannot read this theme: /, text);
});

test('Go makes the same themes, and refuses the same', () => {
  const sound = [...published, handWritten];
  assert.deepEqual(askGo([...sound, ...faulty].map((vscode) => ({ vscode }))), [
    ...sound.map((text) => fromVSCode(text)),
    ...faulty.map(() => null),
  ]);
});

test('the themes of tm-themes colour the main tokens as they do in Shiki', async (t) => {
  const code = 'if (a) return "text" + 12; // note\nfunction name() {}';
  const words = { if: 'keyword', text: 'string', 12: 'number', note: 'comment', name: 'name.function' };
  const shiki = await createHighlighter({ langs: ['javascript'], themes: [] });
  const differences = [];
  for (const text of published) {
    const theme = fromVSCode(text);
    assert.equal(readBack(highlight(javascript, code, { theme })), code);
    const { tokens } = shiki.codeToTokens(code, {
      lang: 'javascript',
      theme: JSON.parse(text),
      tokenizeTimeLimit: 0,
    });
    for (const [word, type] of Object.entries(words)) {
      const theirs = tokens.flat().find(({ content }) => content.includes(word)).color;
      const ours = theme.types[type].color ?? theme.foreground;
      const full = ours.length > 5 ? ours : ours.replace(/\w/g, '$&$&');
      if (![ours, full].includes(theirs.toLowerCase())) differences.push(`${theme.name} ${type}`);
    }
  }
  // Some themes have rules for JavaScript alone, which a theme for all languages leaves out.
  const compared = published.length * Object.keys(words).length;
  t.diagnostic(`${differences.length} of ${compared} differ: ${differences.join(', ')}`);
  assert.ok(published.length > 50 && differences.length < 0.02 * compared);
});
