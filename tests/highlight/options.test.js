import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { compile } from 'munchlex/compiler';
import { defaultClasses, highlight, hljsClasses, prismClasses } from 'munchlex/highlight';
import go from 'munchlex/langs/go';
import { dark } from 'munchlex/themes';
import { markup, readBack } from './support.js';

const spans = (text, options) => highlight(go, text, { wrapper: false, ...options });

test('each kind of line break ends a line, and a token that spans lines is split', () => {
  assert.equal(
    spans('/*a\r\nb*/\r\rx\n', { lines: true }),
    '<span class="line"><span class="c">/*a&#13;\n</span></span><span class="line"><span class="c">b*/</span>&#13;</span>' +
      '<span class="line">&#13;</span><span class="line">x\n</span>',
  );
  assert.equal(spans('', { lines: true }), '');
});

test('marks go by the numbers that are shown', () => {
  assert.equal(
    spans('a\nb', { lineNumbers: true, firstLine: 7, markedLines: [1, 8] }),
    '<span class="line" data-line="7">a\n</span><span class="line marked" data-line="8">b</span>',
  );
});

test('options of the wrong type add no markup, or are refused', () => {
  assert.equal(
    readBack(spans('a\nb', { lineNumbers: markup, firstLine: markup, markedLines: [markup] })),
    'a\nb',
  );
  assert.throws(() => spans('a', { theme: 'dark' }), /theme and classes must be objects/);
  assert.throws(() => spans('a', { classes: 'prism' }), /theme and classes must be objects/);
  assert.throws(() => spans(undefined), /the text must be a string/);
});

test('a theme gives inline styles', () => {
  assert.equal(spans('if', { theme: dark }), `<span style="color:${dark.types.keyword.color};">if</span>`);
});

test('equal options lay the markup out once', () => {
  let lookups = 0;
  const types = {
    get keyword() {
      lookups++;
      return 'word';
    },
  };
  const run = () => assert.equal(spans('if', { classes: { types } }), '<span class="word">if</span>');
  run();
  const first = lookups;
  run();
  assert.equal(lookups, first);
});

test("a grammar's own types get classes made of their names", async () => {
  const grammar = await compile('a -> IDENT\nb -> keyword.odd\nc -> "\\"><é"\nd -> constructor');
  assert.equal(
    highlight(grammar, 'abcd', { wrapper: false }),
    '<span class="tok-IDENT">a</span><span class="k tok-keyword-odd">b</span>' +
      '<span class="tok-_22_3e_3c_e9">c</span><span class="tok-constructor">d</span>',
  );
});

test('every documented type has a class of its own', () => {
  const page = readFileSync(new URL('../../docs/token-types.md', import.meta.url), 'utf8');
  const documented = [...page.matchAll(/^\| `(\w+)` \|([^|]*)\|/gm)].flatMap(([, type, refinements]) =>
    ['', ...(refinements.match(/[.\w]+/g) ?? [])].map((refinement) => type + refinement),
  );
  assert.deepEqual(Object.keys(defaultClasses.types).sort(), documented.sort());
  const names = Object.values(defaultClasses.types).filter(Boolean);
  assert.equal(new Set(names).size, names.length);
});

for (const [folder, classes] of [
  ['prismjs/themes', prismClasses],
  ['highlight.js/styles', hljsClasses],
]) {
  test(`the stylesheets in ${folder} style each class`, () => {
    const base = new URL(`../node_modules/${folder}/`, import.meta.url);
    const sheets = readdirSync(base).filter((name) => name.endsWith('.min.css'));
    const css = sheets.map((name) => readFileSync(new URL(name, base), 'utf8')).join('');
    const styled = new Set(css.match(/(?<=\.)[a-z][\w-]*/g));
    for (const [type, names] of Object.entries(classes.types)) {
      assert.ok(
        names.split(' ').some((name) => name !== 'token' && styled.has(name)),
        type,
      );
    }
  });
}
