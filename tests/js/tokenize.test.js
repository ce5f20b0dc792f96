import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { load, tokenize } from 'munchlex';
import { CompileError, compile, toModule } from 'munchlex/compiler';
import go from 'munchlex/langs/go';
import { root } from '../support/system.js';

const pairs = (tokens) => Array.from(tokens, ({ type, text }) => [type, text]);
const words = await compile('\\p{L}+ -> word\n\\s+ -> skip');

const lexCases = readFileSync(join(root, 'tests/cases/lex.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
for (const { name, spec, input, tokens } of lexCases.filter((c) => c.tokens)) {
  test(`lex: ${name}`, async () => {
    assert.deepEqual(pairs(tokenize(await compile(spec, { syntax: 'flex' }), input)), tokens);
  });
}

test('LF, CRLF and CR each end one line, and columns count UTF-16 units', () => {
  const places = Array.from(tokenize(words, 'a\nb\r\nc\rd 𝒳 e'), ({ line, col }) => `${line}:${col}`);
  assert.deepEqual(places, ['1:1', '2:1', '3:1', '4:1', '4:3', '4:6']);
});

test('a run of unmatched text is one error, however long', () => {
  const bad = '\0?\ud800'.repeat(50_000);
  const tokens = tokenize(words, `a${bad}b`);
  assert.deepEqual(pairs(tokens), [
    ['word', 'a'],
    ['error', bad],
    ['word', 'b'],
  ]);
  assert.deepEqual(
    tokens.errors.map(({ start, end }) => [start, end]),
    [[1, 150_001]],
  );
});

test('every width of character keeps offsets right, at every alignment', () => {
  for (let pad = 0; pad < 40; pad++) {
    for (const word of ['aé', 'ÿĀ߿', 'ࠀ世ꙮ', 'a𝒳']) {
      const letters = word.replace(/\P{L}/gu, '');
      const text = 'a'.repeat(pad) + ` ${letters}`.repeat(400);
      assert.deepEqual(
        Array.from(tokenize(words, text), (token) => token.text),
        text.trim().split(' '),
      );
    }
  }
});

test('tokens own their arrays', () => {
  const first = tokenize(go, 'package main');
  tokenize(go, '1 + 2 // and more '.repeat(10_000));
  assert.deepEqual([first.length, first.typeAt(0), first.startAt(2), first.endAt(2)], [3, 'keyword', 8, 12]);
  assert.equal(first.at(-1).text, 'main');
  assert.equal(first.at(3), undefined);
  assert.deepEqual([tokenize(go, '').length, [...tokenize(go, '')]], [0, []]);
});

test('a grammar for bytes splits no character', async () => {
  const grammar = await compile('%%\n[a-z]+ return W;\n. return B;', { syntax: 'flex' });
  const text = 'é😀'.repeat(30_000);
  assert.deepEqual(
    Array.from(tokenize(grammar, text), (token) => token.text),
    [...text],
  );
});

// A quadratic scanner would take hours over these.
for (const [rules, text, length] of [
  ['a -> one\na*b -> many', 'a'.repeat(1e6), 1e6],
  ['a / a*b -> one\nb -> end', `${'a'.repeat(1e6)}b`, 1e6 + 1],
  ['(a|aa) / a*b -> two\nb -> end', `${'a'.repeat(1e6)}b`, 5e5 + 1],
  [
    '"<" ([a-z]+ -> remember) -> open push(m)\nmode m\n[^]* \\k -> close pop\n. -> one',
    `<b${'1'.repeat(1e6)}`,
    1e6 + 1,
  ],
  ['a /! a*b -> one', 'a'.repeat(1e6), 1e6],
]) {
  test(`a million characters with ${JSON.stringify(rules)}`, async () => {
    assert.equal(tokenize(await compile(rules), text).length, length);
  });
}

test('a grammar survives being cloned, loaded from its table, and written as a module', async () => {
  const { module, declarations } = await toModule(words);
  const imported = await import(`data:text/javascript,${encodeURIComponent(module)}`);
  for (const grammar of [structuredClone(words), load(words.table), imported.default]) {
    assert.deepEqual(pairs(tokenize(grammar, 'é 1')), [
      ['word', 'é'],
      ['error', '1'],
    ]);
  }
  assert.match(declarations, /\| "word"/);
});

test('compile gives every diagnostic, and warnings do not stop it', async () => {
  const error = await compile('{nope} -> a\nb -> b push(nowhere)', { filename: 'my.munch' }).catch((e) => e);
  assert.ok(error instanceof CompileError);
  assert.deepEqual(
    error.diagnostics.map(({ file, line, col }) => `${file}:${line}:${col}`),
    ['my.munch:1:1', 'my.munch:2:13'],
  );
  const { warnings } = await compile('[a-z]+ -> name\nif -> keyword');
  assert.match(warnings[0].message, /can never win.*name at line 1/);
});

test('a wrong argument gets a clear error', () => {
  assert.throws(() => tokenize(compile('a -> a'), 'a'), /expected a grammar/);
  assert.throws(() => tokenize(go, Buffer.from('a')), /must be a string/);
});
