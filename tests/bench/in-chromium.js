// Opens browser-page.js, which holds the races that run in a browser.
import { fileURLToPath } from 'node:url';
import { launchChromium } from '../support/browser.js';
import { servePages } from '../support/pages.js';

/** Gives `work` a function that calls one of the page's by name, and the browser's version. */
export async function inChromium(work) {
  const server = await servePages([fileURLToPath(new URL('browser-page.js', import.meta.url))]);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(`${server.origin}/browser-page`);
    await page.waitForFunction(() => globalThis.raceTokens);
    const call = (name, ...args) =>
      page.evaluate(([name, json]) => globalThis[name](...JSON.parse(json)), [name, JSON.stringify(args)]);
    return await work(call, browser.version());
  } finally {
    await browser.close();
    server.close();
  }
}
