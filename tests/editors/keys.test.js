// Types into both editors with real keys, in Chromium and in Firefox.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { compile } from 'munchlex/compiler';
import { languages } from 'munchlex/langs';
import { launchWithPuppeteer } from '../support/browser.js';
import { servePages } from '../support/pages.js';
import { needs } from '../support/system.js';
import { eventually } from './eventually.js';
import { commentCases, ownSource, typingCases, withoutCursor } from './typing-cases.js';

const editors = {
  codemirror: { lines: '.cm-line', suggestion: '.cm-completionLabel', error: '.cm-lintRange-error' },
  monaco: { lines: '.view-line', suggestion: '.suggest-widget .label-name', error: '.squiggly-error' },
};

const own = await compile(ownSource);
const bundled = (name) => languages.find((language) => language.name === name).load();

/** Puppeteer sends a page only JSON. Markdown finds the languages of its fences in `embeds`. */
async function portable(name) {
  const grammar = name === 'own' ? own : await bundled(name);
  const embeds = name === 'markdown' ? [await bundled('python')] : grammar.embeds;
  return { name: grammar.name, table: name === 'own' ? [...grammar.table] : grammar.table, embeds };
}

/** In Firefox, this share of the cases is enough to show that keys arrive in the same way. */
const FIREFOX_STRIDE = 4;

async function testEditor(t, page, selectors, cases) {
  const { keyboard } = page;
  const open = async (name, text, options) => {
    const { doc, at } = withoutCursor(text);
    await page.evaluate(
      ({ table, ...rest }, ...args) =>
        editor.open({ ...rest, table: Array.isArray(table) ? Uint8Array.from(table) : table }, ...args),
      await portable(name),
      doc,
      { at, closes: true, ...options },
    );
  };
  const text = () => page.evaluate(() => editor.text());
  const shown = (selector) =>
    page.$$eval(selector, (all) =>
      all
        .map((each) => each.textContent.trim())
        .sort()
        .join(' '),
    );
  const chord = async (...keys) => {
    for (const key of keys) await keyboard.down(key);
    for (const key of keys.reverse()) await keyboard.up(key);
  };

  for (const [name, before, keys, expected] of cases) {
    await t.test(`${name}: ${JSON.stringify(keys)} in ${JSON.stringify(before)}`, async () => {
      await open(name, before);
      await keyboard.type(keys);
      assert.equal(await text(), expected);
    });
  }

  await t.test('one undo takes back Enter and its indentation', async () => {
    await open('python', 'if a:‸');
    await keyboard.press('Enter');
    assert.equal(await text(), 'if a:\n  ');
    await chord('Control', 'z');
    assert.equal(await text(), 'if a:');
  });

  await t.test('comments toggle by the embedded language', async () => {
    for (const [name, before, expected] of commentCases) {
      await open(name, before);
      await page.evaluate(() => editor.colourAll?.());
      await chord('Control', 'Slash');
      assert.equal(await text(), expected);
    }
  });

  await t.test('a block folds', async () => {
    await open('own', 'a‸ do\n  hidden\nfinish');
    await eventually(async () => {
      await chord('Control', 'Shift', 'BracketLeft');
      return (await shown(selectors.lines)).includes('hidden');
    }, false);
    assert.match(await shown(selectors.lines), /finish/);
  });

  await t.test('a keyword is offered', async () => {
    await open('own', '‸', { suggests: true });
    await keyboard.type('whe');
    await eventually(() => shown(selectors.suggestion), 'whenever');
  });

  await t.test('an error is marked until it is mended', async () => {
    await open('own', 'a ?‸ b', { lint: true });
    const marks = () => page.$$eval(selectors.error, (all) => all.length);
    await eventually(marks, 1);
    await keyboard.press('Backspace');
    await eventually(marks, 0);
  });
}

test('real keys', async (t) => {
  const scripts = Object.keys(editors).map((name) =>
    fileURLToPath(new URL(`pages/${name}.js`, import.meta.url)),
  );
  const server = await servePages(scripts);
  t.after(() => server.close());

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
      const cases = typingCases.filter((_, i) => program === 'chromium' || i % FIREFOX_STRIDE === 1);

      await page.goto(`${server.origin}/codemirror`);
      await t.test('codemirror', (t) => testEditor(t, page, editors.codemirror, cases));
      await page.goto(`${server.origin}/monaco`);
      await t.test("a built-in tokenizer that is being loaded does not replace the grammar's", async () => {
        const scopes = await page.evaluate(
          (grammar) => editor.scopesAfterRace(grammar, 'f()'),
          await portable('python'),
        );
        assert.deepEqual(scopes, ['identifier.function.python', 'delimiter.python']);
      });
      await t.test('monaco', (t) => testEditor(t, page, editors.monaco, cases));
      assert.deepEqual(pageErrors, []);
    });
  }
});
