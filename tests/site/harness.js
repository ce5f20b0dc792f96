// Builds the site, serves it on loopback under a path that is not the root, and watches its pages.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../support/browser.js';
import { folderWith } from '../support/package.js';
import { needs, root } from '../support/system.js';

const base = '/some/deep/path/';
const wide = { width: 1360, height: 820 };

/** What the pages of the present test have reported, and asked for. */
let [faults, requests] = [[], []];

async function serveSite() {
  const vite = await import(pathToFileURL(createRequire(join(root, 'site/package.json')).resolve('vite')));
  const outDir = folderWith();
  const site = { root: join(root, 'site'), logLevel: 'error', build: { outDir, emptyOutDir: true } };
  await vite.build(site);
  writeFileSync(join(outDir, 'blank.html'), '<link rel="icon" href="data:,">');
  writeFileSync(join(outDir, 'axe.js'), readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js'))));
  // The browser then keeps each script compiled, and Vite compresses nothing.
  const headers = { 'Cache-Control': 'max-age=3600', 'Content-Encoding': 'identity' };
  return vite.preview({ ...site, base, appType: 'mpa', preview: { host: '127.0.0.1', port: 0, headers } });
}

async function watchedPage(browser, options) {
  const context = await browser.newContext({ viewport: wide, reducedMotion: 'reduce', ...options });
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('weberror', (error) => faults.push(error.error().stack));
  context.on('request', (request) => requests.push(request.url()));
  context.on(
    'response',
    (response) => response.status() >= 400 && faults.push(`${response.status()} ${response.url()}`),
  );
  return context.newPage();
}

async function start() {
  const server = await serveSite();
  const browser = await launchChromium();
  const page = await watchedPage(browser);
  const devTools = await page.context().newCDPSession(page);
  const origin = `http://127.0.0.1:${server.httpServer.address().port}`;
  // A new page would cost twice what the site takes to start, so the tests share one, which forgets each of them.
  const forget = async () => {
    for (const other of page.context().pages()) if (other !== page) await other.close();
    await page.goto(`${origin}${base}blank.html`);
    await page.evaluate(() => [sessionStorage, localStorage].map((storage) => storage.clear()));
    await devTools.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb' });
  };
  const stop = () => browser.close().then(() => server.close());
  return { browser, page, forget, stop, url: origin + base };
}

let started;

after(async () => (await started)?.stop());

/**
 * A test that gets `visit(hash, options)`, which opens the site with nothing stored, in the place of the last visit.
 * With `apart`, which holds options of a Playwright context, it does so in another browser.
 * The test fails on a console error, or a request outside the site.
 */
export function siteTest(name, body) {
  test(name, async (t) => {
    if (!needs(t, 'chromium')) return;
    started ??= start();
    const { browser, page: shared, forget, url } = await started;
    [faults, requests] = [[], []];
    let isUsed = false;
    const visit = async (hash, { apart, colorScheme = 'light', viewport = wide } = {}) => {
      const page = apart ? await watchedPage(browser, apart) : shared;
      if (apart) t.after(() => page.context().close());
      else if (isUsed) await forget();
      isUsed ||= !apart;
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize(viewport);
      await page.goto(url + hash);
      return page;
    };
    t.after(forget);
    await body(visit, requests);
    const outside = requests.filter((address) => !address.startsWith(url) && !/^(blob|data):/.test(address));
    assert.deepEqual([...faults, ...outside], []);
  });
}

/** Runs in the page. */
async function seriousViolations(base) {
  if (!globalThis.axe) await import(`${base}axe.js`);
  // The rule for regions is slow, and what it finds is never serious.
  const options = { resultTypes: ['violations'], rules: { region: { enabled: false } } };
  const { violations } = await globalThis.axe.run(options);
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html.slice(0, 200)} ${node.failureSummary}`),
    );
}

export async function assertAccessible(page) {
  assert.deepEqual(await page.evaluate(seriousViolations, base), []);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  assert.ok(overflow <= 0, `the page is ${overflow} pixels too wide`);
}

/** Waits until a function gives true in the page. Playwright's own way would draw a frame for each look. */
export const until = (page, holds, argument) => page.waitForFunction(holds, argument, { polling: 40 });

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
