// Builds the site, serves it on loopback under a path that is not the root, and watches its pages.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { launchChromium } from '../support/browser.js';
import { needs, root } from '../support/system.js';

const base = '/some/deep/path/';

async function start() {
  const vite = await import(pathToFileURL(createRequire(join(root, 'site/package.json')).resolve('vite')));
  const outDir = mkdtempSync(join(tmpdir(), 'munchlex-site-'));
  const site = { root: join(root, 'site'), logLevel: 'error', build: { outDir, emptyOutDir: true } };
  await vite.build(site);
  const server = await vite.preview({
    ...site,
    base,
    appType: 'mpa',
    preview: { host: '127.0.0.1', port: 0 },
  });
  const browser = await launchChromium();
  const stop = async () => {
    await browser.close();
    await server.close();
    rmSync(outDir, { recursive: true });
  };
  return { browser, stop, url: `http://127.0.0.1:${server.httpServer.address().port}${base}` };
}

let started;

after(async () => (await started)?.stop());

/** A test that gets `visit(hash, contextOptions)`. It fails on a console error, or a request outside the site. */
export function siteTest(name, body) {
  test(name, async (t) => {
    if (!needs(t, 'chromium')) return;
    started ??= start();
    const { browser, url } = await started;
    const [faults, requests] = [[], []];
    const visit = async (hash, options) => {
      const context = await browser.newContext({ viewport: { width: 1360, height: 820 }, ...options });
      t.after(() => context.close());
      context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
      context.on('weberror', (error) => faults.push(error.error().stack));
      context.on('request', (request) => requests.push(request.url()));
      context.on(
        'response',
        (response) => response.status() >= 400 && faults.push(`${response.status()} ${response.url()}`),
      );
      const page = await context.newPage();
      await page.goto(url + hash);
      return page;
    };
    await body(visit, requests);
    const outside = requests.filter((address) => !address.startsWith(url) && !/^(blob|data):/.test(address));
    assert.deepEqual([...faults, ...outside], []);
  });
}

export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ['violations'] }));
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  assert.deepEqual(
    serious.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html.slice(0, 200)} ${node.failureSummary}`),
    ),
    [],
  );
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  assert.ok(overflow <= 0, `the page is ${overflow} pixels too wide`);
}

/** Waits until something that the selector matches has the text. */
export const sees = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();

/**
 * Keeps every message with this text from reaching a Web Worker. The page then waits for an answer for ever,
 * as it would for work that never ends, however fast the machine is.
 */
export const stallWorkOn = (page, text) =>
  page.evaluate((text) => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (!JSON.stringify(message).includes(text)) postMessage.call(this, message);
    };
  }, text);

export async function retype(page, label, text) {
  await page.getByRole('textbox', { name: label, exact: true }).focus();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

export async function openFile(page, button, name, contents) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: button }).click(),
  ]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) });
}

export async function downloaded(page, button) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: button }).click(),
  ]);
  return readFileSync(await download.path(), 'utf8');
}
