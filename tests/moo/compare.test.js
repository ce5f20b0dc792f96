// Holds munchlex/moo to real moo, on random rules and on the lexers of published packages.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import theirs from 'moo';
import ours from 'munchlex/moo';
import { randomLexer, randomText, seeded, transcript } from './random.js';

// Moo itself takes exponential time on a few later seeds, such as 321.
const [first, last] = (process.env.MOO_SEEDS ?? '0-40').split('-').map(Number);

test('random rules give the same tokens, states and errors', (t) => {
  let compared = 0;
  for (let seed = first; seed < last; seed++) {
    const make = randomLexer(seed);
    let want;
    try {
      want = make(theirs)[0];
    } catch {
      assert.throws(() => make(ours), `seed ${seed}`);
      continue;
    }
    const [got, names] = make(ours);
    for (let i = 0; i < 40; i++) {
      const text = randomText(seeded(1000 * seed + i));
      const run = (lexer) => transcript(lexer, text, names, i % 2 ? seeded(i) : undefined);
      assert.deepEqual(run(got), run(want), `seed ${seed}, text ${i}: ${JSON.stringify(text)}`);
    }
    compared++;
  }
  t.diagnostic(`${compared} sets of rules`);
  assert.ok(compared > (last - first) / 2);
});

const require = createRequire(import.meta.url);

/** Loads a package's file afresh, with a moo of our choice in place of its own. */
function loadWith(moo, name) {
  const path = require.resolve(name);
  for (const loaded of Object.keys(require.cache))
    if (loaded.startsWith(dirname(path))) delete require.cache[loaded];
  const lexers = [];
  const noting =
    (method) =>
    (...args) =>
      lexers[lexers.push(moo[method](...args)) - 1];
  const exports = { ...moo, compile: noting('compile'), states: noting('states') };
  require.cache[createRequire(path).resolve('moo')] = { exports, loaded: true };
  const loaded = require(path);
  assert.ok(lexers.length > 0, `${name} uses moo`);
  return loaded;
}

function outcome(work) {
  try {
    return JSON.stringify(work());
  } catch (error) {
    return error.message;
  }
}

function assertAlike(name, texts, use) {
  const [got, want] = [ours, theirs].map((moo) => loadWith(moo, name));
  for (const text of texts)
    assert.equal(
      outcome(() => use(got, text)),
      outcome(() => use(want, text)),
      text,
    );
  assert.doesNotThrow(() => use(got, texts[0]));
}

/** Each text, and then each with its end cut off, which is mostly an error. */
const withCuts = (texts) => [
  ...texts,
  ...texts.flatMap((text) => [0.3, 0.7].map((part) => text.slice(0, part * text.length))),
];

test("nearley's own lexer", () => {
  const folder = join(dirname(require.resolve('nearley/package.json')), 'builtin');
  const texts = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  assertAlike('nearley/lib/nearley-language-bootstrapped.js', withCuts(texts), ({ Lexer }, text) => [
    ...Lexer.reset(text),
  ]);
});

test('pgsql-ast-parser', () => {
  const texts = [
    `select a.b, "Col ""x""", 1.5e3, .5 from t a -- note\n where x <> 'it''s' and y::int >= $1 /* a /* b */ c */ order by 1`,
    `insert into t (a, b) values (E'a\\n😀', '{1,2}'::int[]) on conflict do nothing returning *;`,
    `create function f() returns int as $$ select 1 $$ language sql; select j->>'a', j #>> '{a}', interval '1 day 02:03'`,
    'select § from t',
  ];
  assertAlike('pgsql-ast-parser', withCuts(texts), ({ parse }, text) =>
    parse(text, { locationTracking: true }),
  );
});

test('@messageformat/parser', () => {
  const texts = [
    "Hi {name}, it''s '{quoted}' {n, plural, offset:1 =0 {none} one {# 😀} other {# of {total, number, ::percent}}}",
    '{g, select,\n  male {il}\n  other {{名前}}}\n{d, date, short}',
    '{a, selectordinal, one {#st} other {#th}} } {',
  ];
  assertAlike('@messageformat/parser', withCuts(texts), ({ parse }, text) => parse(text));
});
