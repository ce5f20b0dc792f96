// What happens when a scan meets bad text, or the host's own code throws, in every interface.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { load, tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import go from 'munchlex/langs/go';
import { Lexer } from 'munchlex/lexer';
import { TokenStream } from 'munchlex/stream';
import { errorsByFace, rest } from './helpers.js';

const grammar = await compile(String.raw`
[a-z]+             -> name
[0-9]+             -> number integer(0, 99999)
\" [^"\n]* \"      -> string
"<" [a-z]+ ">"     -> tag unescape
"!"                -> bang unput("!")
\s+                -> skip
"/*"               -> skip push(comment)

mode comment
"*/"               -> skip pop
[^]                -> skip
\z                 -> unclosed("this comment is not closed")
`);

const fail = () => {
  throw new Error('no');
};

for (const method of ['next', 'peek']) {
  test(`${method} goes on after an action that throws`, () => {
    const lexer = new Lexer(grammar, 'one 12345 two\nthree', { actions: { number: fail } });
    lexer.next();
    const mark = lexer.save();
    for (let i = 0; i < 2; i++) {
      assert.throws(() => lexer[method](), /^Error: no$/);
      const { text, start, col } = lexer.next();
      assert.deepEqual([text, start, col, rest(lexer)], ['two', 10, 11, 'name:three']);
      lexer.restore(mark);
    }
  });
}

test('what an action did before it threw stays done', () => {
  const number = (_, match) => fail(match.less(2));
  const lexer = new Lexer(grammar, '12ab', { actions: { number, name: (_, match) => match.less(1) } });
  assert.throws(() => lexer.next(), /no/);
  assert.equal(rest(lexer), 'name:a name:b');
});

test('a stream loses nothing when onError throws', () => {
  const seen = [];
  const stream = new TokenStream(grammar, { onError: ({ start }) => fail(seen.push(start)) });
  assert.throws(() => stream.write('a # b # c '), /no/);
  assert.throws(() => stream.write('d '), /no/);
  assert.throws(() => stream.end('#'), /no/);
  assert.deepEqual(stream.end(), [...tokenize(grammar, 'a # b # c d #')]);
  assert.deepEqual(seen, [2, 6, 12]);
  assert.throws(() => stream.end(), /has ended/);
});

for (const [text, want] of [
  ['a # b', '2-3 unexpected_text: unexpected "#"'],
  [
    'é\r\n 100000',
    '0-1 unexpected_text: unexpected "é" | 4-10 bad_value: this number is out of range: it must be from 0 to 99999',
  ],
  ['say "hello\nbye', '4-5 unclosed: this string is not closed before the end of the line'],
  [
    '#"a',
    '0-1 unexpected_text: unexpected "#" | 1-2 unclosed: this string is not closed before the end of the input',
  ],
  ['a /* b', '2-6 unclosed: this comment is not closed'],
  [`a !${' # b'.repeat(200)}`, '3-3 reported: unput goes on feeding itself, so scanning stops here'],
]) {
  test(`every interface reports ${JSON.stringify(text.slice(0, 16))} alike`, () => {
    for (const size of [1, 3, 1000]) {
      for (const [face, errors] of Object.entries(errorsByFace(grammar, text, () => size))) {
        const got = errors.map(({ start, end, code, message }) => `${start}-${end} ${code}: ${message}`);
        assert.equal(got.join(' | '), want, face);
      }
    }
  });
}

test('throwOnError throws at each error, before its token', () => {
  const lexer = new Lexer(grammar, 'a "b\n/* c', { throwOnError: true, file: 'f' });
  assert.equal(lexer.next().text, 'a');
  assert.throws(() => lexer.peek(), {
    name: 'SyntaxError',
    message:
      'this string is not closed before the end of the line at line 1 col 3 of f:\n\na "b\n  ^\nhint: close it with "\\""',
    code: 'unclosed',
    start: 2,
  });
  assert.deepEqual([lexer.next().type, lexer.next().text], ['error', 'b']);
  assert.throws(() => lexer.next(), { message: /^this comment is not closed at line 2 col 1/, line: 2 });
  assert.deepEqual([lexer.next(), lexer.errors.length], [undefined, 2]);
});

test("load takes a generated module's table", () => {
  assert.deepEqual([...tokenize(load(go.table), 'return 1')], [...tokenize(go, 'return 1')]);
  assert.throws(() => load(go.table.slice(0, -9)), /damaged/);
  assert.throws(() => load('my.mlx'), /not a munchlex table/);
});

test('wrap cannot start the scan again, or look ahead in it', () => {
  for (const method of ['reset', 'peek', 'next']) {
    const lexer = new Lexer(grammar, 'a', { wrap: () => void lexer[method]() });
    assert.equal(lexer.next().text, 'a');
    assert.throws(() => lexer.next(), new RegExp(`wrap cannot call ${method}`));
    assert.equal(lexer.reset('b').next().text, 'b');
  }
});

test('a match cannot be used after its action has returned', () => {
  let kept;
  const keep = (_, match) => {
    kept ??= match;
  };
  const lexer = new Lexer(grammar, 'abc 12', { actions: { name: keep } });
  assert.equal(lexer.next().text, 'abc');
  const calls = {
    skip: [],
    error: ['x'],
    begin: ['main'],
    less: [1],
    more: [],
    reject: [],
    input: [],
    unput: ['x'],
    stop: [],
  };
  for (const [method, args] of Object.entries(calls))
    assert.throws(() => kept[method](...args), new RegExp(`match.${method} cannot be called after`));
  assert.equal(lexer.next().text, '12');
  assert.deepEqual(lexer.errors, []);
});

test('options need no prototype', () => {
  const options = Object.assign(Object.create(null), { file: 'a.txt' });
  assert.equal(new Lexer(grammar, options).reset('a').next().file, 'a.txt');
  assert.throws(() => new Lexer(grammar, Buffer.from('a')), /the text must be a string/);
});
