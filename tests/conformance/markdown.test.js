import assert from 'node:assert/strict';
import { test } from 'node:test';
import { needs } from '../support/system.js';
import { filesUnder, packages, spread } from './files.js';
import { compareMarkdown } from './markdown.js';

test('markdown finds the fences, headings and code that markdown-it does', async (t) => {
  if (!needs(t, 'go')) return;
  const { compared, wrong } = await compareMarkdown(spread(filesUnder(packages, /\.md$/), 1e6));
  assert.ok(compared >= 1000, `only ${compared} were compared`);
  // A scanner cannot follow every nesting of lists and quotes.
  assert.ok(wrong.length <= compared / 500, wrong.join('\n'));
});
