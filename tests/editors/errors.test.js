// Lexical errors as a text is edited.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { EditorState } from '@codemirror/state';
import { lintSource } from 'munchlex/codemirror';
import { compile } from 'munchlex/compiler';
import { TokenDocument } from 'munchlex/document';
import { randomEdit, randomFrom, randomText } from './samples.js';

/** A mode may be left open by `push` or by `goto`, many pieces before the place where that shows. */
const grammar = await compile(String.raw`
[a-z]+ | \s+   -> name
\d+            -> number  integer(0, 99)
\" [^"\n]* \"  -> string
"("            -> open  push(list)
")"            -> close  pop
"<"            -> more()  goto(angled)
mode list
"!"            -> unclosed("no )") pop
\z             -> unclosed("no )")
include main
mode angled
">"            -> angled  goto(main)
[^>]           -> more()
\z             -> unclosed("no >")
`);
const sample = {
  words: ['(', '(', ')', '!', '<', '>', '"', '100', '?', 'ab\n'.repeat(500), 'c '.repeat(1000)],
};

test('after a keystroke, finding the errors scans little', (t) => {
  const lint = lintSource(grammar);
  const state = EditorState.create({ doc: `? ${'abc (de) 12\n'.repeat(50_000)}(f` });
  const fed = t.mock.method(TextEncoder.prototype, 'encodeInto');
  const scanned = (each) => {
    fed.mock.resetCalls();
    assert.equal(lint({ state: each }).length, 2);
    return fed.mock.calls.reduce((sum, call) => sum + call.arguments[0].length, 0);
  };
  assert.ok(scanned(state) >= state.doc.length, 'the count sees a whole scan');
  assert.ok(scanned(state.update({ changes: { from: 300_002, insert: 'x' } }).state) < 40_000);
});

test('after each edit, a document and a lint source have the errors of a whole scan', async () => {
  // This entry gives Node an encoder of its own, whose work the test above could not count.
  const { tokenize } = await import('munchlex');
  const random = randomFrom('errors');
  let state = EditorState.create({ doc: randomText(sample, random, 30_000) });
  const doc = new TokenDocument(grammar, state.doc.toString());
  const lint = lintSource(grammar);
  for (let round = 0; round < 30; round++) {
    const edit = randomEdit(sample, random, doc.length);
    const changes = { ...edit, insert: edit.insert.replaceAll('\r', '') };
    state = state.update({ changes }).state;
    doc.edit(changes.from, changes.to, changes.insert);
    const { errors } = tokenize(grammar, state.doc.toString());
    assert.deepEqual(doc.errors, errors);
    assert.deepEqual(
      lint({ state }).map(({ from, to, message }) => [from, to, message]),
      errors.map(({ start, end, message }) => [start, end, message]),
    );
  }
});
