// Holds the TextMate reader to Shiki. textmate.js measures it on all of tm-grammars.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { tokenize } from 'munchlex';
import { compile, toModule } from 'munchlex/compiler';
import { testPages } from '../support/manual.js';
import { folderWith } from '../support/package.js';
import { root } from '../support/system.js';
import { Judge, withIncluded } from './textmate-judge.js';
import { plainTheme, randomCase } from './textmate-random.js';

async function assertAsShiki(judge, grammars, texts, ours) {
  const grammar = ours ?? (await compile(grammars));
  const shiki = await judge.shiki(grammars);
  for (const text of texts) {
    const { misses } = judge.compare(grammar, text, shiki.colours(text));
    assert.deepEqual(
      misses,
      [],
      `${JSON.stringify(text)} in ${JSON.stringify(grammars.at(-1)).slice(0, 600)}`,
    );
  }
  shiki.highlighter.dispose();
}

const plain = new Judge(plainTheme);
const grammarOf = (patterns, rest) => ({ name: 'small', scopeName: 'source.small', patterns, ...rest });
const typesOf = (grammar, text) => [...tokenize(grammar, text)].map(({ type }) => type).join(' ');
const word = { match: '[a-z]+', name: 'keyword' };
const number = { match: '[0-9]+', name: 'constant' };

const cases = {
  'an end that repeats a quote': [
    [{ begin: '(["\'])', end: '\\1', name: 'string' }, word],
    `"a'b" c 'd"e' f`,
  ],
  'a here-document': [
    [{ begin: '<<(\\w+)', end: '^\\s*\\1$', name: 'string' }, word],
    'a <<END\nb\nENDS\r\n END\nc',
  ],
  'an indented block': [[{ begin: '^( *)>', end: '^(?!\\1 )', name: 'string' }, word], '  >a\n   b\n  c'],
  'a while with contexts inside': [
    [
      {
        begin: '^>',
        while: '^>',
        name: 'string',
        patterns: [{ begin: '\\(', end: '\\)', name: 'entity' }, number],
      },
      word,
    ],
    '> 1 (a\n> b\nc) d',
  ],
  'patterns in a capture': [
    [
      {
        match: '(f)\\((.*)\\)',
        captures: { 1: { name: 'entity' }, 2: { name: 'string', patterns: [number] } },
      },
      word,
    ],
    'f(1 (a) 2) b 3',
  ],
  'a call of a group': [[{ match: '(?<p>\\((?:[a-z]|\\g<p>)*\\))', name: 'string' }], '(a(b)c) (d'],
  'a line that goes on': [
    [{ begin: '#', end: '\\n', name: 'string', patterns: [{ match: '\\\\\\n' }] }, word],
    '#a\\\nb\nc',
  ],
  'an injection': [
    [{ begin: '"', end: '"', name: 'string' }, word],
    '1 "a 2" b',
    { injections: { 'L:string - comment': { patterns: [number] } } },
  ],
  'an injection that yields to another': [
    [{ begin: '"', end: '"', name: 'string' }],
    '"1 2"',
    { injections: { 'R:string': { patterns: [number] }, string: { match: '1', name: 'entity' } } },
  ],
};

for (const [name, [patterns, text, rest]] of Object.entries(cases))
  test(`${name} is coloured as by Shiki`, () => assertAsShiki(plain, [grammarOf(patterns, rest)], [text]));

test('a random grammar is coloured as by Shiki, or draws a warning', async () => {
  let judged = 0;
  for (let seed = 1; seed <= 24; seed++) {
    const { grammar, texts } = randomCase(seed);
    const ours = await compile(grammar, { syntax: 'textmate', limits: { dfaStates: 5000 } });
    if (ours.warnings.some(({ message }) => !message.startsWith('outside ASCII'))) continue;
    await assertAsShiki(plain, [grammar], texts, ours);
    judged++;
  }
  assert.ok(judged >= 10, `only ${judged} had no warning`);
});

test('grammars of tm-grammars are coloured as by Shiki', async () => {
  const judge = new Judge('github-dark');
  for (const [name, text] of Object.entries({
    berry: 'def twice(x) # doubles\n  return x * 2 + "a\\n"\nend',
    bibtex: '@book{key,\n  title = {A {B}},\n  year = 1999\n}',
    kdl: 'node "a" size=1.5 {\n  /* b */ child #true\n}',
    sparql: 'SELECT ?a WHERE { ?a <urn:b> "c"@en } # d',
  }))
    await assertAsShiki(judge, await withIncluded(name), [text]);
});

test('compile takes text, an object, an array and a module', async () => {
  const grammar = grammarOf([word]);
  for (const [source, options] of [
    [JSON.stringify(grammar), { syntax: 'textmate' }],
    [JSON.stringify(grammar), { filename: 'a.tmLanguage.json' }],
    [grammar],
    [[grammar]],
    [{ default: [grammar] }],
  ])
    assert.equal(typesOf(await compile(source, options), 'a'), 'keyword');
  assert.equal(
    typesOf(await compile({ scopeName: 'a', patterns: [{ match: 'b' }] }), 'ab'),
    'scopeName patterns',
  );
});

test("an include embeds a bundled language, or the caller's", async () => {
  const around = (include) => grammarOf([{ begin: '<', end: '>', patterns: [{ include }] }]);
  assert.equal(typesOf(await compile(around('source.js')), '<if>'), 'text keyword text');
  const embeds = [await compile('language mine\n[a-z]+ -> own')];
  assert.equal(typesOf(await compile(around('source.mine'), { embeds }), '<if>'), 'text own text');
});

const guide = 'docs/guides/a-vs-code-language.md';
testPages([guide], { others: { ts() {}, sh() {} } });

test("the guide's editors fit their types", async () => {
  const example = join(root, 'examples/recipe/syntaxes/recipe.tmLanguage.json');
  const { declarations } = await toModule(await compile(readFileSync(example), { filename: example }));
  const blocks = [...readFileSync(join(root, guide), 'utf8').matchAll(/^```ts\n(.*?)^```/gms)];
  const examples = Object.fromEntries(blocks.map(([, code], i) => [`example${i}.ts`, code]));
  const cwd = folderWith({ ...examples, 'recipe.d.ts': declarations });
  symlinkSync(join(root, 'tests/node_modules'), join(cwd, 'node_modules'));
  const flags = '--noEmit --strict --skipLibCheck --target es2022 --module esnext --moduleResolution bundler';
  const tsc = [join(root, 'node_modules/typescript/bin/tsc'), ...flags.split(' '), ...Object.keys(examples)];
  const { status, stdout } = spawnSync(process.execPath, tsc, { cwd, encoding: 'utf8' });
  assert.equal(status, 0, stdout);
});
