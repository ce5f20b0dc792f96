// The race against moo, in Chromium.
import { megabytesOfJavaScript } from './corpus.js';
import { inChromium } from './in-chromium.js';
import { printTable } from './measure.js';

await inChromium(async (call, version) => {
  const { arrays, objects, moo } = await call('raceTokens', [megabytesOfJavaScript()]);
  printTable(
    `Tokenizing in Chromium ${version}`,
    ['into', 'times as fast as moo'],
    [
      ['arrays', moo / arrays],
      ['objects', moo / objects],
    ],
  );
});
