// Work and memory stay in proportion to the input. These tests count; tests/bench/growth.js times.
import assert from 'node:assert/strict';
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
import { TokenStream } from 'munchlex/stream';
import { watchEngines } from './shapes.js';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

/** The memory of each scanner that has been made, and the bytes of state that they have all copied out. */
const memories = [];
let saved = 0;
const { Instance } = WebAssembly;
WebAssembly.Instance = class {
  constructor(module, imports) {
    const { exports } = new Instance(module, imports);
    this.exports = exports;
    if (!exports.save) return;
    memories.push(new WeakRef(exports.memory));
    const save = () => {
      const image = exports.save();
      saved += new DataView(exports.memory.buffer).getUint32(image + 20, true); // see state.wat
      return image;
    };
    this.exports = { ...exports, save };
  }
};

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

test('a deep stack is not copied for each piece of embedded text', () => {
  for (const [grammar, text] of [
    [php, `<script>${'{'.repeat(5000)}${'<?= 1 ?>;'.repeat(1000)}`],
    [markdown, `> \`\`\`js\n${'> {{{{{\n'.repeat(1000)}`],
  ]) {
    saved = 0;
    const whole = [...tokenize(grammar, text)];
    assert.ok(saved < 10 * text.length, `${saved} bytes were saved`);
    assert.deepEqual(new TokenStream(grammar).end(text), whole);
    assert.ok(saved > 100 * text.length, 'a stream saves its states, and those should have been counted');
  }
});

test('a text that embeds every language makes each scanner once', async () => {
  await Promise.all(languages.map((language) => language.load()));
  const text = languages.map(({ name }) => `\`\`\`${name}\nx\n\`\`\`\n`).join('');
  const before = memories.length;
  highlight(markdown, text.repeat(5));
  assert.ok(memories.length - before <= languages.length);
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

test('thousands of grammars can be used and dropped', async () => {
  const { table } = await compile('a+ -> a');
  const use = (count) => {
    for (let i = 0; i < count; i++) assert.equal(tokenize(load(table), 'aa').length, 1);
  };
  use(100);
  const left = await megabytesLeftBy(() => use(2000));
  assert.ok(left < 2, `${left} MB`);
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
