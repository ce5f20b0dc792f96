import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { renderBlock, tokensByLine } from 'munchlex/block';
import { compile } from 'munchlex/compiler';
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

test('a type comes from an included file, and a path as tokenColors is named', () => {
  assert.equal(fromVSCode({ include: 'a.json' }, () => ({ type: 'light', colors: {} })).scheme, 'light');
  assert.throws(() => fromVSCode({ tokenColors: './a.tmTheme' }), /tokenColors is the path \.\/a\.tmTheme/);
});

/** A letter for each stack of scopes. Shiki gets the same grammar as TextMate's. */
const scopes = [
  'string.unquoted.argument.python',
  'meta.function-call.python support.function.builtin.python',
  'string.quoted.double.python punctuation.definition.string.begin.python',
  'meta.tag.python entity.name.tag.python',
  'meta.object-literal.key.python string.quoted.python constant.character.escape.python',
  'keyword.operator.logical.python',
  'comment.line.python punctuation.definition.comment.python',
  'variable.parameter.function.language.special.self.python',
];
const letters = 'abcdefgh';
const scoped = await compile(
  scopes.map((scope, i) => `"${letters[i]}" -> string scope("${scope}")`).join('\n'),
);

test('scopes get the colours and fonts that Shiki gives them, in every theme of tm-themes', async () => {
  const patterns = scopes.map((name, i) => ({ match: letters[i], name }));
  const shiki = await createHighlighter({
    langs: [{ name: 'letters', scopeName: 'source.python', patterns }],
    themes: [],
  });
  const full = (color) => (color.length > 5 ? color : color.replace(/\w/g, '$&$&')).toLowerCase();
  for (const text of published) {
    const theme = fromVSCode(text);
    const { tokens, fg } = shiki.codeToTokens(letters, { lang: 'letters', theme: JSON.parse(text) });
    const theirs = tokens[0].flatMap((token) => [...token.content].map(() => token));
    tokensByLine(scoped, letters, { theme })[0].forEach(({ style }, i) => {
      const { color, fontStyle } = theirs[i];
      // Where a theme has two plain colours, Shiki takes the one that VS Code does not.
      const wanted = full(color) === full(fg) ? [full(fg), full(theme.foreground)] : [full(color)];
      assert.ok(
        wanted.includes(full(style.color)),
        `${theme.name} ${scopes[i]}: ${style.color}, not ${color}`,
      );
      assert.equal(!!style.italic + 2 * !!style.bold, fontStyle & 3, `${theme.name} ${scopes[i]}`);
    });
  }
});

const forPython = fromVSCode({
  tokenColors: [
    { scope: 'string', settings: { foreground: '#111', fontStyle: 'bold' } },
    { scope: 'source.python string.unquoted', settings: { foreground: '#222', fontStyle: '' } },
  ],
});

test('a theme survives JSON, and a style that is changed or stored without rules wins over scopes', () => {
  const styled = (theme) => highlight(scoped, 'a', { theme, wrapper: false });
  const { textMate, ...stored } = structuredClone(forPython);
  assert.match(styled(JSON.parse(JSON.stringify(forPython))), /"color:#222;"/);
  assert.match(styled(stored), /"color:#111;font-weight:bold;"/);
  assert.match(
    styled({ ...forPython, types: { ...forPython.types, string: { color: 'red' } } }),
    /"color:red;"/,
  );
});

test('a stylesheet colours scopes by their classes', () => {
  const [, name] = /class="s (s-\w+)"/.exec(renderBlock(scoped, 'a', { scopeClasses: true }));
  assert.ok(
    themeToCss(forPython, { langs: [scoped] }).includes(`.munchlex .${name}{color:#222;font-weight:unset;}`),
  );
});

test('Go gives scopes the same styles', () => {
  const table = Buffer.from(scoped.table).toString('base64');
  const all = [
    ...published.map((text) => fromVSCode(text)),
    { ...forPython, types: { string: { color: 'red' } } },
  ];
  assert.deepEqual(
    askGo(all.map((theme) => ({ table, text: letters, options: { theme } }))).map(({ whole }) => atob(whole)),
    all.map((theme) => highlight(scoped, letters, { theme })),
  );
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

test('themes that share their types give the same HTML in any order', () => {
  const tokenColors = [{ scope: 'storage.type', settings: { foreground: '#123456' } }];
  const ways = [
    (theme) => highlight(javascript, 'const a', { theme }),
    (theme) => renderBlock(javascript, 'const a', { theme }),
    (theme) => renderBlock(javascript, 'const a', { theme, markedLines: [1] }),
    (theme) => renderBlock(javascript, 'const a', { theme: { light: theme, dark: themes[1] } }),
  ];
  for (const write of ways) {
    for (const order of [
      [0, 1, 2],
      [2, 1, 0],
    ]) {
      const scoped = fromVSCode({ tokenColors });
      const variants = [scoped, { ...scoped, textMate: undefined }, { ...scoped, foreground: '#654321' }];
      for (const i of order) assert.equal(write(variants[i]), write(structuredClone(variants[i])));
      assert.notEqual(write(variants[0]), write(variants[1]));
    }
  }
});

test('a VS Code theme, and one that it includes, may be given as bytes', () => {
  const text = '{ "name": "é", "colors": { "editor.background": "#123" }, /* a */ }';
  const wide = Buffer.from(`\ufeff${text}`, 'utf16le');
  const utf8 = new TextEncoder().encode(text);
  const inside = new DataView(new TextEncoder().encode(`x${text}x`).buffer, 1, utf8.length);
  for (const bytes of [
    utf8,
    utf8.buffer,
    inside,
    Buffer.from(`\ufeff${text}`),
    wide,
    Buffer.from(wide).swap16(),
  ]) {
    assert.deepEqual(fromVSCode(bytes), fromVSCode(text));
    assert.equal(fromVSCode({ include: 'base.json' }, () => bytes).background, '#123');
  }
});
