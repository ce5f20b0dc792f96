// First match, assertions and Unicode properties, judged by JavaScript's own regexps and by moo.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import moo from 'moo';
import { tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import { seeded } from '../support/random.js';
import { root } from '../support/system.js';

const effort = Number(process.env.MUNCHLEX_EFFORT ?? 1);
const LONGEST_TEXT = 10;
const describe = (tokens) => [...tokens].map(({ type, text }) => `${type}:${text}`);

function randomSource({ pick, several }, isLazy) {
  const atom = () => pick(...String.raw`a a a b b c . [ab] [^a] \w \s \n é [^é] 😀 \p{sc=Latn}`.split(' '));
  const quantifier = () =>
    pick('*', '*', '+', '?', '{2}', '{0,2}', '{1,3}', '{2,}') + (isLazy ? pick('', '?') : '');
  const choice = (depth) => `${sequence(depth)}${pick('', '', `|${sequence(depth)}`, '|')}`;
  const assertion = (depth) =>
    pick(
      () => pick('\\b', '\\B', '^', '$'),
      () => `${pick('(?<=', '(?<!')}${atom()}${pick('', '', '|^', '|b')})`,
      () => `${pick('(?=', '(?!')}${sequence(depth)})`,
      () => `${pick('(?=', '(?!')}${choice(depth)})`,
    )();
  const item = (depth) =>
    pick(
      atom,
      atom,
      () => atom() + quantifier(),
      () => (depth > 0 ? assertion(depth - 1) : atom()),
      () => (depth > 0 ? `(?:${choice(depth - 1)})${pick('', quantifier(), quantifier())}` : atom()),
    )();
  const sequence = (depth) => several(3, () => item(depth));
  return pick(
    () => atom() + sequence(2),
    () => sequence(2) + atom(),
    () => `${sequence(1)}${atom()}${sequence(1)}|${atom()}${sequence(1)}`,
  )();
}

const randomText = ({ pick, several }) => several(LONGEST_TEXT, () => pick(...'aaaaabbbc  \n\réÉ😀\u2028'));

/** Gives the tokens of a text, where at each place the first of the candidates that matches wins. */
function expectedTokens(text, candidates) {
  const tokens = [];
  for (let at = 0; at < text.length; ) {
    const [type, piece] = firstMatchAt(candidates, text, at);
    if (type === 'error' && tokens.at(-1)?.type === type) tokens.at(-1).text += piece;
    else tokens.push({ type, text: piece });
    at += piece.length;
  }
  return describe(tokens);
}

function firstMatchAt(candidates, text, at) {
  for (const [type, regexp] of candidates) {
    regexp.lastIndex = at;
    const match = regexp.exec(text);
    if (match) return [type, match[0]];
  }
  return ['error', String.fromCodePoint(text.codePointAt(at))];
}

/** Compares random rules with what `judge` makes of them. A few may need too large an automaton. */
async function compareRandomRules({ seed, firstMatch, judge }) {
  const random = seeded(seed);
  const grammars = 40 * effort;
  let compiled = 0;
  for (let i = 0; i < grammars; i++) {
    const flags = random.pick('u', 'u', 'iu', 'su');
    const rules = ['p', 'q', 'r'].map((type) => [
      type,
      new RegExp(`(?:${randomSource(random, firstMatch)})`, flags),
    ]);
    const grammar = await compile(Object.fromEntries(rules), {
      firstMatch,
      limits: { dfaStates: 5000 },
    }).catch((error) => assert.match(error.message, /dfaStates limit/));
    if (!grammar) continue;
    compiled++;
    const candidates = judge(rules);
    for (let j = 0; j < 25; j++) {
      const text = randomText(random);
      const expected = expectedTokens(text, candidates);
      assert.deepEqual(
        describe(tokenize(grammar, text)),
        expected,
        `${rules.join('  ')} on ${JSON.stringify(text)}`,
      );
    }
  }
  assert.ok(compiled > grammars * 0.8, `only ${compiled} compiled`);
}

const sticky = (rules, ending = '') =>
  rules.map(([type, { source, flags }]) => [type, new RegExp(source + ending, `${flags}my`)]);

test('under first match, random rules match what they do in JavaScript', () =>
  compareRandomRules({ seed: 3, firstMatch: true, judge: sticky }));

test('under longest match, assertions hold where they do in JavaScript, and add no length', () =>
  compareRandomRules({
    seed: 4,
    firstMatch: false,
    // The longest match is the one that leaves the fewest characters.
    judge: (rules) =>
      Array.from({ length: LONGEST_TEXT }, (_, left) => sticky(rules, `(?=[^]{${left}}(?![^]))`)).flat(),
  }));

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** Gives the states of each lexer that a module makes with moo, less their functions. */
function lexersOf(t, specifier) {
  const [compiles, states] = [t.mock.method(moo, 'compile'), t.mock.method(moo, 'states')];
  createRequire(import.meta.url)(specifier);
  t.mock.restoreAll();
  const found = [
    ...compiles.mock.calls.map((call) => ({ main: call.arguments[0] })),
    ...states.mock.calls.map((call) => call.arguments[0]),
  ];
  const bare = (rule) =>
    typeof rule !== 'string' && rule.match ? { ...rule, type: null, value: null } : rule;
  return found.map((lexer) => mapValues(lexer, (rules) => mapValues(rules, bare)));
}

/** Gives the tokens before the first text that no rule matches. */
function untilError(tokens) {
  const before = [];
  try {
    for (const token of tokens) {
      if (token.type === 'error') break;
      before.push(token);
    }
  } catch (error) {
    assert.match(error.message, /invalid syntax/);
  }
  return describe(before);
}

for (const [specifier, sample, pieces] of [
  ['nearley/lib/nearley-language-bootstrapped.js', 'nearley/lib/nearley-language-bootstrapped.ne', /.+/g],
  ['pgsql-ast-parser', 'pgsql-ast-parser/src/syntax/expr.spec.ts', /(?<=`)[^`\n]+(?=`)/g],
  ['@messageformat/parser', '@messageformat/parser/README.md', /.+/g],
]) {
  test(`the lexers of ${specifier} give the tokens that they give in moo`, async (t) => {
    const texts = readFileSync(join(root, 'tests/node_modules', sample), 'utf8').match(pieces);
    let compared = 0;
    for (const states of lexersOf(t, specifier)) {
      const [grammar, lexer] = [await compile(states, { firstMatch: true }), moo.states(states)];
      for (const text of texts) {
        const expected = untilError(lexer.reset(text));
        assert.deepEqual(untilError(tokenize(grammar, text)), expected, text);
        compared += expected.length;
      }
    }
    assert.ok(compared > 300, `only ${compared} tokens were compared`);
  });
}

test('Unicode properties and their aliases hold what they do in JavaScript', async (t) => {
  const data = readFileSync(join(root, 'core/internal/charset/properties.txt'), 'utf8');
  if (!data.startsWith(`# Unicode ${process.versions.unicode}.`))
    return t.skip(`the data is not of this Node's Unicode, ${process.versions.unicode}`);
  const codes = Array.from({ length: 0x20000 }, (_, i) => (i < 0x1f000 + 0xc00 ? i : 0xe0000 + (i % 0x400)));
  const text = codes.map((code) => String.fromCodePoint(code >> 11 === 0xd800 >> 11 ? 0 : code)).join('');
  const names =
    'XID_Start XIDC Emoji EPres ExtPict sc=Grek scx=Grek Script_Extensions=Latin Script=Qaai gc=LC ' +
    'General_Category=punct L Cn Assigned Pat_Syn Pat_WS space CWKCF Bidi_M Alpha RI sc=Zzzz Any';
  for (const name of names.split(' ')) {
    const regexp = new RegExp(`\\p{${name}}+`, 'gu');
    const tokens = tokenize(await compile({ in: regexp, out: { fallback: true, skip: true } }), text);
    assert.ok(Array.from(tokens, (token) => token.text).join('|') === text.match(regexp).join('|'), name);
  }
});
