// What an embedded language may do, seen through each face. faces.test.js tries the same at random.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tokenize } from 'munchlex';
import { renderBlock } from 'munchlex/block';
import { compile } from 'munchlex/compiler';
import { TokenDocument } from 'munchlex/document';
import { highlight } from 'munchlex/highlight';
import markdown from 'munchlex/langs/markdown';
import { Lexer } from 'munchlex/lexer';
import { TokenStream } from 'munchlex/stream';

const spelt = (tokens) => Array.from(tokens, ({ type, text }) => `${type}:${text}`).join(' ');

for (const [what, rule, expected] of [
  ['stop', '"!" -> bang stop', 'word:a bang:! hash:#'],
  ['skip text', '"!" -> skip', 'word:a word:b hash:#'],
  ['hold text when it is cut', '"!" b -> more()', 'word:a hash:#'],
]) {
  test(`an embedded language may ${what}`, async () => {
    const inner = await compile(`language inner\n[a-z] -> word\n${rule}`);
    const outer = await compile('embed inner\n"#" -> hash', { embeds: [inner] });
    const stream = new TokenStream(outer);
    const faces = [
      tokenize(outer, 'a!b#'),
      new Lexer(outer, 'a!b#'),
      new TokenDocument(outer, 'a!b#').tokens(),
      [...[...'a!b#'].flatMap((chunk) => stream.write(chunk)), ...stream.end()],
    ];
    for (const tokens of faces) assert.equal(spelt(tokens), expected);
    assert.equal(highlight(outer, 'a!b#').replace(/<[^>]*>/g, ''), 'a!b#');
  });
}

test('what was scanned before a language was imported does not hide it afterwards', async () => {
  const text = '```zig\nconst a = 1;\n```\n';
  const document = new TokenDocument(markdown, text);
  const before = [spelt(document.tokens()), highlight(markdown, text), renderBlock('zig', 'const')];
  await import('munchlex/langs/zig');
  const after = [spelt(document.tokens()), highlight(markdown, text), renderBlock('zig', 'const')];
  for (const [i, result] of after.entries()) assert.notEqual(result, before[i]);
  assert.equal(after[0], spelt(tokenize(markdown, text)));
  assert.deepEqual(document.edit(0, 0, ''), { from: 0, to: text.length });
  assert.deepEqual(document.edit(0, 0, ''), { from: 0, to: 0 });
});

test('unmatched text just before a hole is an error', async () => {
  const grammar = await compile('embed json\n"{{" [a-z]+ "}}" -> name hole("1")');
  for (const text of ['[@{{a}}]', '[@ {{a}}]', '[@"{{a}}"]']) {
    assert.deepEqual(
      tokenize(grammar, text).errors.map(({ message }) => message),
      ['unexpected "@"'],
      text,
    );
  }
});

test('a token that a hole cuts short has its value, and no error', async () => {
  const inner = await compile('language inner\n\\d+ -> number integer max-length(2)');
  const outer = await compile('embed inner\n"#" -> hash hole("")', { embeds: [inner] });
  const lexer = new Lexer(outer, '123#4');
  assert.equal(lexer.next().value, 123);
  assert.deepEqual(lexer.errors, []);
});

test('the first grammar that has a name is used, though it has it as an alias', async () => {
  const dialect = await compile('language dialect\naliases base\n[a-z]+ -> keyword');
  const base = await compile('language base\n[a-z]+ -> string');
  assert.match(renderBlock('base', 'x', { langs: [dialect, base] }), /class="k"/);
  assert.match(renderBlock('base', 'x', { langs: [base, dialect] }), /class="s"/);
});
