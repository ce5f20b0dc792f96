import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { parseInfo, renderBlock } from 'munchlex/block';
import 'munchlex/langs/javascript';
import { parseFragment } from 'parse5';
import { elementsOf, textOf } from './support.js';

/** Leaves out all that is empty. Ranges are written as text, and marked words after a `$`. */
function summary(text) {
  const { language, diff, lines, texts, slashed, unknown, ...rest } = parseInfo(text);
  const listed = [
    ...Object.entries(lines).map(([name, ranges]) => [
      name,
      ranges.map((range) => [...new Set(range)].join('-')).join(),
    ]),
    ...Object.entries(texts).map(([name, words]) => [`$${name}`, words.length && words]),
    ['diff', diff],
    ['unknown', Object.keys(unknown).length && unknown],
  ];
  return [language, { ...rest, ...Object.fromEntries(listed.filter(([, value]) => value)) }];
}

const cases = [
  ['', '', {}],
  ['c++', 'c++', {}],
  ['js title="a b.js"', 'js', { title: 'a b.js' }],
  ["js file='a.js'", 'js', { title: 'a.js' }],
  ['js filename=src/a.js {2}', 'js', { title: 'src/a.js', marked: '2' }],
  ['js file=/etc/a/', 'js', { title: '/etc/a/' }],
  ['js title={"a.js"}', 'js', { title: 'a.js' }],
  ['js title="C:\\new\\a.js"', 'js', { title: 'C:\\new\\a.js' }],
  ['js title="say \\"hi\\" now"', 'js', { title: 'say "hi" now' }],
  ['js title="a{1}.js" {2}', 'js', { title: 'a{1}.js', marked: '2' }],
  ['js:title=a.js', 'js', { title: 'a.js' }],
  ['js [pages/[id].js]', 'js', { title: 'pages/[id].js' }],
  ['[.env]', '', { title: '.env' }],
  ['vue{6}[My.vue]', 'vue', { title: 'My.vue', marked: '6' }],
  ['js {1, 3 - 5} {7}', 'js', { marked: '1,3-5,7' }],
  ['{2}', '', { marked: '2' }],
  ['hl_lines="1 3-4"', '', { marked: '1,3-4' }],
  ['js mark={1} mark=3,4 mark="a"', 'js', { marked: '1,3,4', $marked: ['a'] }],
  ['js add={1} rem={2}', 'js', { inserted: '1', deleted: '2' }],
  ['js del={2}', 'js', { deleted: '2' }],
  [
    'js ins={"1":5-6} del="a" ins=/b/ focus={3}',
    'js',
    { inserted: '5-6', focused: '3', $deleted: ['a'], $inserted: ['b'] },
  ],
  ['js "a {1}" \'b="c"\' /d e/ /f\\/g/', 'js', { $marked: ['a {1}', 'b="c"', 'd e', 'f/g'] }],
  ['html "<slot name="a"/>" /</b>/', 'html', { $marked: ['<slot name="a"/>', '</b>'] }],
  ['js showLineNumbers', 'js', { lineNumbers: true }],
  ['js showLineNumbers{5}', 'js', { lineNumbers: true, firstLine: 5 }],
  ['js showLineNumbers=false', 'js', { lineNumbers: false }],
  ['js linenums="5"', 'js', { lineNumbers: true, firstLine: 5 }],
  ['js:line-numbers=2 {1}', 'js', { lineNumbers: true, firstLine: 2, marked: '1' }],
  ['js{1}:no-line-numbers', 'js', { lineNumbers: false, marked: '1' }],
  ['{ .js .annotate hl_lines="2" }', 'js', { marked: '2', unknown: { '.annotate': true } }],
  ['{#id .js}', 'js', { unknown: { '#id': true } }],
  ['{r, echo=FALSE}', 'r', { unknown: { echo: 'FALSE' } }],
  [
    'go {linenos=inline,hl_lines=[3, "6-8"], style=emacs}',
    'go',
    { lineNumbers: true, marked: '3,6-8', unknown: { style: 'emacs' } },
  ],
  ['diff lang="js"', 'js', { diff: true }],
  ['diff-js', 'js', { diff: true }],
  ['js lang="ts"', 'js', { unknown: { lang: 'ts' } }],
  ['rust,ignore,no_run', 'rust', { unknown: { ignore: true, no_run: true } }],
  ['js collapse={1-5} data="{2}"', 'js', { unknown: { collapse: '1-5', data: '{2}' } }],
  ['js title="open {1}', 'js', { title: '"open', marked: '1' }],
  ['js __proto__=a', 'js', { unknown: { ['__proto__']: 'a' } }],
];

test('info strings are read as the tools that they were written for read them', () => {
  for (const [text, ...wanted] of cases) assert.deepEqual(summary(text), wanted, text);
});

test('no info string changes the code, or adds an element of its own', () => {
  const parts = [...' ,:="\'/\\{}[]<>&1-a', 'title=', 'ins=', 'del=', 'linenums=', '<b>', '\0', '\ud83d'];
  const text = 'a = "1 <b>" / 2\n';
  const check = (chosen) => {
    const elements = elementsOf(parseFragment(renderBlock(`js ${chosen.join('')}`, text)));
    assert.equal(textOf(elements.find(({ tagName }) => tagName === 'code')), text);
    for (const { tagName } of elements) assert.match(tagName, /^(figure|figcaption|pre|code|span)$/);
  };
  fc.assert(fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 20, size: 'max' }), check), {
    seed: 1,
    numRuns: 500,
  });
});

// These take a fraction of a second in one pass, and minutes if each opener looks for its closer.
test('a long info string full of openers does not hang', () => {
  for (const unit of ['"aaaa ', '[aaaa ', 'aaa={ ', '{"aaaa']) {
    const read = () => parseInfo(`js ${unit.repeat(100_000)}`).language;
    assert.equal(runInNewContext('read()', { read }, { timeout: 60_000 }), 'js');
  }
});
