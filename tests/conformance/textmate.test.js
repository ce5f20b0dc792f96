// Holds the TextMate reader to Shiki. textmate.js measures it on all of tm-grammars.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import { launchChromium } from '../support/browser.js';
import { testPages } from '../support/manual.js';
import { folderWith, goCommand } from '../support/package.js';
import { servePages } from '../support/pages.js';
import { needs, root } from '../support/system.js';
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
  'a \\G after what may be empty': [
    [{ begin: '@', end: ';', patterns: [{ match: '(a*)\\G[0-9]', name: 'string' }] }],
    '@1; @a1;',
  ],
  'captures that always match, after those that decide': [
    [
      {
        match: '([a-z]+:)([0-9]*)(?: +(#.*))?',
        captures: { 1: { name: 'keyword' }, 2: { name: 'constant' }, 3: { name: 'string' } },
      },
      word,
    ],
    'a:1 #b c:\nd: e f:2\ng:',
  ],
  'case in nested classes': [[{ match: '(?i)[^[^a]]|1[[^b]]|k', name: 'string' }], 'aA 1b 1B \u212a'],
  'a large context, whose text is in a mode apart': [
    [
      {
        begin: '<',
        end: '>',
        name: 'string',
        patterns: [
          {
            match: `\\b(${Array.from({ length: 200 }, (_, i) => `w${i * 7919}`).join('|')})\\b`,
            name: 'keyword',
          },
        ],
      },
    ],
    '<w79 w7919 aw0 w0\nw> w0 <w',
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
    [new TextEncoder().encode(JSON.stringify(grammar)).buffer, { syntax: 'textmate' }],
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

/** Follows the guide: builds the example with the command, and writes each editor's page beside the module. */
async function guideProject() {
  const blocks = [...readFileSync(join(root, guide), 'utf8').matchAll(/^```ts\n(.*?)^```/gms)];
  const examples = Object.fromEntries(blocks.map(([, code], i) => [`example${i}.ts`, code]));
  const cwd = folderWith(examples);
  symlinkSync(join(root, 'tests/node_modules'), join(cwd, 'node_modules'));
  const grammar = join(root, 'examples/recipe/syntaxes/recipe.tmLanguage.json');
  execFileSync(await goCommand(), ['build', grammar, '-o', 'recipe.js'], { cwd, stdio: 'pipe' });
  return { cwd, pages: Object.keys(examples).map((name) => join(cwd, name)) };
}

test("the guide's editors fit their types", async () => {
  const { cwd, pages } = await guideProject();
  const flags = '--noEmit --strict --skipLibCheck --target es2022 --module esnext --moduleResolution bundler';
  const tsc = [join(root, 'node_modules/typescript/bin/tsc'), ...flags.split(' '), ...pages];
  const { status, stdout } = spawnSync(process.execPath, tsc, { cwd, encoding: 'utf8' });
  assert.equal(status, 0, stdout);
});

test("the guide's editors colour their text in a browser", async (t) => {
  if (!needs(t, 'chromium')) return;
  const server = await servePages((await guideProject()).pages);
  t.after(() => server.close());
  const browser = await launchChromium();
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  const night = {
    tokenColors: [{ scope: 'entity.name.function.recipe', settings: { foreground: '#ffaa00' } }],
  };
  await page.route('**/night.json', (route) => route.fulfill({ json: night }));
  for (const [i, [text, colour]] of [
    ['step', 'rgb(0, 0, 255)'],
    ['mix', 'rgb(255, 170, 0)'],
    ['step', 'rgb(119, 0, 136)'],
  ].entries()) {
    await page.goto(`${server.origin}/example${i}`);
    await page.waitForFunction(
      ([text, colour]) =>
        [...document.querySelectorAll('span')].some(
          (span) => span.textContent === text && getComputedStyle(span).color === colour,
        ),
      [text, colour],
    );
    const { height } = await page.locator('.monaco-editor, .cm-editor').first().boundingBox();
    assert.ok(height > 19, `example ${i} is ${height} pixels high, which hides its line`);
  }
});
