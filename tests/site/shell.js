import assert from 'node:assert/strict';
import { deflateSync } from 'node:zlib';
import { assertAccessible, retype, sees, siteTest } from './harness.js';

const link = (view, fields) => `#/${view}?${deflateSync(JSON.stringify(fields)).toString('base64url')}`;
const markup = '</pre></text><img src=x id=injected>&lt;';

for (const [colorScheme, width] of [
  ['light', 1360],
  ['dark', 360],
]) {
  siteTest(`every view is accessible and fits, ${colorScheme} and ${width} pixels wide`, async (visit) => {
    const page = await visit('#/playground', { colorScheme, viewport: { width, height: 800 } });
    await page.locator('#token-1').click();
    for (const [view, ready] of [
      ['Playground', '.reads'],
      ['Automata', '.view:has(.costs table) .drawing svg'],
      ['Highlighting', '.highlighting .cm-line span'],
    ]) {
      await page.getByRole('link', { name: view }).press('Enter');
      await page.locator(ready).first().waitFor();
      await assertAccessible(page);
    }
  });
}

siteTest('heavy parts load on demand', async (visit, requests) => {
  const loaded = () =>
    ['layout-worker', 'monaco', 'race-worker'].filter((part) => requests.some((url) => url.includes(part)));
  const page = await visit('#/playground');
  await sees(page, '.grammar .status', 'Compiled');
  assert.deepEqual(loaded(), []);
  await page.getByRole('link', { name: 'Automata' }).click();
  await page.locator('.drawing svg').waitFor();
  await page.getByRole('link', { name: 'Highlighting' }).click();
  await page.locator('.highlighting .cm-line').first().waitFor();
  assert.deepEqual(loaded(), ['layout-worker']);
});

siteTest('the choice of colours outlasts a reload', async (visit) => {
  const page = await visit('#/automata', { colorScheme: 'light' });
  const background = () => page.locator('body').evaluate((body) => getComputedStyle(body).backgroundColor);
  const light = await background();
  await page.getByRole('button', { name: 'Switch to dark' }).click();
  await page.reload();
  await page.getByRole('button', { name: 'Switch to light' }).waitFor();
  assert.notEqual(await background(), light);
});

siteTest(
  'a shared link brings the work to another browser, and leaves that browser’s own work alone',
  async (visit) => {
    const sender = await visit('#/playground', { apart: {} });
    await retype(sender, 'Input', 'let shared = "é😀"');
    await sender.getByRole('button', { name: 'Share' }).click();
    await sees(sender, '.toast', 'The link is');

    const own = await visit('#/playground');
    await retype(own, 'Input', 'let mine');
    const [opened, later] = [await own.context().newPage(), await own.context().newPage()];
    await opened.goto(sender.url());
    await sees(opened, '.input .cm-line', 'let shared = "é😀"');
    await opened.reload();
    await sees(opened, '.input .cm-line', 'let shared');
    await later.goto(own.url());
    await sees(later, '.input .cm-line', 'let mine');
  },
);

siteTest('a shared link’s content stays text', async (visit) => {
  const grammar = `"${markup}" -> "${markup}" error("${markup}")\n[^]+ -> other`;
  for (const [view, fields, selector] of [
    ['playground', { grammar, input: markup, example: markup, syntax: markup }, '.token-table'],
    ['playground', { grammar: `( ${markup}\nextends "${markup}"` }, '.problems'],
    ['automata', { kind: 'grammar', grammar, as: 'mdd', input: markup, mode: markup }, '.drawing'],
    ['automata', { kind: '__proto__', pattern: `[${markup}]`, as: 'constructor', other: markup }, '.drawing'],
    ['highlighting', { text: markup, language: markup, theme: markup, editor: 'html' }, '.highlighting pre'],
  ]) {
    const page = await visit(link(view, fields));
    await sees(page, selector, '<img src=x id=injected>');
    assert.equal(await page.locator('#injected').count(), 0);
  }
});

siteTest('a damaged link is refused, and the view still works', async (visit) => {
  const page = await visit(link('playground', { input: 'cut short' }).slice(0, -6));
  await sees(page, '.toast', 'damaged');
  await sees(page, '.token-table', 'größe');
});
