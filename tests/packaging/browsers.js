// Bundles a script from a project, and runs it in Chromium and in Firefox.
import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { after } from 'node:test';
import { launchWithPuppeteer } from '../support/browser.js';
import { servePages } from '../support/pages.js';
import { needs } from '../support/system.js';

const browsers = {};
after(() => Promise.all(Object.values(browsers).map(async (browser) => (await browser).close())));

/** Gives what a page has logged, once that is so many lines. An error on the page rejects. */
async function logsOf(program, url, lineCount) {
  browsers[program] ??= launchWithPuppeteer(program);
  const tab = await (await browsers[program]).newPage();
  let logs = '';
  const logged = new Promise((resolve, reject) => {
    tab.on('pageerror', reject).on('console', (message) => {
      if (message.type() === 'log') logs += `${message.text()}\n`;
      if (logs.split('\n').length >= lineCount) resolve();
    });
  });
  await Promise.all([logged, tab.goto(url, { timeout: 0 })]);
  await tab.close();
  return logs;
}

export async function assertLogsInBrowsers(t, script, expected) {
  const { origin, close } = await servePages([script]);
  t.after(close);
  const url = `${origin}/${basename(script, '.js')}`;
  for (const program of ['chromium', 'firefox-esr']) {
    await t.test(program, { timeout: 300_000 }, async (t) => {
      if (needs(t, program)) assert.equal(await logsOf(program, url, expected.split('\n').length), expected);
    });
  }
}
