// Random grammars, which embed one another, go through Go and through every face of the package.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { load, tokenize } from 'munchlex';
import { renderBlock, tokensByLine } from 'munchlex/block';
import { TokenDocument } from 'munchlex/document';
import { highlight, highlightBytes } from 'munchlex/highlight';
import { Lexer } from 'munchlex/lexer';
import { HtmlStream, TokenStream } from 'munchlex/stream';
import { seeded } from '../support/random.js';
import { root } from '../support/system.js';

const families = JSON.parse(
  execFileSync('go', ['run', './core/internal/generate/families'], { cwd: root, maxBuffer: 1 << 30 }),
);

// Inputs spell "c" as the name of a language that is missing, which holds as long as the bundled C is not imported.
const cases = families.flatMap(({ sources, tables, inputs }) => {
  const embeds = [];
  const grammars = tables.map((table) => load(Buffer.from(table, 'base64'), { embeds }));
  embeds.push(...grammars.slice(1));
  return inputs.map((input) => ({ ...input, sources, grammar: grammars[input.root] }));
});

const rowsOf = (tokens) =>
  Array.from(tokens, ({ type, text, start, end, line, col }) => [type, text, start, end, line, col]);

/** Each face explains unmatched text by what it can see of the rest, so only what rules report is compared. */
function assertErrors(found, { errors, sources, root }) {
  const reported = found
    .filter(({ message }) => message === 'wrong' || message === 'open')
    .map(({ code, start, end, line, col }) => [code, start, end, line, col]);
  // JavaScript keeps one list of the places where embedded languages entered modes, and Go one for each language.
  const comparable = (error) =>
    error[0] === 'unclosed' && sources[root].includes('embed') ? error[2] : error;
  assert.deepEqual(reported.map(comparable), errors.map(comparable));
}

function chunksOf(text, { below }) {
  const chunks = [];
  for (let at = 0; at < text.length; at += chunks.at(-1).length)
    chunks.push(text.slice(at, at + 1 + below(9)));
  return chunks;
}

function forEachCase(title, check) {
  test(title, () => {
    assert.ok(cases.length > 500);
    for (const [i, each] of cases.entries()) {
      try {
        check(each, seeded(i));
      } catch (cause) {
        const about = `case ${i}, grammar ${each.root} of\n${each.sources.join('--------\n')}`;
        throw new Error(`${about}on ${JSON.stringify(each.text)}`, { cause });
      }
    }
  });
}

forEachCase('tokenize', ({ grammar, text, tokens, ...wanted }) => {
  const found = tokenize(grammar, text);
  assert.deepEqual(rowsOf(found), tokens);
  assertErrors(found.errors, wanted);
});

forEachCase('Lexer', ({ grammar, text, tokens, ...wanted }) => {
  const lexer = new Lexer(grammar, text, { maxErrors: 0 });
  assert.deepEqual(rowsOf(lexer), tokens);
  assertErrors(lexer.errors, wanted);
});

forEachCase('TokenStream', ({ grammar, text, tokens, ...wanted }, random) => {
  const found = [];
  const stream = new TokenStream(grammar, { onError: (error) => found.push(error) });
  assert.deepEqual(
    rowsOf([...chunksOf(text, random).flatMap((chunk) => stream.write(chunk)), ...stream.end()]),
    tokens,
  );
  assertErrors(found, wanted);
});

forEachCase('TokenDocument', ({ grammar, text, tokens, ...wanted }, { below }) => {
  const from = below(text.length + 1);
  const to = from + below(text.length - from + 1);
  const document = new TokenDocument(grammar, `${text.slice(0, from)}cab${text.slice(to)}`);
  document.edit(from, from + 3, text.slice(from, to));
  assert.deepEqual(rowsOf(document.tokens()), tokens);
  assertErrors(document.errors, wanted);
});

forEachCase('highlight, highlightBytes and HtmlStream', ({ grammar, text, html }, random) => {
  const options = { lines: true };
  assert.equal(highlight(grammar, text, options), html);
  assert.equal(Buffer.from(highlightBytes(grammar, text, options)).toString(), html);
  const stream = new HtmlStream(grammar, options);
  const written = chunksOf(text, random).map((chunk) => {
    const certain = stream.write(chunk);
    assert.equal(typeof stream.tail, 'string');
    return certain;
  });
  // A stream leaves no span open, so neighbours that share one may each have their own.
  const joined = (text) =>
    text.replace(/(<span class="[^"]*">)[^<]*(?:<\/span>\1[^<]*)+/g, (run, tag) =>
      run.replaceAll(`</span>${tag}`, ''),
    );
  assert.equal(joined(written.join('') + stream.end()), joined(html));
});

forEachCase('renderBlock, with a tree and without, and tokensByLine', ({ grammar, text, html, tokens }) => {
  assert.equal(renderBlock(grammar, text, { lines: true }), html);
  const marked = renderBlock(grammar, text, { lines: true, markedWords: ['absent'] });
  assert.equal(marked.replaceAll('\0', '\ufffd'), html);
  for (const { start, type } of tokensByLine(grammar, text).flat())
    assert.equal(type, tokens.find(([, , from, to]) => from <= start && start < to)?.[0] ?? '');
});
