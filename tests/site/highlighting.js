import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { highlight } from 'munchlex/highlight';
import { languages } from 'munchlex/langs';
import { themes } from 'munchlex/themes';
import { root } from '../support/system.js';
import { assertAccessible, openFile, sees, siteTest, until } from './harness.js';

const surfaces = { CodeMirror: '.cm-line', Monaco: '.view-line', HTML: '.html-output' };

const rgb = (hex) => `rgb(${[1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)).join(', ')})`;

async function choose(page, label, value) {
  await page.getByRole('combobox', { name: label }).selectOption(value);
  await page.locator('.frame[aria-busy=false]').waitFor();
}

const seesColour = (page, selector, text, colour) =>
  until(
    page,
    ([selector, text, colour]) =>
      [...document.querySelectorAll(`${selector} span`)].some(
        (span) => span.textContent.trim() === text && getComputedStyle(span).color === colour,
      ),
    [selector, text, colour],
  );

async function coloursOfSample({ name, load }) {
  const sample = readFileSync(join(root, `core/langs/${name}.sample`), 'utf8');
  const html = highlight(await load(), sample, { theme: themes[0] });
  return [...new Set(Array.from(html.matchAll(/<span style="color:(#\w+)/g), ([, hex]) => rgb(hex)))];
}

test("every language's sample has several colours", async () => {
  for (const language of languages)
    assert.ok((await coloursOfSample(language)).length >= 2 || language.name === 'text', language.name);
});

/** The page treats all languages alike, and is slow to ask, so each editor shows a share of its own. */
const shareOf = (turn) => languages.filter((_, index) => index % Math.ceil(languages.length / 11) === turn);

for (const [turn, [name, selector]] of Object.entries(surfaces).entries()) {
  siteTest(`${name} shows every theme, and its share of the languages`, async (visit) => {
    const page = await visit('#/highlighting');
    await page.getByRole('radio', { name }).check();
    for (const theme of themes) {
      await choose(page, 'Theme', theme.name);
      await seesColour(page, selector, 'class', rgb(theme.types.keyword.color));
    }
    await assertAccessible(page);
    await choose(page, 'Theme', 'vscode:monokai');
    await seesColour(page, selector, 'return', rgb('#f92672'));
    await choose(page, 'Theme', themes[0].name);
    for (const language of shareOf(turn)) {
      const colours = await coloursOfSample(language);
      await choose(page, 'Language', language.name);
      await sees(page, '.usage', `munchlex/langs/${language.name}'`);
      await until(
        page,
        ([selector, colours]) => {
          const spans = [...document.querySelectorAll(`.frame[aria-busy=false] ${selector} span`)];
          const shown = new Set(spans.map((span) => getComputedStyle(span).color));
          return colours.every((colour) => shown.has(colour));
        },
        [selector, colours],
      ).catch(() => assert.fail(`${language.name} lacks a colour that its HTML has`));
    }
  });
}

siteTest(
  'text that is opened or typed follows the visitor from editor to editor, and over a reload',
  async (visit) => {
    const page = await visit('#/highlighting');
    const { types } = themes[0];
    await openFile(page, 'Open file', 'mine.py', 'def mine(): ');
    await seesColour(page, surfaces.CodeMirror, 'def', rgb(types.keyword.color));
    await page.getByRole('radio', { name: 'Monaco' }).check();
    await page.locator(surfaces.Monaco).click();
    await page.keyboard.press('End');
    await page.keyboard.type('42');
    await seesColour(page, surfaces.Monaco, '42', rgb(types.number.color));
    await page.getByRole('radio', { name: 'HTML' }).check();
    await page.reload();
    await sees(page, surfaces.HTML, 'def mine(): 42');
  },
);

siteTest("Monaco gives a language's scopes the colours of a VS Code theme", async (visit) => {
  const page = await visit('#/highlighting');
  await page.getByRole('radio', { name: 'Monaco' }).check();
  await openFile(page, 'Open file', 'mine.sh', 'git status');
  await choose(page, 'Theme', 'vscode:github-dark');
  await seesColour(page, surfaces.Monaco, 'status', rgb('#9ecbff'));
});

siteTest('a documentation block follows its info string, in two themes', async (visit) => {
  const page = await visit('#/highlighting');
  await page.getByRole('radio', { name: 'Docs' }).check();
  await choose(page, 'Example', { label: 'Notations in comments' });
  await sees(page, '.in-dark .inserted', 'result = 0.0');
  for (const { scheme, types } of themes.slice(0, 2))
    await seesColour(page, `.in-${scheme}`, 'def', rgb(types.keyword.color));
  await page.getByRole('textbox', { name: 'After the fence' }).fill('title="<b>" "items" tab=Python');
  await sees(page, '.in-light .title', '<b>');
  await sees(page, '.block-output p', 'tab');
  assert.equal(await page.locator('.in-light .word').count(), 2);
  await assertAccessible(page);
});

siteTest('the race runs every peer', async (visit) => {
  const page = await visit('#/highlighting');
  await choose(page, 'Language', 'go');
  await sees(page, '.usage', 'langs/go');
  await page.getByRole('button', { name: 'Race the peers' }).click();
  await page.locator('.standings .ours').waitFor();
  const names = await page.locator('.standings b').allTextContents();
  assert.deepEqual(names.sort(), ['@pierre/highlights', 'Prism', 'Shiki', 'highlight.js', 'munchlex']);
  for (const figures of await page.locator('.standings li').allTextContents())
    assert.match(figures, /[\d.]+ MB\/s.* [1-9]\d* spans per KB/);
  await assertAccessible(page);
});
