// Uses the tarball in Chromium, through each bundler as docs/bundlers.md sets it up, and through none.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFile, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import * as vite from 'vite';
import webpack from 'webpack';
import { launchChromium, PATIENCE } from '../support/browser.js';
import { codeBlocks, filesIn, projectWith, run, tool } from '../support/package.js';
import { needs, root } from '../support/system.js';
import { tour, tourOutput } from './tour.js';

const page = (script) => `<meta charset="utf-8"><link rel="icon" href="data:,">${script}`;
const manual = filesIn('docs/bundlers.md');
const bundledOutput = [tourOutput, 'number operator number'];

function bundledProject(script) {
  const main = `import './tour.js';\n${manual['main.js']}`;
  return projectWith({ ...manual, 'tour.js': tour, 'main.js': main, 'index.html': page(script) });
}

let browser;
after(async () => (await browser)?.close());

/** Opens a page, and checks what it logs. Any error on it fails the test. */
async function assertLogs(url, expected) {
  browser ??= launchChromium();
  const tab = await (await browser).newPage();
  const logs = [];
  const logged = new Promise((resolve, reject) => {
    tab.on('pageerror', reject).on('console', (message) => {
      if (message.type() === 'error') reject(new Error(message.text()));
      if (message.type() === 'log' && logs.push(message.text()) === expected.length) resolve();
    });
  });
  await Promise.all([logged, tab.goto(url)]).finally(() => tab.close());
  assert.deepEqual(logs, expected);
}

async function serve(t, folder) {
  const server = createServer(({ url }, response) =>
    readFile(join(folder, url === '/' ? 'index.html' : url), (error, contents) => {
      response.writeHead(error ? 404 : 200, {
        'content-type': url.endsWith('.js') ? 'text/javascript' : 'text/html',
      });
      response.end(contents);
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

const inChromium = (name, body) =>
  test(name, { timeout: 2 * PATIENCE }, (t) => (needs(t, 'chromium') ? body(t) : undefined));

inChromium('vite build', async (t) => {
  const folder = await bundledProject('<script type="module" src="/main.js"></script>');
  await run(folder, [tool('vite'), 'build']);
  await assertLogs(await serve(t, join(folder, 'dist')), bundledOutput);
});

inChromium("Vite's dev server", async (t) => {
  const folder = await bundledProject('<script type="module" src="/main.js"></script>');
  const server = await vite.createServer({
    root: folder,
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0 },
  });
  t.after(() => server.close());
  await server.listen();
  await assertLogs(server.resolvedUrls.local[0], bundledOutput);
});

inChromium('esbuild', async (t) => {
  const folder = await bundledProject('<script type="module" src="dist/main.js"></script>');
  symlinkSync(join(root, 'tests/node_modules/esbuild'), join(folder, 'node_modules/esbuild'));
  await run(folder, ['node', 'build.js']);
  await assertLogs(await serve(t, folder), bundledOutput);
});

inChromium('webpack', async (t) => {
  const folder = await bundledProject('<script src="dist/main.js"></script>');
  const { default: config } = await import(pathToFileURL(join(folder, 'webpack.config.js')));
  const quick = { mode: 'production', optimization: { minimize: false }, performance: false };
  const stats = await promisify(webpack)({
    ...config,
    ...quick,
    context: folder,
    output: { path: join(folder, 'dist') },
  });
  assert.ok(!stats.hasErrors() && !stats.hasWarnings(), stats.toString('errors-warnings'));
  await assertLogs(await serve(t, folder), bundledOutput);
});

inChromium('a bare script', async (t) => {
  const byPath = tour.replace(
    /'munchlex\/?(.*)'/g,
    (_, name) => `'/node_modules/munchlex/dist/${name || 'index'}.js'`,
  );
  const scripts = `${codeBlocks('docs/bundlers.md', 'html')[0]}<script type="module">${byPath}</script>`;
  await assertLogs(await serve(t, await projectWith({ 'index.html': page(scripts) })), ['x', tourOutput]);
});
