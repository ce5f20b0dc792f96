import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { needs } from '../support/system.js';
import { compare } from './tally.js';

async function disagreements(t, text, spans, unit) {
  const folder = mkdtempSync(join(tmpdir(), 'munchlex-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'a.json');
  writeFileSync(path, text);
  const tally = await compare('json', [path, path], { unit, judge: () => [spans, null] });
  assert.deepEqual([tally.files, tally.refused], [1, 1]);
  return tally.disagreements.map(({ what }) => what);
}

test('mistakes count in both directions, once for each token', async (t) => {
  if (!needs(t, 'go')) return;
  const spans = [
    ['number', 1, 2],
    ['comment', 4, 10],
    ['unjudged', 20, 21],
  ];
  assert.deepEqual(await disagreements(t, '[1, "a\\nb", "c\\nd", 2, ?]', spans), [
    'missed comment, as string',
    'invented string',
    'invented error',
  ]);
});

test('offsets agree after a byte-order mark and wide characters, in every unit', async (t) => {
  if (!needs(t, 'go')) return;
  for (const [unit, end] of Object.entries({ utf16: 5, bytes: 8, codepoints: 4 })) {
    const spans = [
      ['string', 0, end],
      ['number', end + 1, end + 2],
    ];
    assert.deepEqual(await disagreements(t, '\uFEFF"é😀",1', spans, unit), [], unit);
  }
});
