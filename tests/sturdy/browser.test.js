import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { launchChromium } from '../support/browser.js';
import { servePages } from '../support/pages.js';
import { needs, root } from '../support/system.js';

test('Chromium can make, keep and drop thousands of grammars', async (t) => {
  if (!needs(t, 'chromium')) return;
  const server = await servePages([join(root, 'tests/sturdy/many-page.js')]);
  const browser = await launchChromium();
  t.after(() => browser.close().then(server.close));
  const page = await browser.newPage();
  await page.goto(`${server.origin}/many-page`);
  assert.equal(await page.evaluate(() => useMany(2000)), 2200);
});
