// Calls the tokens provider as Monaco does. browser.test.js has the real editor.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import go from 'munchlex/langs/go';
import { register } from 'munchlex/monaco';
import { TokenStream } from 'munchlex/stream';
import { loadSamples, randomFrom, randomText } from './samples.js';

function registered(grammar, options) {
  const seen = { disposed: 0 };
  const keep = (name) => (_id, value) => {
    seen[name] = value;
    return { dispose: () => seen.disposed++ };
  };
  const languages = {
    register: (language) => Object.assign(seen, { language }),
    setTokensProvider: keep('provider'),
    setLanguageConfiguration: keep('configuration'),
  };
  return Object.assign(seen, { registration: register({ languages }, grammar, options) });
}

function tokenizeLines(provider, lines, start = provider.getInitialState()) {
  let state = start;
  return lines.map((line) => {
    const result = provider.tokenize(line, state.clone());
    state = result.endState;
    return result;
  });
}

const scopesOf = (results) => results.map(({ tokens }) => tokens.map(({ scopes }) => scopes).join(' '));

for (const sample of await loadSamples()) {
  test(`lines get a whole scan's types, wherever the line decides them: ${sample.name}`, () => {
    const lines = randomText(sample, randomFrom(sample.name), 3000).split(/\r\n?|\n/);
    const types = new Set(Array.from(tokenize(sample.grammar, `${lines.join('\n')}\n`), ({ type }) => type));
    const scopes = Object.fromEntries([...types].map((type) => [type, `is-${type}`]));
    const { provider } = registered(sample.grammar, { id: 'x', scopes });
    const results = tokenizeLines(provider, lines);
    const stream = new TokenStream(sample.grammar);
    let offset = 0;
    for (const [i, line] of lines.entries()) {
      for (const { type, start, end } of stream.write(`${line}\n`)) {
        const col = Math.max(0, start - offset);
        if (end - offset <= col || col >= line.length || /^[+-]$/.test(type)) continue;
        const { scopes } = results[i].tokens.findLast(({ startIndex }) => startIndex <= col);
        assert.equal(scopes, `is-${type}.x`, JSON.stringify(line));
      }
      offset += line.length + 1;
    }

    // No state has changed since it was returned.
    for (let i = lines.length - 1; i > 0; i--) {
      const again = provider.tokenize(lines[i], results[i - 1].endState);
      assert.deepEqual(again.tokens, results[i].tokens);
      if (results[i].endState.checkpoint.lag < 1000) assert.ok(again.endState.equals(results[i].endState));
    }
  });
}

test('one token that spans lines is coloured on each, however long it is', async () => {
  const grammar = await compile('"/*" ~"*/" -> comment\n[a-z]+ -> name\n[/*] -> operator\n\\s+ -> skip');
  const { provider } = registered(grammar, { id: 'x' });
  const scopes = scopesOf(tokenizeLines(provider, ['a/* b', ...Array(20_000).fill('c * d'), 'e */f']));
  assert.deepEqual([scopes.shift(), scopes.pop()], ['identifier.x comment.x', 'comment.x identifier.x']);
  assert.deepEqual(new Set(scopes), new Set(['comment.x']));
});

test('states are equal just when the lines after them would be coloured alike', () => {
  const { provider } = registered(go);
  const after = (...lines) => tokenizeLines(provider, lines).at(-1).endState;
  assert.ok(after('a := 1').equals(after('b := 2', 'c := 3')));
  assert.ok(!after('a := 1').equals(after('a := `1')));
  assert.ok(!after('a').equals(null));
});

test("the language gets the grammar's names, comments and brackets", async () => {
  const seen = registered(go);
  assert.deepEqual([seen.registration.id, seen.language.extensions], ['go', ['.go']]);
  assert.deepEqual(seen.configuration.comments, { lineComment: '//', blockComment: ['/*', '*/'] });
  assert.deepEqual(seen.configuration.brackets.flat().sort(), [...'()[]{}']);
  seen.registration.dispose();
  assert.equal(seen.disposed, 2);

  const unnamed = await compile('a -> name');
  assert.notEqual(registered(unnamed).registration.id, registered(unnamed).registration.id);
  assert.throws(() => register(go), /expected Monaco first/);
});

test('models may take turns, and other scans may come between lines', () => {
  const { provider } = registered(go);
  const texts = [
    ['a := `b', 'c', 'd` + 1', 'e'],
    ['/* f', 'g', 'h */ 2', 'i'],
  ];
  const expected = texts.map((lines) => scopesOf(tokenizeLines(provider, lines)));
  for (const disturb of [() => tokenize(go, '"'), () => tokenizeLines(provider, ['/*'])]) {
    for (const [i, lines] of texts.entries()) {
      let state = provider.getInitialState();
      const results = lines.map((line) => {
        disturb();
        const result = provider.tokenize(line, state);
        state = result.endState;
        return result;
      });
      assert.deepEqual(scopesOf(results), expected[i]);
    }
  }
});
