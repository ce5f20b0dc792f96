// The cases that Go's scanner passes too: a template's host language carries on around its holes.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import { highlight } from 'munchlex/highlight';
import { findLanguage } from 'munchlex/langs';
import { Lexer } from 'munchlex/lexer';
import { TokenStream } from 'munchlex/stream';
import { root } from '../support/system.js';

const cases = readFileSync(join(root, 'tests/cases/holes.jsonl'), 'utf8').trim().split('\n').map(JSON.parse);
const pairs = (tokens) => [...tokens].map(({ type, text }) => [type, text]);

for (const { name, grammar: source, embeds, input, tokens } of cases) {
  test(`holes: ${name}`, async () => {
    await Promise.all(embeds.map((language) => findLanguage(language).load()));
    const grammar = await compile(source);
    assert.deepEqual(pairs(tokenize(grammar, input)), tokens);
    assert.deepEqual(pairs(new Lexer(grammar, input)), tokens);
    const stream = new TokenStream(grammar);
    assert.deepEqual(pairs([...[...input].flatMap((char) => stream.write(char)), ...stream.end()]), tokens);
    const text = highlight(grammar, input).replace(/<[^>]*>/g, '');
    assert.equal(text, input.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('\r', '&#13;'));
  });
}
