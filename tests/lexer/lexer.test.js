import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile } from 'munchlex/compiler';
import { Lexer } from 'munchlex/lexer';
import { rest } from './helpers.js';

const words = await compile(String.raw`
[a-z]+  -> word
[0-9]+  -> number
\s+     -> skip
"<"     -> open  push(raw)

mode raw
[^>]+   -> raw
">"     -> close pop
\z      -> unclosed("not closed")
`);

test('next, peek and current', () => {
  const lexer = new Lexer(words, 'a\r\n\tb 1\n', { file: 'f' });
  assert.equal([lexer.peek(), lexer.peek(), lexer.next(), lexer.peek(), lexer.current].join(''), 'aaaba');
  assert.equal(lexer.formatError(lexer.next(), 'no'), 'no at line 2 col 2 of f:\n\n\tb 1\n\t^');
  assert.deepEqual(
    [lexer.next().text, lexer.next(), lexer.next(), lexer.line, lexer.col],
    ['1', undefined, undefined, 3, 1],
  );
  assert.equal(lexer.formatError(undefined, 'cut short'), 'cut short at line 3 col 1 of f:\n\n\n^');
});

test('a long line is cut down, and its controls are made harmless', () => {
  const [, bad] = new Lexer(words, `${'a'.repeat(999)}\x1b${'b'.repeat(999)}`);
  assert.equal(bad.excerpt, `…${'a'.repeat(80)}␛${'b'.repeat(80)}…\n${' '.repeat(81)}^`);
});

test('restore takes back modes and errors', () => {
  const lexer = new Lexer(words, 'a <b> # <c');
  lexer.next();
  lexer.next();
  lexer.peek();
  const mark = lexer.save();
  for (let i = 0; i < 2; i++) {
    assert.equal(rest(lexer), 'raw:b close:> error:# open:< raw:c [1:7 unexpected "#"] [1:9 not closed]');
    lexer.restore(mark);
    assert.deepEqual([lexer.current.text, lexer.mode, lexer.errors], ['<', 'raw', []]);
  }
});

test('the parser sets the mode', () => {
  const lexer = new Lexer(words, 'a b 1> c #d e');
  lexer.next();
  assert.equal(lexer.peek().text, 'b');
  lexer.pushMode('raw');
  assert.equal([lexer.next(), lexer.next(), lexer.next(), lexer.next()].join('|'), ' b 1|>|c|#');
  lexer.setMode('raw');
  assert.equal(rest(lexer), 'raw:d e [1:10 unexpected "#"] [1:10 not closed]');
  lexer.popMode();
  assert.equal(lexer.mode, 'main');
});

test('includes', () => {
  const files = { 1: 'x 2 y', 2: '\n# <z', 3: '3' };
  const number = ({ text }, match) => {
    match.skip();
    match.lexer.pushInput(files[text], `${text}/`);
  };
  const lexer = new Lexer(words, 'a 1 b', { actions: { number } });
  assert.equal(
    rest(lexer),
    'word:a word:x error:# open:< raw:z raw: y raw: b [2/2:1 unexpected "#"] [2/2:3 not closed]',
  );
  assert.throws(() => rest(lexer.reset('3')), /nested more than 200 deep/);

  lexer.reset('a b').next();
  lexer.peek();
  lexer.pushInput('\n c', 'more');
  const { file, text, start, line, col } = lexer.next();
  assert.deepEqual([file, text, start, line, col, rest(lexer)], ['more', 'c', 2, 2, 2, 'word:b']);
  lexer.pushInput('d');
  assert.equal(rest(lexer), 'word:d');
});

test('wrap is asked once for each input', () => {
  const inputs = ['b <c', '', 'd> e'].map((text) => ({ text }));
  const lexer = new Lexer(words, 'a', { wrap: () => inputs.shift() });
  const start = lexer.save();
  for (let i = 0; i < 2; i++) {
    assert.equal(rest(lexer), 'word:a word:b open:< raw:c raw:d close:> word:e');
    lexer.restore(start);
  }
});

const loop = ', so scanning stops here]';

for (const [name, rules, text, a, want] of [
  ['retype', 'x+ -> w action(a)', 'xx', (t) => Object.assign(t, { type: 'n', value: 2 }), 'n:xx=2'],
  ['error', 'x -> a', 'x', (_, m) => m.error('no'), 'a:x [1:1 no]'],
  ['less keeps pairs whole', 'x😀 -> a\n😀 -> b', 'x😀', (_, m) => m.less(-1), 'a:x b:😀'],
  ['less after more', 'xy -> more()\nz -> a\nyz -> b', 'xyz', (_, m) => m.less(1), 'a:x b:yz'],
  ['less and begin', 'x -> a\nmode m\n^ x -> b', 'x', (_, m) => [m.less(0), m.begin('m')], 'b:x'],
  [
    'less for ever',
    'x -> a',
    'x',
    (_, m) => m.less(0),
    `[1:1 an action goes on giving back all that it matched${loop}`,
  ],
  [
    'unput for ever',
    'x -> action(a)',
    'x',
    (_, m) => m.unput('x'),
    `[1:2 unput goes on feeding itself${loop}`,
  ],
  [
    'a rule that rejects',
    'xé -> action(a) reject\n. -> b',
    'xé',
    (t, m) => m.error(t.text),
    'b:x b:é [1:1 xé]',
  ],
  [
    'input',
    'x -> a\n. -> b',
    'x😀\nz',
    (t, m) => Object.assign(t, { value: m.input() + m.input() }),
    'a:x=😀\n b:z',
  ],
  ['stop', 'x -> a', 'xx', (_, m) => m.stop(), 'a:x'],
  ['the end of input', 'x -> b\n\\z -> action(a)', 'x', (t) => Object.assign(t, { type: 'end' }), 'b:x end:'],
  ['begin at the end', '\\z -> action(a)\nmode m\n\\z -> error("m")', '', (_, m) => m.begin('m'), '[1:1 m]'],
  ['a name that every object has', 'x -> constructor action(toString)', 'x', () => {}, 'constructor:x'],
]) {
  test(`action: ${name}`, async () => {
    assert.equal(rest(new Lexer(await compile(rules), text, { actions: { a } })), want);
  });
}

test('an action may run another lexer of the same grammar, and then reject', async () => {
  const grammar = await compile('x+ -> long\nx+ -> other\ny -> y');
  const long = (_, match) => {
    assert.equal(rest(new Lexer(grammar, 'yx')), 'y:y long:x');
    match.reject();
  };
  assert.equal(
    rest(new Lexer(grammar, 'yxxy'.repeat(200), { actions: { long } })),
    Array(200).fill('y:y other:xx y:y').join(' '),
  );
});

test('an action stands in for C', async () => {
  const rules = '%%\n[a-z]+  return lookup(yytext);\n[0-9]  return 300;\n.  return yytext[0];\n';
  const grammar = await compile(rules, { syntax: 'flex' });
  assert.match(
    rest(new Lexer(grammar, '1+ab+')),
    /^300:1 \+:\+ \[1:3 .* host action line2 .*--keep-going\]$/,
  );
  const line2 = (token) => Object.assign(token, { type: 'ID', code: 258 });
  const lexer = new Lexer(grammar, '1+ab+', { actions: { line2 } });
  assert.deepEqual([[...lexer].map((token) => token.code), lexer.errors], [[300, 43, 258, 43], []]);
});

test('special tokens', async () => {
  const grammar = await compile('SPECIAL_TOKEN: { <NOTE: "#"> } TOKEN: { <A: "a"> }', { syntax: 'javacc' });
  assert.deepEqual(
    [...new Lexer(grammar, '#a')].map((token) => token.special),
    [true, undefined],
  );
  const lexer = new Lexer(grammar, '##aa#', { attachSpecial: true });
  assert.deepEqual(
    [[...lexer].map((token) => token.before?.length), lexer.trailing.length],
    [[2, undefined], 1],
  );
});

test('codes and symbols', async () => {
  const lexer = new Lexer(
    await compile('[a-z]+ -> name keywords(if) code(258) code(if: 259) intern\n" " -> skip'),
    'b if a b',
  );
  assert.deepEqual(
    [[...lexer].map((token) => token.code), lexer.symbols],
    [
      [258, 259, 258, 258],
      ['b', 'a'],
    ],
  );
});

test('errors are capped', () => {
  for (const [maxErrors, want] of [
    [undefined, 101],
    [Number.POSITIVE_INFINITY, 400],
    [0, 400],
    [3, 4],
  ]) {
    const lexer = new Lexer(words, '## '.repeat(200), { maxErrors, errorPerCharacter: true });
    assert.deepEqual([[...lexer].length, lexer.errors.length], [200, want]);
  }
});

test('an action that no rule has is reported, once', (t) => {
  const warn = t.mock.method(console, 'warn', () => {});
  const actions = { word() {}, error() {}, nubmer() {} };
  const warning = 'the action "nubmer" never runs: no rule names it, or gives a token of that type';
  for (let i = 0; i < 2; i++) {
    const lexer = new Lexer(words, 'a 1', { actions });
    assert.deepEqual([lexer.warnings, rest(lexer)], [[warning], 'word:a number:1']);
  }
  assert.deepEqual(
    warn.mock.calls.map((call) => call.arguments),
    [[`munchlex: ${warning}`]],
  );
});

test('bad calls say what is wrong', () => {
  assert.throws(() => new Lexer('words'), /expected a grammar/);
  assert.throws(() => new Lexer(words, Buffer.from('a')), /must be a string/);
  assert.throws(() => new Lexer(words).setMode('none'), /no mode is called "none"/);
  assert.throws(() => new Lexer(words).restore({ line: 1, col: 1 }), /expected a mark/);
  assert.throws(
    () => new Lexer(words, 'a', { actions: { word: (_, m) => m.lexer.next() } }).next(),
    /cannot call next/,
  );
});
