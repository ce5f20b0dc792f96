// A fresh page in Chromium: import a bundle, then highlight 20 documentation blocks in five languages, once.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { launchChromium } from '../support/browser.js';
import { root } from '../support/system.js';
import { installedBlocks, spread } from './corpus.js';
import { fiveLanguages, highlighterSources } from './five-languages.js';
import { median, printTable } from './measure.js';

const ROUNDS = Number(process.argv[2] ?? 15);
const bundles = Object.values(highlighterSources).map(
  (source) =>
    buildSync({
      stdin: { contents: `${source} export default highlightIn;`, resolveDir: join(root, 'tests') },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    }).outputFiles[0].text,
);

const installed = installedBlocks();
const blocks = fiveLanguages.flatMap((name) => spread(installed.get(name), 4).map((text) => [name, text]));

// A comment that differs each time keeps the browser from reusing compiled code.
const server = createServer(({ url }, response) => {
  const bundle = bundles[/^\/(\d+)\.js/.exec(url)?.[1]];
  response.writeHead(200, { 'content-type': bundle ? 'text/javascript' : 'text/html' });
  response.end(bundle ? `${bundle}//${Math.random()}` : '<!doctype html>');
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const browser = await launchChromium();

async function timeFreshPage(index) {
  const context = await browser.newContext();
  const page = await context.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const times = await page.evaluate(
    async ([path, blocks]) => {
      const start = performance.now();
      const { default: highlight } = await import(path);
      const imported = performance.now();
      for (const [lang, text] of blocks) highlight(lang, text).charCodeAt(9);
      return [performance.now() - start, imported - start];
    },
    [`/${index}.js`, blocks],
  );
  await context.close();
  return times;
}

try {
  const times = bundles.map(() => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const i of bundles.keys()) times[i].push(await timeFreshPage(i));
  const totals = times.map((all) => median(all.map(([total]) => total)));
  printTable(
    `A fresh page in Chromium ${browser.version()}, with ${blocks.length} blocks`,
    ['highlighter', 'ms', 'of which the import', 'times the time of munchlex', 'bytes, gzipped'],
    Object.keys(highlighterSources).map((name, i) => [
      name,
      totals[i],
      median(times[i].map(([, imported]) => imported)),
      totals[i] / totals[0],
      `${gzipSync(bundles[i], { level: 9 }).length}`,
    ]),
  );
} finally {
  await browser.close();
  server.close();
}
