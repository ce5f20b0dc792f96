// What earlier releases built still opens, and scans as it did.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { load, tokenize } from 'munchlex';
import { Lexer } from 'munchlex/lexer';
import generated from '../fixtures/format1/values.js';
import { lexerOf } from '../fixtures/format2/moo-rules.js';
import storedMoo from '../fixtures/format2/moo-tables.js';
import template from '../fixtures/format2/template.js';

const read = (name, format = 1) =>
  readFileSync(new URL(`../fixtures/format${format}/${name}`, import.meta.url));
const pairs = (tokens) => Array.from(tokens, ({ type, text }) => [type, text]);

/** A table's name and format, and the format of the folder that has its input and results. */
const tables = [
  ...['modes', 'values', 'lex'].flatMap((name) => [
    [name, 1, 1],
    [name, 2, 1],
  ]),
  ['template', 2, 2],
];

for (const [name, format, folder] of tables) {
  test(`${name}.mlx of format ${format} scans as it did`, () => {
    const grammar = load(read(`${name}.mlx`, format), { embeds: [load(read('values.mlx', format))] });
    const text = read(`${name}.txt`, folder).toString();
    const { tokens, errorLines } = JSON.parse(read(`${name}.json`, folder));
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

test('a generated module of format 2 scans as it did, and embeds one of format 1', () => {
  assert.deepEqual(
    pairs(tokenize({ ...template, embeds: [generated] }, read('template.txt', 2).toString())),
    JSON.parse(read('template.json', 2)).tokens,
  );
});

test('a moo that was compiled ahead of time still knows its rules', () => {
  const tokens = Array.from(
    lexerOf(storedMoo).reset('if x==12"a b"?'),
    ({ type, value }) => `${type}:${value}`,
  );
  assert.equal(
    tokens.join('|'),
    'keyword:if|space: |name:x|operator:==|number:12|open:"|text:a b|close:"|other:?',
  );
});
