// A host action for a flex rule whose C steers the scan does all the work, however much of that C can be followed.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import { Lexer } from 'munchlex/lexer';

const lines = readFileSync(new URL('../cases/stand-ins.jsonl', import.meta.url), 'utf8').trim();
const spell = (tokens) => Array.from(tokens, ({ type, text }) => `${type}:${text}`).join(' ');

const actionOf = (steps) => (token, match) => {
  for (const [what, argument] of steps) {
    if (what === 'type') token.type = argument;
    else if (what === 'push') match.lexer.pushMode(argument);
    else if (what === 'pop') match.lexer.popMode();
    else match[what](what === 'less' ? Number(argument) : argument);
  }
};

for (const line of lines.split('\n')) {
  const { name, grammar: text, actions: steps, input, bound, unbound } = JSON.parse(line);
  test(name, async () => {
    const grammar = await compile(text, { syntax: 'flex' });
    const actions = Object.fromEntries(Object.entries(steps).map(([key, list]) => [key, actionOf(list)]));
    assert.equal(spell(new Lexer(grammar, input, { actions })), bound);
    assert.equal(spell(new Lexer(grammar, input)), unbound);
    assert.equal(spell(tokenize(grammar, input)), unbound);
  });
}
