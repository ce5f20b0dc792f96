// What renderBlock keeps between calls must not show.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { renderBlock } from 'munchlex/block';
import javascript from 'munchlex/langs/javascript';
import { dark } from 'munchlex/themes';

setFlagsFromString('--expose-gc');
const gc = runInNewContext('gc');

test('inherited options do not change a later block', () => {
  const options = { theme: dark, lineNumbers: true };
  renderBlock('js inherited', 'let a', Object.create(options));
  assert.equal(renderBlock('js inherited', 'let a', options), renderBlock('js', 'let a', options));
});

test('a theme that is changed afterwards does not change a block of another theme', () => {
  const theme = { ...dark };
  const first = renderBlock('js changed', 'a', { theme, lineNumbers: true });
  theme.lineNumber = 'red';
  assert.equal(renderBlock('js changed', 'a', { theme: dark, lineNumbers: true }), first);
});

test('the document that a fence was cut from is not kept', () => {
  gc();
  const before = process.memoryUsage().heapUsed;
  for (let i = 0; i < 30; i++) {
    const fence = `js title="example${i}.js"${' '.repeat(500_000)}`.slice(0, 30);
    renderBlock(fence, 'let a', { info: fence.slice(2), title: fence.slice(3) });
  }
  gc();
  assert.ok(process.memoryUsage().heapUsed - before < 5e6);
});

test('a grammar that was given is not kept', async () => {
  const grammars = Array.from({ length: 20 }, () => {
    const grammar = { ...javascript };
    renderBlock(grammar, 'a');
    return new WeakRef(grammar);
  });
  await new Promise(setImmediate);
  gc();
  assert.ok(grammars.filter((grammar) => grammar.deref()).length < 5);
});
