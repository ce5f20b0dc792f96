// Uses the installed package from CommonJS, in Node and in Jest, as docs/bundlers.md says to.
import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { filesIn, projectWith, run, tool, writeFiles } from '../support/package.js';
import { root } from '../support/system.js';

const moreTests = `
const { load, tokenize } = require('munchlex');
const { compile, toModule } = require('munchlex/compiler');
const { highlight } = require('munchlex/highlight');
const { Lexer } = require('munchlex/lexer');
const { TokenStream } = require('munchlex/stream');
const { dark } = require('munchlex/themes');
const html = require('munchlex/langs/html');

const types = (tokens) => [...tokens].map(({ type }) => type);

test('a module is as good as its grammar', () => {
  const text = '<script>let é</script>';
  const want = types(tokenize(html.default, text));
  const stream = new TokenStream(html);
  expect(want).toContain('keyword');
  expect(types(new Lexer(html, text))).toEqual(want);
  expect(types([...stream.write(new TextEncoder().encode(text)), ...stream.end()])).toEqual(want);
  const options = { theme: dark, lineNumbers: true };
  expect(highlight(html, text, options)).toBe(highlight(html.default, text, options));
});

test('grammars compile and load', async () => {
  const grammar = await compile(Buffer.from('[0-9]+ -> number'));
  expect(types(tokenize(load(Buffer.from(grammar.table)), '1'))).toEqual(['number']);
  expect(await toModule({ default: grammar })).toEqual(await toModule(grammar));
}, 120_000);
`;

const project = writeFiles(await projectWith({ ...filesIn('docs/bundlers.md'), 'more.test.js': moreTests }), {
  'package.json': '{ "private": true }',
});

test('require() in Node', { skip: !process.features.require_module }, async () => {
  assert.equal(await run(project, ['node', '--no-warnings', 'count.cjs']), '5\n');
});

test('every entry that needs no peer can be required', {
  skip: !process.features.require_module,
}, async () => {
  const script = `for (const [name, { default: file }] of Object.entries(require('munchlex/package.json').exports))
    if (file && !/[*]|react|codemirror/.test(name)) require('munchlex' + name.slice(1));`;
  await run(project, ['node', '--no-warnings', '--eval', script]);
});

test("nearley's default output requires munchlex/moo", {
  skip: !process.features.require_module,
}, async () => {
  writeFiles(project, {
    'sum.ne': `@{% const moo = require('munchlex/moo');
      const lexer = moo.compile({ number: { match: /[0-9]+/, value: Number }, plus: '+' }); %}
      @lexer lexer
      sum -> %number "+" %number {% ([a, , b]) => a.value + b.value %}`,
  });
  await run(project, [tool('nearleyc'), 'sum.ne', '-o', 'sum.js']);
  const script = `const { Grammar, Parser } = require(${JSON.stringify(join(root, 'tests/node_modules/nearley'))});
    console.log(new Parser(Grammar.fromCompiled(require('./sum.js'))).feed('40+2').results);`;
  assert.equal(await run(project, ['node', '--no-warnings', '--eval', script]), '[ 42 ]\n');
});

test('Jest with jsdom', async () => {
  for (const name of ['@babel/preset-env', 'jest-environment-jsdom']) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(root, 'tests/node_modules', name), link);
  }
  const flags = ['--json', '--runInBand', '--no-watchman', '--cacheDirectory', join(project, 'cache')];
  const { numPassedTests } = JSON.parse(await run(project, [tool('jest'), ...flags]));
  assert.equal(numPassedTests, 3);
});
