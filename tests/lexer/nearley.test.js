// Holds the pull lexer to moo's interface, with real moo and real nearley.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import moo from 'moo';
import { compile } from 'munchlex/compiler';
import { Lexer } from 'munchlex/lexer';
import nearley from 'nearley';

const grammar = await compile(String.raw`
[0-9]+       -> number integer
[+*()]       -> mark
\s+          -> skip
"/*"         -> skip push(comment)

mode comment
"*/"         -> skip pop
[^]          -> skip
\z           -> unclosed("this comment is not closed")
`);

const nearleyc = createRequire(import.meta.url).resolve('nearley/bin/nearleyc.js');
const generated = execFileSync(process.execPath, [nearleyc], {
  encoding: 'utf8',
  input: `@lexer lexer
sum -> sum "+" product {% ([a, , b]) => a + b %} | product {% id %}
product -> product "*" atom {% ([a, , b]) => a * b %} | atom {% id %}
atom -> %number {% ([token]) => token.value %} | "(" sum ")" {% ([, a]) => a %}
`,
});

function newParser(lexer, options) {
  const module = { exports: {} };
  new Function('module', 'lexer', generated)(module, lexer);
  return new nearley.Parser(nearley.Grammar.fromCompiled(module.exports), options);
}

test('nearley parses a whole text, and then another with the same lexer', () => {
  const lexer = new Lexer(grammar);
  assert.deepEqual(newParser(lexer).feed('2 * (3 + 4) /* c */').results, [14]);
  assert.deepEqual(newParser(lexer).feed('/*').results, []);
  assert.deepEqual(newParser(lexer).feed('1 + 1').results, [2]);
});

test('modes and lines carry over from chunk to chunk, even those that give no token', () => {
  const lexer = new Lexer(grammar);
  const parser = newParser(lexer);
  for (const chunk of ['2 * /* 5\r', '\n6 */ (3', '\n', '/*', '7\n*/ + 4)']) parser.feed(chunk);
  assert.deepEqual([parser.results, lexer.errors], [[14], []]);
  assert.throws(
    () => parser.feed(' + )'),
    /^Error: Syntax error at line 4 col 11:\n\n\*\/ \+ 4\) \+ \)\n {10}\^\nUnexpected mark token/,
  );
});

test('with chunked, a text may be cut anywhere', () => {
  const text = '/* a */ 12 * (345 + /* 😀 */ 6)+70';
  for (let size = 1; size < 9; size++) {
    const lexer = new Lexer(grammar, { chunked: true });
    const parser = newParser(lexer);
    for (let at = 0; at < text.length; at += size) parser.feed(text.slice(at, at + size));
    lexer.end();
    assert.deepEqual([parser.feed('').results, lexer.errors], [[4282], []]);
  }
});

test('nearley goes back to a saved column', () => {
  const parser = newParser(new Lexer(grammar), { keepHistory: true }).feed('2 *');
  const column = parser.save();
  assert.deepEqual(parser.feed('3').results, [6]);
  parser.restore(column);
  assert.deepEqual(parser.feed('4').results, [8]);
});

test("tokens have the fields of moo's", async () => {
  const ours = new Lexer(await compile('[a-zé😀]+ -> word\n\\s+ -> space'));
  const theirs = moo.compile({ word: /[a-zé😀]+/u, space: { match: /\s+/u, lineBreaks: true } });
  const scan = (lexer) =>
    ['one\n\n  é😀 ', 'two\r\nthree'].flatMap((chunk, i) =>
      [...lexer.reset(chunk, i ? lexer.save() : undefined)].map((token) => {
        const { type, value, text, offset, line, col, lineBreaks } = token;
        return [type, value, text, offset, line, col, lineBreaks, `${token}`];
      }),
    );
  assert.deepEqual(scan(ours), scan(theirs));
  assert.deepEqual([ours.has('word'), ours.has('error'), ours.has('none')], [true, true, false]);
  const { line, col } = ours.reset('a', { line: 7, col: 3 }).next();
  assert.deepEqual([line, col], [7, 3]);
});
