// Work and memory stay in proportion to the input. These tests count; tests/bench/growth.js times.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { load, tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import { highlight } from 'munchlex/highlight';
import { languages } from 'munchlex/langs';
import javascript from 'munchlex/langs/javascript';
import markdown from 'munchlex/langs/markdown';
import php from 'munchlex/langs/php';
import { Lexer } from 'munchlex/lexer';
import { TokenStream } from 'munchlex/stream';
import { scanners } from '../support/scanners.js';
import { root } from '../support/system.js';
import { watchEngines } from './shapes.js';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

const { memories } = scanners;

/** Counts the bytes that some work copies in and out of the scanner's memory. */
function bytesCopiedBy(work) {
  const { prototype } = Uint8Array;
  const { slice, set } = prototype;
  let copied = 0;
  prototype.slice = function (...range) {
    const copy = slice.apply(this, range);
    copied += copy.length;
    return copy;
  };
  prototype.set = function (source, at) {
    copied += source.length;
    set.call(this, source, at);
  };
  try {
    work();
  } finally {
    delete prototype.slice;
    delete prototype.set;
  }
  return copied;
}

async function megabytesHeld() {
  await new Promise(setImmediate); // a WeakRef holds on until the task ends
  collect();
  const wasm = memories.reduce((sum, memory) => sum + (memory.deref()?.buffer.byteLength ?? 0), 0);
  return (process.memoryUsage().heapUsed + wasm) / 2 ** 20;
}

async function megabytesLeftBy(work) {
  const before = await megabytesHeld();
  await work();
  return (await megabytesHeld()) - before;
}

test('a deep stack is not copied for each chunk, or each piece of embedded text', () => {
  const depth = 50_000;
  for (const [grammar, opening, chunk] of [
    [javascript, '{'.repeat(depth), 'f(1);\n'],
    [php, `<script>${'{'.repeat(depth)}`, '<?= 1 ?>;'],
    [markdown, `> \`\`\`js\n> ${'{'.repeat(depth)}\n`, '> {{{{{\n'],
  ]) {
    const chunks = [opening, ...Array(300).fill(chunk), '}'.repeat(depth), '/a/'];
    const stream = new TokenStream(grammar);
    let tokens;
    const copied = bytesCopiedBy(() => {
      tokens = [...chunks.flatMap((text) => stream.write(text)), ...stream.end()];
    });
    const stackBytes = 4 * depth;
    assert.ok(
      copied > stackBytes && copied < (chunks.length * stackBytes) / 8,
      `${copied} bytes were copied`,
    );
    assert.deepEqual(tokens, [...tokenize(grammar, chunks.join(''))]);
  }
});

test('scans with deep stacks can take turns', async () => {
  const grammar = await compile(
    '"(" -> open push(round)\n"[" -> open push(square)\nmode round\nx -> round pop\ninclude main\nmode square\nx -> square pop\ninclude main',
  );
  const scans = ['(', '[', '(['].map((open) => {
    const chunks = [3000, -700, 1500, -1030, 10, -2780].map((n) => (n > 0 ? open : 'x').repeat(Math.abs(n)));
    return { chunks, stream: new TokenStream(grammar), tokens: [] };
  });
  for (let i = 0; i < 6; i++)
    for (const scan of scans) scan.tokens.push(...scan.stream.write(scan.chunks[i]));
  for (const { chunks, stream, tokens } of scans)
    assert.deepEqual([...tokens, ...stream.end()], [...tokenize(grammar, chunks.join(''))]);
});

const scannerMegabytes = () => memories.at(-1).deref().buffer.byteLength / 2 ** 20;

test('every language, used on a snippet again and again, shares one scanner of under 32 MB', async () => {
  const uses = await Promise.all(
    languages.map(async ({ name, load }) => [
      await load(),
      readFileSync(join(root, `core/langs/${name}.sample`), 'utf8'),
    ]),
  );
  tokenize(javascript, `'${'a'.repeat(2e7)}`); // so that the next scanner is a new one
  const before = memories.length;
  for (let round = 0; round < 3; round++) {
    for (const [grammar, sample] of uses) {
      highlight(grammar, sample);
      assert.ok([...new Lexer(grammar, sample)].length);
    }
  }
  assert.equal(memories.length, before + 1);
  assert.ok(scannerMegabytes() < 32, `${scannerMegabytes()} MB`);
});

test('lexers hold no scanner, however many there are and however long a token was', async () => {
  const { table } = await compile('a+ -> a\n" " -> skip');
  const lexers = [];
  const left = await megabytesLeftBy(() => {
    for (let i = 0; i < 300; i++) lexers.push(new Lexer(load(table), 'a aa'));
    for (const lexer of lexers) assert.equal(lexer.next().text, 'a');
    const long = new Lexer(load(table), 'a'.repeat(3e7));
    assert.equal(long.next().text.length, 3e7);
    lexers.push(long.reset('a aa'));
  });
  assert.ok(left < 10, `${left} MB`);
  assert.equal(lexers[0].next().text, 'aa');
});

test('a million calls leak nothing', async () => {
  const call = (i) => (i % 2 ? tokenize : highlight)(javascript, `f(${i}, \`\${`);
  for (let i = 0; i < 1e4; i++) call(i);
  const left = await megabytesLeftBy(() => {
    for (let i = 0; i < 1e6; i++) call(i);
  });
  assert.ok(left < 1, `${left} MB`);
});

test('one huge token does not keep its memory', async () => {
  const left = await megabytesLeftBy(() => {
    const text = `'${'é'.repeat(8e6)}`;
    tokenize(javascript, text);
    highlight(javascript, text);
    tokenize(markdown, `\`\`\`js\n${text}`);
  });
  assert.ok(left < 10, `${left} MB`);
});

test('thousands of grammars can be used and dropped, within the same bound', async () => {
  const { table } = await compile('a+ -> a');
  const use = (count) => {
    for (let i = 0; i < count; i++) assert.equal(tokenize(load(table), 'aa').length, 1);
  };
  use(100);
  const left = await megabytesLeftBy(() => use(10_000));
  assert.ok(left < 32, `${left} MB`);
});

test('compiling in a loop holds no more than one small engine', async () => {
  const megabytes = watchEngines();
  await compile(`#${'x'.repeat(5e7)}`).catch(() => {}); // so that the next engine is a watched one
  await compile('a -> a');
  megabytes();
  const left = await megabytesLeftBy(async () => {
    for (let i = 0; i < 300; i++) await compile(`#${'x'.repeat(2e5)}\n"/*" ~"*/" -> comment${i}`);
  });
  const most = megabytes();
  assert.ok(most > 0 && most <= 64 && left < 5, `${most} MB in the engine, and ${left} MB left outside it`);
});
