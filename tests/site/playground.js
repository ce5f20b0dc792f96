import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { tokenize } from 'munchlex';
import { findLanguage, languages } from 'munchlex/langs';
import go from 'munchlex/langs/go';
import { goSource, root } from '../support/system.js';
import {
  assertAccessible,
  downloaded,
  openFile,
  retype,
  sees,
  siteTest,
  stallWorkOn,
  until,
} from './harness.js';

const compiled = (page) => sees(page, '.grammar .status', 'Compiled');
const row = (page, index) => page.locator(`#token-${index} [role=gridcell]`).allTextContents();

siteTest('the playground opens on a working example, and says why a token won', async (visit) => {
  const page = await visit('#/playground');
  await compiled(page);
  await sees(page, '.grammar .t-comment', 'The longest match wins');
  assert.deepEqual(await row(page, 2), ['3', 'name', 'größe', '2:5', '9']);

  await page.locator('.input .t-number').getByText('1', { exact: true }).hover();
  await sees(page, '.pointed-rule', '{digit}+ ("." {digit}+)?');
  await sees(page, '.inspector', 'backed up over “.”');

  await page.getByRole('grid').focus();
  await page.keyboard.press('End');
  await sees(page, '.pointed-rule', '-> comment');
  await sees(page, '[aria-selected=true]', '/* Type here');
});

siteTest(
  'edits are compiled and coloured, faults are marked in place, and a reload keeps it all',
  async (visit) => {
    const page = await visit('#/playground');
    await retype(page, 'Grammar', '"😀" [a-z -> word');
    await sees(page, '.problems', '1:5 error');
    assert.equal(await page.locator('.grammar .cm-lintRange-error').textContent(), '[');
    await assertAccessible(page);

    await retype(page, 'Grammar', '[a-z]+ -> keyword\n" " -> skip');
    await retype(page, 'Input', 'one two ?');
    for (let load = 0; load < 2; load++) {
      await sees(page, '.input .t-keyword', 'two');
      await sees(page, '.summary', /^3 tokens in .*1 error$/);
      await page.reload();
    }

    await page.getByLabel('Example').selectOption('indent');
    await sees(page, '.token-table', 'INDENT');
    await page.getByRole('button', { name: 'Undo' }).click();
    await sees(page, '.input .t-keyword', 'two');
  },
);

siteTest('a runaway grammar can be cancelled', async (visit) => {
  const page = await visit('#/playground');
  await compiled(page);
  await stallWorkOn(page, 'endless');
  await retype(page, 'Grammar', '[a-z]+ -> endless');
  const [worker] = page.workers();
  await Promise.all([worker.waitForEvent('close'), page.getByRole('button', { name: 'Cancel' }).click()]);
  await sees(page, '.grammar .status', 'Cancelled');
  await retype(page, 'Grammar', '[^]+ -> everything');
  await sees(page, '.token-table', 'everything');
});

test("every language's sample scans with no error", async () => {
  for (const { name, load } of languages) {
    const tokens = tokenize(await load(), readFileSync(join(root, `core/langs/${name}.sample`), 'utf8'));
    assert.deepEqual([tokens.length > 0, tokens.errors], [true, []], name);
  }
});

siteTest('every example compiles and scans its input with no error', async (visit) => {
  const page = await visit('#/playground');
  await compiled(page);
  const names = await page
    .locator('optgroup option')
    .evaluateAll((options) => options.map(({ value }) => value));
  assert.ok(names.length > languages.length);
  // The bundled languages all open in one way, so a few stand for the rest.
  for (const name of names.slice(1).filter((name, index) => !findLanguage(name) || index % 16 === 0)) {
    const before = await page.getByRole('grid').textContent();
    await page.getByLabel('Example').selectOption(name);
    await until(
      page,
      (old) =>
        document.querySelector('#token-1') && document.querySelector('[role=grid]').textContent !== old,
      before,
    );
    assert.match(await page.locator('.summary').textContent(), /^\d+ tokens in [^s]+ms$/, name);
    assert.equal(await page.locator('.problems').textContent(), '', name);
  }
});

siteTest('a real file of megabytes is scanned whole, listed virtually, and kept', async (visit) => {
  const text = readFileSync(join(goSource(), 'cmd/compile/internal/ssa/opGen.go'), 'utf8').replaceAll(
    '\n',
    '\r\n',
  );
  assert.ok(text.length > 2e6);
  const tokens = tokenize(go, text);
  const count = tokens.length.toLocaleString('en');
  const page = await visit('#/playground');
  await openFile(page, 'Open file', 'opGen.go', text);
  await sees(page, '.summary', new RegExp(`^${count} tokens in [\\d.]+ ms$`));
  assert.ok((await page.getByRole('row').count()) < 40);

  await page.getByRole('grid').evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
  await sees(page, `#token-${tokens.length - 1}`, count);
  await page.getByRole('grid').press('End');
  await page.getByRole('grid').press('PageUp');
  await page.getByRole('grid').press('PageUp');
  const index = Number(await page.locator('[aria-selected=true]').getAttribute('data-index'));
  const { type, line, col } = tokens.at(index);
  const [, shownType, , place] = await row(page, index);
  assert.deepEqual([shownType, place], [type, `${line}:${col}`]);

  await until(page, () => sessionStorage['munchlex.playground.input'].startsWith('\0'));
  await page.reload();
  await sees(page, '.summary', `${count} tokens`);
});

siteTest('a grammar file is opened in its notation, and downloads as JavaScript and Go', async (visit) => {
  const page = await visit('#/playground');
  await openFile(
    page,
    'Open grammar',
    'words.l',
    Buffer.from('\uFEFF%%\n[a-z]+ return WORD;\n.|\\n ;\n', 'utf16le'),
  );
  await sees(page, '.token-table', 'WORD');
  const module = await import(
    `data:text/javascript,${encodeURIComponent(await downloaded(page, 'JS module'))}`
  );
  assert.equal(tokenize(module.default, ' ab').at(0).type, 'WORD');
  assert.match(await downloaded(page, 'Go source'), /^package lexer$/m);
});
