import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import { TokenDocument } from 'munchlex/document';
import go from 'munchlex/langs/go';
import { assertSameList, loadSamples, randomEdit, randomFrom, randomText } from './samples.js';

const texts = (tokens) => tokens.map(({ text }) => text);
const shapes = (tokens, shift = 0) =>
  tokens.map(({ type, text, start }) => ({ type, text, start: start + shift }));

/** Outside the range that an edit reports, the tokens must be as they were. */
function assertUnchangedOutside({ from, to }, before, after, shift) {
  const head = ({ start, end }) => end <= from && start < from;
  const tail = (limit) => (token) => token.start >= limit && token.end > limit;
  assertSameList(after.filter(head), before.filter(head));
  assertSameList(shapes(after.filter(tail(to))), shapes(before.filter(tail(to - shift)), shift));
  assert.ok(!after.some(({ start, end }) => (start < from && from < end) || (start < to && to < end)));
}

for (const sample of await loadSamples()) {
  test(`random edits give a whole scan's tokens: ${sample.name}`, () => {
    const random = randomFrom(sample.name);
    let text = randomText(sample, random, 13_000);
    const doc = new TokenDocument(sample.grammar, text);
    let before = [...tokenize(sample.grammar, text)];
    for (let round = 0; round < 12; round++) {
      const { from, to, insert } = randomEdit(sample, random, text.length);
      const changed = doc.edit(from, to, insert);
      text = text.slice(0, from) + insert + text.slice(to);
      const after = [...tokenize(sample.grammar, text)];
      assertSameList(doc.tokens(), after);
      assert.ok(changed.from <= from && changed.to >= from + insert.length);
      assertUnchangedOutside(changed, before, after, insert.length - (to - from));
      before = after;

      const start = random(text.length + 1);
      const end = start + random(200);
      const overlaps = (token) =>
        (token.end > start || token.start === start) && (token.start < end || end >= text.length);
      assertSameList(doc.tokens(start, end), after.filter(overlaps));
    }
    assert.equal(doc.text, text);
    assert.deepEqual(doc.errors, tokenize(sample.grammar, text).errors);

    const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (found) => found.index + found[0].length)];
    assert.equal(doc.lineCount, starts.length);
    for (const line of [1, starts.length, ...Array.from({ length: 10 }, () => 1 + random(starts.length))]) {
      const inLine = (token) => token.line === line || (token.line < line && token.end > starts[line - 1]);
      assertSameList(doc.lineTokens(line), before.filter(inLine));
    }
  });
}

test('an edit reports no more than changed', () => {
  const line = 'total := count + 12\n';
  const doc = new TokenDocument(go, line.repeat(2000));
  const at = 1000 * line.length;
  assert.deepEqual(doc.edit(at + 11, at + 11, 'x'), { from: at + 9, to: at + 15 });
  assert.deepEqual(doc.edit(at, at, '`'), { from: at, to: doc.length });
  assert.deepEqual(doc.edit(at, at + 1), { from: at, to: doc.length });
});

test('an edit reaches back as far as lookahead does', async () => {
  const grammar = await compile('[a-z]+ / " "* "(" -> call\n[a-z]+ -> name\n[ (] -> skip');
  const doc = new TokenDocument(grammar, `a b${' '.repeat(20_000)}`);
  assert.equal(doc.edit(doc.length, doc.length, '(').from, 2);
  assert.deepEqual(
    doc.tokens().map(({ type }) => type),
    ['name', 'call'],
  );
});

test('an edit may complete a surrogate pair or a CRLF where two pieces meet', () => {
  for (const [first, second] of [
    ['\ud835', '\udc00'],
    ['\r', '\n'],
  ]) {
    for (const at of [4095, 4096, 4097]) {
      const text = `${'a '.repeat(5000).slice(0, at - 1)}${first}${'b '.repeat(5000)}`;
      const doc = new TokenDocument(go, text);
      doc.edit(at, at, second);
      assertSameList(doc.tokens(), [...tokenize(go, doc.text)]);
    }
  }
});

test('a document may be emptied and filled again', () => {
  const doc = new TokenDocument(go, 'a b\n'.repeat(5000));
  doc.edit(0, doc.length);
  assert.deepEqual([doc.tokens(), doc.lineTokens(1), doc.lineCount], [[], [], 1]);
  doc.edit(0, 0, 'x\n');
  assert.deepEqual([texts(doc.lineTokens(1)), doc.lineTokens(2)], [['x', '\n'], []]);
});

test('a bad call gets a clear error, and changes nothing', () => {
  const doc = new TokenDocument(go, 'a\nb');
  assert.throws(() => doc.edit(2, 1, ''), /the range from 2 to 1 ends before it starts/);
  assert.throws(() => doc.edit(0, 4, ''), /from 0 to 4 is outside the text, whose length is 3/);
  assert.throws(() => doc.edit(-1, 0, ''), /outside the text/);
  assert.throws(() => doc.edit(0.5, 1, ''), /two whole numbers/);
  assert.throws(() => doc.edit(0, 1, 7), /must be a string, not number/);
  assert.throws(() => doc.tokens(4, 9), /outside the text/);
  assert.throws(() => doc.tokens(Number.NaN), /two whole numbers/);
  for (const line of [0, 3, 1.5]) assert.throws(() => doc.lineTokens(line), /the lines are 1 to 2/);
  assert.throws(() => new TokenDocument(go, null), /must be a string/);
  assert.deepEqual(texts(doc.tokens(0, Infinity)), ['a', '\n', 'b']);
});
