import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import moo, { toModule } from 'munchlex/moo';
import { folderWith } from '../support/package.js';
import { root } from '../support/system.js';

const types = (lexer, text) => Array.from(lexer.reset(text), ({ type, text }) => `${type}:${text}`).join(' ');

test('a rule that changes the state may match nothing', () => {
  const lexer = moo.states({
    line: { start: { match: /(?=\w)/, next: 'word' }, space: ' ' },
    word: { word: { match: /\w+/, next: 'line' } },
  });
  assert.equal(types(lexer, 'a b'), 'start: word:a space:  start: word:b');
});

test('without the flag u, a pair of surrogates is two characters', () => {
  assert.equal(
    types(moo.compile({ high: /[\ud800-\udbff]/, any: /./ }), 'a😀\udc00'),
    'any:a high:\ud83d any:\ude00 any:\udc00',
  );
  assert.equal(types(moo.compile({ any: /./u }), 'a😀'), 'any:a any:😀');
});

test('a function that throws leaves its token to be taken again', () => {
  let calls = 0;
  const lexer = moo
    .compile({ n: { match: /\d+/, value: (text) => (calls++ ? text : JSON.parse('')) }, s: ' ' })
    .reset('12 3');
  assert.throws(() => lexer.next(), SyntaxError);
  assert.deepEqual([...lexer].map(String), ['12', ' ', '3']);
});

test('nesting has no limit', () => {
  const lexer = moo.states({
    out: { open: { match: '(', push: 'in' }, x: 'x' },
    in: { open: { match: '(', push: 'in' }, close: { match: ')', pop: 1 } },
  });
  const depth = 210_000;
  assert.equal([...lexer.reset(`${'('.repeat(depth)}${')'.repeat(depth)}x`)].at(-1).type, 'x');
});

test('what cannot be exact is refused, with the name of its rule', () => {
  assert.throws(() => moo.compile({ a: 'a', unit: /(?<=px|em)!/ }), {
    name: 'CompileError',
    message: /^rule unit \(\/\(\?<=px\|em\)!\/\): a lookbehind of more than one character/,
  });
  assert.throws(() => moo.compile({ a: 'a' }).setState('b'), /no state is called "b"/);
  assert.throws(() => moo.compile({ a: 'a' }).reset(Buffer.from('a')).next(), /must be a string/);
});

test('rules that were compiled ahead of time run with no engine', () => {
  const rules = `{ name: { match: /[a-z]+/, type: moo.keywords({ keyword: 'if' }) }, n: { match: /\\d+/, value: Number }, s: ' ' }`;
  const folder = folderWith({
    'tables.js': toModule(new Function('moo', `return moo.compile(${rules})`)(moo)).module,
    'main.js': `import moo from 'moo';
      console.log([...moo.compile(${rules}).reset('if x 07')].map(({ type, value }) => type + value).join());
      try { moo.compile({ other: 'x' }); } catch (error) { console.log(error.message); }`,
  });
  const [{ text }] = buildSync({
    entryPoints: [join(folder, 'main.js')],
    alias: { moo: join(folder, 'tables.js') },
    nodePaths: [join(root, 'tests/node_modules')],
    bundle: true,
    minify: true,
    write: false,
  }).outputFiles;
  assert.match(
    execFileSync(process.execPath, { input: text, encoding: 'utf8' }),
    /^keywordif,s ,namex,s ,n7\nmunchlex: these rules \(other…\) were not compiled ahead of time/,
  );
  assert.ok(gzipSync(text).length < 21_000, `it is ${gzipSync(text).length} bytes`);
});
