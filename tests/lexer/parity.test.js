// Holds the pull lexer to the Go one, and to tokenize, on random grammars.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { load, tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import html from 'munchlex/langs/html';
import { Lexer } from 'munchlex/lexer';
import { goSource, root } from '../support/system.js';
import { fields, rest } from './helpers.js';

const lowerCased = (_, value) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key.toLowerCase(), item]))
    : value;

const transcripts = execFileSync('go', ['run', './core/internal/generate/transcripts'], {
  cwd: root,
  encoding: 'utf8',
  maxBuffer: 1 << 28,
})
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line, lowerCased));

function grammarOf({ table, embedded }) {
  const embeds = embedded ? [load(Buffer.from(embedded, 'base64'))] : [];
  return load(Buffer.from(table, 'base64'), { embeds });
}

function random(seed) {
  let state = seed + 1;
  return (below) => {
    state = (state * 48271) % 0x7fffffff;
    return state % below;
  };
}

/** Reads every token, on the way peeking, going back and forth, and letting another scan take the machine. */
function wander(lexer, grammar, pick) {
  const marks = [];
  let tokens = [];
  for (let jumps = 0; ; ) {
    const choice = pick(16);
    if (choice < 3) lexer.peek();
    else if (choice === 3) marks.push([lexer.save(), [...tokens]]);
    else if (choice === 4) tokenize(grammar, 'ab');
    else if (choice === 5 && marks.length && jumps++ < 5) {
      const [mark, before] = marks[pick(marks.length)];
      lexer.restore(mark);
      tokens = [...before];
    } else if (lexer.next()) tokens.push(fields(lexer.current));
    else return tokens;
  }
}

/** The same as Meddle in core/internal/trial. */
function meddle({ start, text }, match) {
  const choice = (start + text.length) % 9;
  if (choice === 0) match.less(text.length >> 1);
  if (choice === 1) match.more();
  if (choice === 2) match.reject();
  if (choice === 3) match.unput(match.input() + match.input());
  if (choice === 4) {
    match.input();
    match.unput('b');
  }
}

const report = ({ code, message, start, line, col, hint, excerpt }) => [
  code,
  message.toLowerCase(),
  start,
  line,
  col,
  hint,
  excerpt,
];

for (const way of ['plain', 'meddled']) {
  test(`gives the Go lexer's tokens and errors: ${way}`, () => {
    assert.ok(transcripts.length > 200);
    for (const [i, t] of transcripts.entries()) {
      const grammar = grammarOf(t);
      const actions =
        way === 'plain' ? {} : Object.fromEntries((t.types ?? []).map((type) => [type, meddle]));
      const lexer = new Lexer(grammar, t.ascii, { actions });
      const context = `case ${i}\n${t.source}\n${JSON.stringify(t.ascii)}`;
      try {
        assert.deepEqual(wander(lexer, grammar, random(i)), t[way].tokens ?? []);
        // Only Go explains the bad text of an embedded language, or follows an opener past a delimiter.
        if (!t.embedded && !t.source.includes('\\k'))
          assert.deepEqual(lexer.errors.map(report), (t[way].errors ?? []).map(report));
      } catch (cause) {
        throw new Error(context, { cause });
      }
    }
  });
}

function inChunks(grammar, text, pick) {
  const lexer = new Lexer(grammar, { chunked: true });
  const tokens = [];
  for (let at = 0, size = 0; at <= text.length; at += size) {
    size = 1 + pick(7);
    if (at + size > text.length) lexer.end();
    tokens.push(...lexer.reset(text.slice(at, at + size), lexer.save()));
  }
  return tokens.map(fields);
}

test("gives tokenize's tokens, whole or in chunks", () => {
  for (const [i, t] of transcripts.entries()) {
    const grammar = grammarOf(t);
    const want = [...tokenize(grammar, t.unicode)];
    try {
      assert.deepEqual(wander(new Lexer(grammar, t.unicode), grammar, random(i)), want);
      assert.deepEqual(inChunks(grammar, t.unicode, random(i)), want);
    } catch (cause) {
      throw new Error(`case ${i}\n${t.source}\n${JSON.stringify(t.unicode)}`, { cause });
    }
  }
});

test('scans a real page, with its styles and scripts', () => {
  const text = readFileSync(join(goSource(), '../lib/wasm/wasm_exec.js'), 'utf8');
  const page = `<style>a { color: red }</style><p>é😀</p><script>${text.repeat(6)}</script>`;
  assert.deepEqual([...new Lexer(html, page)].map(fields), [...tokenize(html, page)]);
});

test("passes the Go lexer's cases for attributes and errors", async () => {
  for (const line of readFileSync(join(root, 'core/lexer/testdata/cases.jsonl'), 'utf8').trim().split('\n')) {
    const { name, grammar, input, want, hint = '' } = JSON.parse(line);
    const lexer = new Lexer(await compile(grammar), input);
    assert.equal(rest(lexer), want, name);
    assert.equal(lexer.errors[0]?.hint ?? '', hint, name);
  }
});

// Each of these would take minutes if the work grew with the square of the input.
test('finishes hard inputs', async () => {
  const n = 100_000;
  for (const [rules, text, tokens] of [
    ['a -> a\na* b -> b', 'a'.repeat(4 * n), 4 * n],
    ['"(" -> open push(main)\n\\z -> unclosed("open")', '(#'.repeat(n), 2 * n],
    ['"/*" ~"*/" -> comment\n" " -> space', '/* '.repeat(n), 2 * n],
  ]) {
    const lexer = new Lexer(await compile(rules), text);
    let count = 0;
    while (lexer.peek() && lexer.next()) count++;
    assert.equal(count, tokens);
  }
});
