// A table that has been cut or altered is refused, or scans harmlessly.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { load, tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import { highlight } from 'munchlex/highlight';
import { randomFrom } from '../editors/samples.js';

const folder = new URL('../fixtures/format1/', import.meta.url);
const read = (name) => readFileSync(new URL(name, folder));
const names = readdirSync(folder).filter((name) => name.endsWith('.mlx'));
const ROUNDS = 400 * Number(process.env.MUNCHLEX_EFFORT ?? 1);
const HEADER_SIZE = 9;

function seal(table) {
  let sum = 2166136261;
  for (const byte of table.subarray(HEADER_SIZE)) sum = Math.imul(sum ^ byte, 16777619);
  table.writeInt32LE(sum | 0, HEADER_SIZE - 4);
  return table;
}

const DAMAGED = /^Error: munchlex: this table is damaged or cut short$/;

test('a table that is cut, unsealed or newer is refused', () => {
  const table = read(names[0]);
  for (let length = HEADER_SIZE; length < table.length; length++) {
    assert.throws(() => load(table.subarray(0, length)), DAMAGED);
    assert.throws(() => load(seal(Buffer.from(table.subarray(0, length)))), DAMAGED);
  }
  assert.throws(() => load(table.with(20, table[20] ^ 1)), DAMAGED);
  assert.throws(() => load(table.with(4, 3)), /format 3, which is newer than format 2: upgrade munchlex/);
  assert.throws(() => load(Buffer.from('a -> a')), /not a munchlex table/);
});

const entities = { '&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"', '&#13;': '\r' };
const textOf = (html) => html.replace(/<[^>]*>/g, '').replace(/&[^;]*;/g, (entity) => entities[entity]);

for (const name of names) {
  test(`an altered ${name} shows only the text that it is given`, () => {
    const random = randomFrom(name);
    const input = read(name.replace('.mlx', '.txt')).toString();
    const secret = '§¶'.repeat(2 * input.length);
    let loaded = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const table = read(name);
      for (let n = 1 + random(3); n--; ) {
        const at = HEADER_SIZE + random(table.length - HEADER_SIZE);
        table[at] = [table[at] + 1, table[at] - 1, random(24), random(256)][random(4)];
      }
      let grammar;
      try {
        grammar = load(seal(table));
      } catch (error) {
        assert.match(`${error}`, DAMAGED);
        continue;
      }
      loaded++;
      for (const text of [input, input.slice(random(input.length)).slice(0, random(20)).toWellFormed()]) {
        const where = `round ${round}, on ${JSON.stringify(text)}`;
        highlight(grammar, secret + input + secret);
        assert.equal(textOf(highlight(grammar, text)), text, where);
        tokenize(grammar, secret + input + secret);
        const tokens = tokenize(grammar, text);
        let end = 0;
        for (const token of tokens) {
          assert.ok(end <= token.start && token.start <= token.end && token.end <= text.length, where);
          end = token.end;
        }
        assert.doesNotMatch(JSON.stringify([[...tokens], tokens.errors]), /[§¶]/, where);
      }
    }
    assert.ok(loaded > ROUNDS / 10 && loaded < ROUNDS, `${loaded} of ${ROUNDS} were loaded`);
  });
}

test('an altered table that cuts characters in two still ends', async () => {
  const table = Buffer.from((await compile('option bytes\n[\\x80-\\xBF] -> string\n[^] -> keyword')).table);
  // The description's length takes two bytes. After it come the flags, of which 1 says that characters are bytes.
  const length = (table[HEADER_SIZE] & 127) + 128 * table[HEADER_SIZE + 1];
  assert.equal(table[HEADER_SIZE + 2 + length]--, 1);
  const grammar = load(seal(table));
  for (const text of ['é世', 'é世😀\ud800'.repeat(2000)]) {
    assert.ok(highlight(grammar, text).endsWith('</code></pre>'));
    assert.equal(tokenize(grammar, text).at(-1).end, text.length);
  }
});
