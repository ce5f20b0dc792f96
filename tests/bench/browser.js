// The races against moo and @pierre/highlights, in Chromium.
import { fileURLToPath } from 'node:url';
import { launchChromium } from '../support/browser.js';
import { servePages } from '../support/pages.js';
import { mainLanguages, megabytesOfJavaScript, sampleOf } from './corpus.js';
import { geometricMean, printTable } from './measure.js';

const server = await servePages([fileURLToPath(new URL('browser-page.js', import.meta.url))]);
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  await page.goto(`${server.origin}/browser-page`);
  await page.waitForFunction(() => globalThis.raceTokens);
  const { arrays, objects, moo } = await page.evaluate((text) => raceTokens([text]), megabytesOfJavaScript());
  const rows = [
    ['token arrays, against moo', moo / arrays],
    ['token objects, against moo', moo / objects],
  ];
  for (const lang of mainLanguages) {
    const times = await page.evaluate((args) => raceHighlights(...args), [lang, sampleOf(lang, 20)]);
    rows.push([
      `highlighting ${lang}, against @pierre/highlights`,
      geometricMean(times.map((ms) => ms.pierre / ms.munchlex)),
    ]);
  }
  printTable(`In Chromium ${browser.version()}`, ['race', 'times as fast'], rows);
} finally {
  await browser.close();
  server.close();
}
