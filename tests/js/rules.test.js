// Rules as objects, judged by moo and by JavaScript's own regexps.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import moo from 'moo';
import { tokenize } from 'munchlex';
import { CompileError, compile } from 'munchlex/compiler';
import { seeded } from '../support/random.js';
import { root } from '../support/system.js';

const describe = (tokens) => [...tokens].map(({ type, text }) => `${type}:${text}`);

test('states give the tokens that moo gives on real JavaScript', async () => {
  const keywords = { keyword: ['if', 'else', 'return', 'function', 'var'], constant: 'null' };
  const states = (name) => ({
    main: {
      comment: [/\/\/.*?$/, { match: /\/\*[\s\S]*?\*\//, lineBreaks: true }],
      string: [/"(?:\\.|[^\n"\\])*"/, /'(?:\\.|[^\n'\\])*?'/],
      number: /0x[\da-f]+|\d+(?:\.\d+)?/,
      name: { match: /[A-Za-z_$][\w$]*/, ...name },
      open: { match: '{', push: 'block' },
      operator: ['===', '==', '=', '++', '+', '(', ')', ';'],
      other: moo.fallback,
    },
    block: { close: { match: '}', pop: 1 }, include: 'main' },
    $all: { space: { match: /\s+/, lineBreaks: true } },
  });
  const text = readFileSync(join(root, 'tests/node_modules/moo/moo.js'), 'utf8');
  const expected = describe(moo.states(states({ type: moo.keywords(keywords) })).reset(text));
  assert.ok(expected.length > 5000);
  assert.deepEqual(describe(tokenize(await compile(states({ keywords })), text)), expected);
});

test('a regexp matches the longest text that JavaScript says it can', async () => {
  const { pick, several } = seeded(1);
  const atoms = String.raw`a b K . \w \W \d \s \S [^a] [a-k] [\w-] [^\W] [\b\n] \x61 \u00e9 É \cJ \. \0 [^] (a|k) (?:ab|)`;
  const item = () => pick(...atoms.split(' ')) + pick('', '', '', '*', '+', '?', '{2}', '{1,2}');
  for (let i = 0; i < 150; i++) {
    const source = `${pick('a', '.', '[^b]', '(?<n>a|k)')}${several(3, item)}`;
    const flags = pick('', 'i', 's', 'u', 'iu');
    const grammar = await compile({ it: new RegExp(source, flags) });
    const whole = new RegExp(`^(?:${source})$`, flags);
    for (let j = 0; j < 30; j++) {
      const text = several(6, () => pick(...'aaabkKA1-. \n\0\béÉ\u00a0\u2028\u212a'));
      let expected = text;
      while (expected && !whole.test(expected)) expected = expected.slice(0, -1);
      const first = tokenize(grammar, text).at(0);
      assert.equal(
        first.type === 'it' ? first.text : '',
        expected,
        `/${source}/${flags} on ${JSON.stringify(text)}`,
      );
    }
  }
});

test('a lazy repetition is refused, or matches just what it does in JavaScript', async () => {
  const { pick, several } = seeded(2);
  let compiled = 0;
  for (let i = 0; i < 200; i++) {
    const repeated =
      pick('.', '[^]', '[ab]', '[^b]', '(?:.|\\n)', '(?:ca|a)') + pick('*?', '+?', '{1,3}?', '??');
    const closer = pick(
      'b',
      'ab',
      'bb',
      'b[ac]',
      'bc*',
      'b+',
      'b+c',
      '$',
      '(?=b)',
      '(?!a)',
      '\\b',
      '',
      '(?:b|ca)',
    );
    const regexp = new RegExp(`a${pick(repeated, `(${repeated})`)}${closer}`, 'my');
    const grammar = await compile({ it: regexp }).catch((error) => assert.match(error.message, /rule it: /));
    if (!grammar) continue;
    compiled++;
    for (let j = 0; j < 40; j++) {
      const text = `a${several(8, () => pick(...'aabbc\n'))}`;
      const first = tokenize(grammar, text).at(0);
      regexp.lastIndex = 0;
      assert.equal(
        first.type === 'it' ? first.text : undefined,
        regexp.exec(text)?.[0],
        `${regexp} on ${JSON.stringify(text)}`,
      );
    }
  }
  assert.ok(compiled > 80, `only ${compiled} compiled`);
});

test('diagnostics name the rule and show it', async () => {
  const cyclic = { match: 'c' };
  cyclic.keywords = cyclic;
  const error = await compile({
    good: 'a',
    twice: /(b)\1/,
    'a value': { match: 'v', value: String },
    cyclic,
  }).catch((e) => e);
  assert.ok(error instanceof CompileError);
  assert.deepEqual(
    error.diagnostics.map(({ message }) => message),
    [
      'rule twice: a backreference cannot be compiled',
      'rule a value: a value function cannot be compiled',
      'rule cyclic: a keyword must be a string',
    ],
  );
  assert.match(error.message, /twice: \/\(b\)\\1\/,\n {15}\^/);
  await assert.rejects(compile(new Map()), TypeError);
  await assert.rejects(compile({}), /no rules/);
});

test('start names the first state, and settles that an object holds states', async () => {
  const grammar = await compile(
    { one: { match: 'a' }, two: [{ type: 'b', match: '\u2028"\\' }] },
    { start: 'two' },
  );
  assert.deepEqual(describe(tokenize(grammar, '\u2028"\\a')), ['b:\u2028"\\', 'error:a']);
});

test('the examples in docs/rule-objects.md print what they say', () => {
  const examples = [
    ...readFileSync(join(root, 'docs/rule-objects.md'), 'utf8').matchAll(
      /```js\n([\s\S]*?)\/\/ ([^\n]*\n)```/g,
    ),
  ];
  assert.equal(examples.length, 1);
  for (const [, code, printed] of examples) {
    const options = { cwd: root, input: code, encoding: 'utf8' };
    assert.equal(execFileSync(process.execPath, ['--input-type=module'], options), printed);
  }
});
