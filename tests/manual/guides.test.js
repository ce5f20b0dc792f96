// Follows the guides in a new project, with the package installed from its tarball.
import assert from 'node:assert/strict';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { launchChromium } from '../support/browser.js';
import { codeBlocks, commandsIn, filesIn, printedBy, projectWith, run } from '../support/package.js';
import { servePages } from '../support/pages.js';
import { needs, root } from '../support/system.js';
import { bundleWorker, startWorker } from '../support/workerd.js';

const [language, worker] = ['a-small-language', 'deploy-to-a-worker'].map((name) => `docs/guides/${name}.md`);
const project = await projectWith({ ...filesIn(language), ...filesIn(worker) });
for (const name of ['@codemirror', '@lezer'])
  symlinkSync(join(root, 'tests/node_modules', name), join(project, 'node_modules', name));

const node = (script) => run(project, [process.execPath, '--input-type=module', '--eval', script]);

async function runCommands(page) {
  for (const { command, shown } of codeBlocks(page, 'console').flatMap(commandsIn))
    assert.equal(await printedBy(project, command, { npm_config_offline: 'true' }), shown, command);
}

test('a small language', async (t) => {
  await runCommands(language);

  await t.test('its programs print what the guide shows', async () => {
    const programs = codeBlocks(language, 'js').filter((block) => !block.startsWith('//'));
    assert.deepEqual(await Promise.all(programs.map(node)), codeBlocks(language, 'text output'));
  });

  await t.test('its parser copes with awkward text', async () => {
    const cases = {
      '': '',
      'print 8 - 2 - 1 # c\r\nprint 8 / 2 / -2 #': '5\n-2\n',
      'let print = 1': 'expected a name at line 1 col 5:\n',
      'let zero = 0 print zero': '0\n',
      'print "}{"é{1}"}#print"': '}é1#print\n',
      'print "': 'this string is not closed at line 1 col 7:\n',
      'print (1': 'expected ) at line 1 col 9:\n',
      'print x': 'x has no value at line 1 col 7:\n',
      'print 1 ?': 'unexpected "?" at line 1 col 9:\n',
    };
    const printed = await node(`import { run } from './run.js';
      for (const source of ${JSON.stringify(Object.keys(cases))}) {
        try { run(source) } catch (error) { console.log(error.message.split('\\n')[0]) }
        console.log('-');
      }`);
    assert.deepEqual(printed.split(/^-\n/m).slice(0, -1), Object.values(cases));
  });

  await t.test('its editor does what the guide says', async (t) => {
    if (!needs(t, 'chromium')) return;
    const [server, browser] = await Promise.all([servePages([join(project, 'editor.ts')]), launchChromium()]);
    t.after(() => browser.close().then(server.close));
    const page = await browser.newPage();
    await page.goto(`${server.origin}/editor`);
    const sees = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
    await sees('.cm-line span', /^let$/);
    await page.getByRole('textbox').press('ControlOrMeta+End');
    await page.keyboard.type('pri');
    await sees('.cm-completionLabel', /^print$/);
    await page.keyboard.type('nt (? "');
    await sees('.cm-line', 'print (? "")');
    await sees('.cm-lintRange-error', '?');
    await page.keyboard.press('ControlOrMeta+/');
    await sees('.cm-line', /^# print/);
  });
});

test('deploying to a Worker', async (t) => {
  if (!needs(t, 'curl')) return;
  await runCommands(worker);
  const { origin, stop } = await startWorker(await bundleWorker(project));
  t.after(stop);
  const command = codeBlocks(worker, 'sh')[0].replace('http://localhost:8787', origin);
  const printed = await run(project, ['sh', '-c', command], { no_proxy: '127.0.0.1' });
  assert.equal(`${printed}\n`, codeBlocks(worker, 'text output')[0]);
  const { headers } = await fetch(`${origin}/langs`);
  assert.equal(headers.get('access-control-allow-origin'), 'https://docs.example.com');
});

test('getting started shows the grammar that its commands use', () => {
  const [shown] = codeBlocks('docs/getting-started.md', 'munch');
  assert.equal(shown, readFileSync(join(root, 'examples/settings.munch'), 'utf8'));
});
