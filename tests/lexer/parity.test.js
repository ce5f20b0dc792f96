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
import { errorsByFace, fields, rest } from './helpers.js';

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

const thrown = { type: 'thrown', text: '', start: 0, end: 0, line: 0, col: 0 };

/** Reads every token, on the way peeking, going back and forth, and letting another scan take the machine. */
function wander(lexer, grammar, pick) {
  const marks = [];
  let tokens = [];
  for (let jumps = 0; ; ) {
    const choice = pick(16);
    try {
      if (choice < 3) lexer.peek();
      else if (choice === 3) marks.push([lexer.save(), [...tokens]]);
      else if (choice === 4) tokenize(grammar, 'ab');
      else if (choice === 5 && marks.length && jumps++ < 5) {
        const [mark, before] = marks[pick(marks.length)];
        lexer.restore(mark);
        tokens = [...before];
      } else if (lexer.next()) tokens.push(fields(lexer.current));
      else return tokens;
    } catch (error) {
      if (error !== thrown) throw error;
      tokens.push(thrown);
    }
  }
}

/** The same as meddle in core/internal/generate/transcripts. */
const meddle = (input) => (token, match) => {
  const text = [...token.text];
  const choice = ([...input.slice(0, token.start)].length + text.length) % 11;
  if (choice === 0) match.less(text.slice(0, text.length >> 1).join('').length);
  if (choice === 1) match.more();
  if (choice === 2) match.reject();
  if (choice === 3) match.unput(match.input() + match.input());
  if (choice === 4 || choice === 6) match.input();
  if (choice === 4) match.unput('b');
  if (choice === 5 || choice === 6) throw thrown;
};

// Outside ASCII, Go quotes text in its own way, and bounds its hints in bytes.
const reports = {
  unicode: ({ code, start, end, line, col }) => ({ code, start, end, line, col }),
  ascii: ({ file, filename, message, ...error }) => ({ ...error, message: message.toLowerCase() }),
};

for (const [alphabet, report] of Object.entries(reports)) {
  for (const way of ['plain', 'meddled']) {
    test(`gives the Go lexer's tokens and errors: ${alphabet}, ${way}`, () => {
      assert.ok(transcripts.length > 200);
      for (const [i, t] of transcripts.entries()) {
        // Only Go can cut a character in two.
        if (alphabet === 'unicode' && t.source.includes('option bytes')) continue;
        const { text, types, [way]: want } = t[alphabet];
        const grammar = grammarOf(t);
        const actions = Object.fromEntries(
          (way === 'plain' ? [] : (types ?? [])).map((type) => [type, meddle(text)]),
        );
        const lexer = new Lexer(grammar, text, { actions });
        const listed = (errors) => errors.map(report);
        try {
          assert.deepEqual(wander(lexer, grammar, random(i)), want.tokens ?? []);
          // Only Go explains the bad text of an embedded language, or follows an opener past a delimiter.
          if (!t.embedded && !t.source.includes('\\k'))
            assert.deepEqual(listed(lexer.errors), listed(want.errors ?? []));
        } catch (cause) {
          throw new Error(`case ${i}\n${t.source}\n${JSON.stringify(text)}`, { cause });
        }
      }
    });
  }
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
    const want = [...tokenize(grammar, t.unicode.text)];
    try {
      assert.deepEqual(wander(new Lexer(grammar, t.unicode.text), grammar, random(i)), want);
      assert.deepEqual(inChunks(grammar, t.unicode.text, random(i)), want);
    } catch (cause) {
      throw new Error(`case ${i}\n${t.source}\n${JSON.stringify(t.unicode.text)}`, { cause });
    }
  }
});

test('every interface lists the same errors', () => {
  for (const [i, t] of transcripts.entries()) {
    const pick = random(i);
    const { lexer, ...others } = errorsByFace(grammarOf(t), t.unicode.text, () => 1 + pick(7));
    for (const [face, errors] of Object.entries(others))
      assert.deepEqual(errors, lexer, `${face}, case ${i}\n${t.source}\n${JSON.stringify(t.unicode.text)}`);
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
    const compiled = await compile(grammar);
    const lexer = new Lexer(compiled, input);
    assert.equal(rest(lexer), want, name);
    assert.equal(lexer.errors[0]?.hint ?? '', hint, name);
    const { lexer: errors, ...others } = errorsByFace(compiled, input, () => 1);
    for (const [face, listed] of Object.entries(others)) assert.deepEqual(listed, errors, `${face}: ${name}`);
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
