// Types into both editors with real keys: in Chromium and in Firefox, and in the oldest versions that package.json allows.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { launchWithPuppeteer } from '../support/browser.js';
import { servePages } from '../support/pages.js';
import { needs, root } from '../support/system.js';
import { Driver, pagePath, portable } from './driver.js';
import { eventually } from './eventually.js';
import { casesIn, commentCases, typingCases } from './typing-cases.js';

const manifest = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));

/** From each editor's package to the name under which its oldest version is installed. */
const oldest = Object.fromEntries(
  Object.entries(manifest('tests/package.json').devDependencies)
    .filter(([name]) => name.startsWith('oldest-'))
    .map(([name, source]) => [/^npm:(.+)@/.exec(source)[1], name]),
);

test('the oldest versions here are those that the package allows', () => {
  for (const [name, range] of Object.entries(manifest('package.json').peerDependencies)) {
    if (!/codemirror|lezer|monaco/.test(name)) continue;
    const { version } = manifest(`tests/node_modules/${oldest[name]}/package.json`);
    assert.equal(version, range.replace(/^\D+/, ''), name);
  }
});

/** In Firefox, this share of the cases is enough to show that keys arrive in the same way. */
const FIREFOX_STRIDE = 6;

async function testEditor(t, driver, stride) {
  const { keyboard } = driver.page;
  const shown = async (what) => (await driver.shown(what)).join(' ');
  const cases = [...typingCases, ...casesIn[driver.editor]].filter((_, i) => i % stride === 0);

  for (const [name, before, keys, expected] of cases) {
    await t.test(`${name}: ${JSON.stringify(keys)} in ${JSON.stringify(before)}`, async () => {
      await driver.open(name, before);
      await driver.call('colourAll');
      await keyboard.type(keys);
      assert.equal(await driver.text(), expected);
    });
  }

  await t.test('one undo takes back Enter and its indentation', async () => {
    for (const [name, before, after] of [
      ['python', 'if a:‸', 'if a:\n  '],
      ['html', '<p>‸</p>', '<p>\n  \n</p>'],
    ]) {
      await driver.open(name, before);
      await keyboard.press('Enter');
      assert.equal(await driver.text(), after);
      await driver.chord('Control', 'z');
      assert.equal(await driver.text(), before.replace('‸', ''));
    }
  });

  await t.test('comments toggle by the embedded language', async () => {
    for (const [name, before, expected] of commentCases) {
      await driver.open(name, before);
      await driver.call('colourAll');
      await driver.chord('Control', 'Slash');
      assert.equal(await driver.text(), expected);
    }
  });

  await t.test('blocks, sections and regions fold', async () => {
    for (const [name, text] of [
      ['own', 'a‸ do\n  hidden\nshown'],
      ['markdown', '# a‸\nhidden\n## hidden\n# shown'],
      ['javascript', '// #region‸\nhidden\n// #endregion\nshown'],
      ...(driver.editor === 'monaco' ? [['sql', 'select‸\n  hidden\nshown']] : []),
    ]) {
      await driver.open(name, text);
      await eventually(async () => {
        await driver.chord('Control', 'Shift', 'BracketLeft');
        return /hidden|shown/.exec(await shown('lines'))?.[0];
      }, 'shown');
    }
  });

  await t.test('the command to indent lines again does so', async () => {
    await driver.open('lua', '‸if a then\nb(\n[[\nc]]\n)\n    end');
    await driver.call('reindent');
    assert.equal(await driver.text(), 'if a then\n  b(\n    [[\nc]]\n  )\nend');
  });

  await t.test('keywords, built-in names and the names in the text are offered', async () => {
    for (const [name, text, keys, expected] of [
      ['own', '‸', 'whe', 'whenever'],
      ['python', 'prince = 1\n‸', 'prin', 'prince print'],
    ]) {
      await driver.open(name, text, { suggests: true });
      await keyboard.type(keys);
      await eventually(() => shown('suggestion'), expected);
    }
  });

  await t.test('a fence is coloured when its language is imported', async () => {
    await driver.open('markdown', '```zig\nconst a = 1;‸\n```');
    const isColoured = async () => (await driver.shown('token')).includes('const');
    await eventually(async () => (await shown('lines')).includes('const'), true);
    assert.equal(await isColoured(), false);
    await driver.call('importZig');
    await eventually(isColoured, true);
    await keyboard.type(' "');
    assert.equal(await driver.text(), '```zig\nconst a = 1; ""\n```');
  });

  await t.test('an error is marked until it is mended', async () => {
    await driver.open('own', 'a ?‸ b', { lint: true });
    const marks = async () => (await driver.shown('error')).length;
    await eventually(marks, 1);
    await keyboard.press('Backspace');
    await eventually(marks, 0);
  });
}

async function testMonaco(t, driver, stride) {
  await t.test("a built-in tokenizer that is being loaded does not replace the grammar's", async () => {
    const scopes = await driver.call('scopesAfterRace', await portable('python'), 'f()');
    assert.deepEqual(scopes, ['identifier.function.python', 'delimiter.python']);
  });
  await testEditor(t, driver, stride);

  await t.test("keywords are offered beside an application's own suggestions", async () => {
    for (const providers of [
      [['busy', 'wheel']],
      [['*', 'wheel']],
      [['busy'], ['*', 'wheel']],
      [
        ['busy', 'wheel'],
        ['*', 'whey'],
      ],
    ]) {
      await driver.open('own', 'wheat ‸', { suggests: true, id: 'busy' });
      await driver.call('suggest', ...providers);
      await driver.page.keyboard.type('whe');
      await eventually(async () => (await driver.shown('suggestion')).join(' '), 'wheat wheel whenever');
    }
    await driver.call('suggest');
  });

  await t.test("a new editor indents again by the grammar, until it is Monaco's turn again", async () => {
    const texts = await driver.call('reindentInNewEditor', await portable('lua'), 'do\na\nend');
    assert.deepEqual(texts, ['do\n    a\nend', 'do\na\nend']);
  });

  await t.test('each of several cursors gets its pairs and its lines', async () => {
    await driver.open('html', '‸<script>a(); b()</script>\r\n<p></p><b></b>');
    await driver.call('colourAll');
    await driver.call('setCursors', [1, 11], [1, 16]);
    await driver.page.keyboard.type('`${c}`');
    await driver.call('setCursors', [2, 4], [2, 11]);
    await driver.page.keyboard.type('\nd');
    const lines = ['<script>a(`${c}`); b(`${c}`)</script>', '<p>', '  d', '</p><b>', '  d', '</b>'];
    assert.equal(await driver.text(), lines.join('\r\n'));
  });
}

test('real keys', async (t) => {
  const newest = await servePages(['codemirror', 'monaco'].map(pagePath));
  t.after(() => newest.close());
  const old = await servePages(['codemirror', 'monaco-oldest'].map(pagePath), oldest);
  t.after(() => old.close());

  for (const program of ['chromium', 'firefox-esr']) {
    await t.test(program, async (t) => {
      if (!needs(t, program)) return;
      const browser = await launchWithPuppeteer(program);
      t.after(() => browser.close());
      const page = await browser.newPage();
      const pageErrors = [];
      // Monaco cancels its own work by throwing.
      page.on('pageerror', ({ message }) => message.includes('Canceled') || pageErrors.push(message));
      page.setDefaultTimeout(120_000);
      const run = async (title, address, editor) => {
        await page.goto(address);
        const stride = program === 'chromium' ? 1 : FIREFOX_STRIDE;
        const suite = editor === 'monaco' ? testMonaco : testEditor;
        await t.test(title, (t) => suite(t, new Driver(page, editor), stride));
      };

      await run('codemirror', `${newest.origin}/codemirror`, 'codemirror');
      await run('monaco', `${newest.origin}/monaco`, 'monaco');
      if (program === 'chromium') {
        await run('the oldest codemirror', `${old.origin}/codemirror`, 'codemirror');
        await run('the oldest monaco', `${old.origin}/monaco-oldest`, 'monaco');
      }
      assert.deepEqual(pageErrors, []);
    });
  }
});
