import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { launchChromium } from '../support/browser.js';
import { servePages } from '../support/pages.js';
import { goSource, needs, root } from '../support/system.js';
import { checkCases } from './parity-page.js';

const realFiles = [
  ['go', join(goSource(), 'net/http/server.go')],
  ['go', join(goSource(), 'unicode/utf8/utf8_test.go')],
  ['go', join(goSource(), 'bytes/bytes_test.go')],
  ['javascript', 'tests/node_modules/@babel/parser/lib/index.js'],
  ['typescript', 'js/lexer.ts'],
  ['json', 'tests/package-lock.json'],
  ['markdown', 'docs/grammar.md'],
  ['markdown', 'docs/lexer.md'],
  ['html', join(goSource(), '../doc/go_spec.html')],
];
const json = execFileSync('go', ['run', './core/internal/generate/scans', ...realFiles.flat()], {
  cwd: root,
  encoding: 'utf8',
  maxBuffer: 1 << 28,
});

test("in Node, the package gives Go's tables and tokens", async () => {
  assert.ok((await checkCases(JSON.parse(json))) > 200_000);
});

test("in Chromium, the package gives Go's tables and tokens", async (t) => {
  if (!needs(t, 'chromium')) return;
  const server = await servePages([join(root, 'tests/js/parity-page.js')]);
  const browser = await launchChromium();
  t.after(() => browser.close().then(server.close));
  const page = await browser.newPage();
  await page.goto(`${server.origin}/parity-page`);
  assert.ok((await page.evaluate((cases) => checkCases(JSON.parse(cases)), json)) > 200_000);
});
