import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { needs } from '../support/system.js';
import { agreement, percent } from './agreement.js';
import { verdictsOn } from './verdicts.js';

function newCache(t) {
  const folder = mkdtempSync(join(tmpdir(), 'munchlex-'));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Each file's judge, and a letter for the kind of each character: a dot for code, and `u` if it is unjudged. */
async function letters(language, texts, cache) {
  const files = texts.map((text) => ({ text }));
  const verdicts = await verdictsOn(files, language, cache);
  const spell = (kinds) => kinds.map((kind) => (kind === 'code' ? '.' : kind[0])).join('');
  return files.map((file) => [verdicts.get(file).judge, spell(verdicts.get(file).kinds)]);
}

test('a parser judges what it can parse, and two highlighters judge the rest', async (t) => {
  if (!needs(t, 'pygmentize')) return;
  const cache = newCache(t);
  const texts = ['if(a)"😀"else 1#c', '}"😀"*1#c'];
  const expected = [
    ['tree-sitter', 'kk...sssskkkk.ncc'],
    ['shiki & pygments', '.ssss.ncc'],
  ];
  assert.deepEqual(await letters('r', texts, cache), expected);
  assert.equal(readdirSync(cache).length, 3);
  assert.deepEqual(await letters('r', texts, cache), expected, 'from the cache');
});

test('a character on which two highlighters differ is not judged', async (t) => {
  assert.deepEqual(await letters('jsx', ['"😀"+1+this'], newCache(t)), [['babel', 'ssss.n.kkkk']]);
  assert.deepEqual(await letters('jsx', [')"😀"+1+this'], newCache(t)), [['shiki & prism', '.ssss.n.uuuu']]);
});

test('the share counts characters, and no white space', async (t) => {
  if (!needs(t, 'go')) return;
  const result = await agreement('json', [{ path: 'a', text: '[1, "a b", ?]' }], newCache(t));
  assert.deepEqual([result.marked, result.markedSame], [5, 5]);
  assert.deepEqual(
    result.disagreements.map(({ text }) => text),
    ['?'],
  );
  assert.equal(percent(99_499, 100_000), '99.49%');
});
