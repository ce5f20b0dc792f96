import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import { root } from '../support/system.js';

/** The source files that one imports, for their types too. */
const importsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/from '(\.[^']*)\.js'/g)]
    .map(([, path]) => join(dirname(file), `${path}.ts`))
    .filter(existsSync);

/** Returns a way of imports from a file to the target, if there is one. */
function wayTo(target, file, seen = new Set()) {
  for (const next of importsOf(file).filter((name) => !seen.has(name))) {
    const way = next === target ? [] : wayTo(target, next, seen.add(next));
    if (way) return [relative(root, next), ...way];
  }
  return undefined;
}

test('no file of the lexers or their errors is in a circle of imports', () => {
  const files = readdirSync(join(root, 'js'), { recursive: true }).filter((name) =>
    /^(faces.|adapters.)?(lexer|errors|moo).*\.ts$/.test(name),
  );
  assert.ok(files.length > 10);
  for (const file of files.map((name) => join(root, 'js', name)))
    assert.equal(wayTo(file, file)?.join(' → '), undefined);
});

test('the highlighter bundles no error code, and tokenize no repairs', () => {
  const bundled = (name) => {
    const stdin = { contents: `export * from '${name}'`, resolveDir: join(root, 'tests') };
    return buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles[0].text;
  };
  const has = (name) =>
    ['unexpected_text', 'is not closed', 'swapping'].map((words) => bundled(name).includes(words));
  assert.deepEqual(has('munchlex/highlight'), [false, false, false]);
  assert.deepEqual(has('munchlex'), [true, true, false]);
  assert.deepEqual(has('munchlex/lexer'), [true, true, true]);
});

test('lexers hold no machine, however many there are or how long a token was', () => {
  const program = `
    import { load } from 'munchlex';
    import json from 'munchlex/langs/json';
    import { Lexer } from 'munchlex/lexer';
    const lexers = Array.from({ length: 300 }, () => new Lexer(load(json.table), '[1, 2]'));
    for (const lexer of lexers) lexer.next();
    lexers[0].reset('"' + 'a'.repeat(30e6) + '" 1').next();
    gc();
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(process.memoryUsage().external, lexers.map((lexer) => lexer.next().text).length);`;
  const flags = [
    '--expose-gc',
    '--no-concurrent-array-buffer-sweeping',
    '--input-type=module',
    '-e',
    program,
  ];
  const [bytes] = execFileSync(process.execPath, flags, { cwd: join(root, 'tests'), encoding: 'utf8' }).split(
    ' ',
  );
  assert.ok(Number(bytes) < 32e6, `${bytes} bytes are held`);
});
