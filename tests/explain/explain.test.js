import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { tokenize } from 'munchlex';
import { CompileError, compile } from 'munchlex/compiler';
import * as api from 'munchlex/explain';
import { toGoSource } from 'munchlex/go-source';
import html from 'munchlex/langs/html';
import json from 'munchlex/langs/json';
import { root } from '../support/system.js';

const { compare, explain, match, strings, trace } = api;
const read = (path) => readFileSync(join(root, path), 'utf8');

test('the automata cases', async () => {
  const cases = read('tests/cases/automata.jsonl').trim().split('\n').map(JSON.parse);
  assert.ok(cases.length > 0);
  for (const { regex, states = {}, left, right, shortest } of cases) {
    for (const [as, size] of Object.entries(states))
      assert.equal((await explain(regex, { as })).states.length, size, `${regex} as ${as}`);
    if (left) assert.equal((await compare(left, right))?.text.length, shortest, `${left} and ${right}`);
  }
});

test('the example in the manual', async () => {
  const example = read('docs/automata.md').match(/```js\n(.*?)```/s)[1];
  const body = example
    .replace(/^import .*/gm, '')
    .replace(/^(.*); \/\/ (.*)$/gm, 'assert.deepEqual($1, $2); checked++;');
  const names = { ...api, json, assert };
  const run = new Function(...Object.keys(names), `return (async (checked) => {${body} return checked})(0)`);
  assert.equal(await run(...Object.values(names)), 6);
});

test('a mode of a grammar that extends a bundled one', async () => {
  const mdd = await explain({ grammar: 'extends json\n"true" -> yes' }, { as: 'mdd', input: 'true' });
  const { rules, beats } = mdd.states[mdd.path[4][0]];
  assert.deepEqual(mdd.rules[rules[0]], { line: 2, action: 'yes', condition: '' });
  assert.ok(beats.length > 0);
});

test('a large automaton is summarised', async () => {
  const { size, states, dot } = await explain('(a|b)*a(a|b){9}', { as: 'min', maxStates: 20 });
  assert.deepEqual([size, states.length], [1024, 20]);
  assert.match(dot, /1004 more/);
});

test('a trace gives the tokens of a scan, in UTF-16 units and inside embedded languages', async () => {
  const text = '<p title="é😀">世\r\n😀<style>a { color: red }</style><script>let é = `😀${1}`</script>';
  const matches = await trace(html, text);
  assert.deepEqual(
    matches.flatMap(({ tokens }) => tokens),
    [...tokenize(html, text)],
  );
  const from = text.indexOf('<style>');
  const [first] = await trace(html, text, { from, to: from + 1 });
  assert.deepEqual([first.start, first.line, first.col], [from, 2, 3]);
});

test('bad requests are refused, and the engine goes on', async () => {
  await assert.rejects(explain('(a', { as: 'nfa' }), CompileError);
  await assert.rejects(compare('a', '[b'), CompileError);
  await assert.rejects(explain('a&b', { as: 'items' }), /no step for &/);
  await assert.rejects(
    explain('.*a.{30}', { as: 'dfa', limits: { dfaStates: 500 } }),
    /dfaStates limit is 500/,
  );
  await assert.rejects(explain('a'), /"as" must be a string/);
  await assert.rejects(explain({}, { as: 'nfa' }), /pattern must be a string/);
  await assert.rejects(strings('a', -1), RangeError);
  await assert.rejects(match('a', 'a', { by: 'guess' }), /no matcher is called guess/);
  assert.equal((await match(`${'('.repeat(490)}a${')*'.repeat(490)}`, 'aaa')).matched, true);
  assert.equal((await match(`${'!'.repeat(490)}a`, 'a')).matched, true);
});

test('a grammar becomes Go source, or says what stands in the way', async () => {
  assert.match(await toGoSource(await compile('a+ -> word'), { package: 'words' }), /^package words$/m);
  await assert.rejects(toGoSource(html), /embed/);
});
