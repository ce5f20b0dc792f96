// What the first release built still opens, and scans as it did.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { load, tokenize } from 'munchlex';
import { Lexer } from 'munchlex/lexer';
import generated from '../fixtures/format1/values.js';

const read = (name) => readFileSync(new URL(`../fixtures/format1/${name}`, import.meta.url));
const pairs = (tokens) => Array.from(tokens, ({ type, text }) => [type, text]);

for (const name of ['modes', 'values', 'lex']) {
  test(`${name}.mlx scans as it did`, () => {
    const grammar = load(read(`${name}.mlx`), { embeds: [load(read('values.mlx'))] });
    const text = read(`${name}.txt`).toString();
    const { tokens, errorLines } = JSON.parse(read(`${name}.json`));
    assert.deepEqual(pairs(tokenize(grammar, text)), tokens);
    const lexer = new Lexer(grammar, text);
    assert.deepEqual(pairs(lexer), tokens);
    assert.deepEqual(
      lexer.errors.map(({ line }) => line),
      errorLines,
    );
  });
}

test('the generated module scans as it did', () => {
  assert.deepEqual(
    pairs(tokenize(generated, read('values.txt').toString())),
    JSON.parse(read('values.json')).tokens,
  );
  const values = Array.from(new Lexer(generated, `a 999 0x1F 2.5 "\\t" '''' > b`), ({ value }) => value);
  assert.deepEqual(values, [0, 7, 31, 2.5, '\t', "'", 1, 1]);
});
