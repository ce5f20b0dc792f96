import assert from 'node:assert/strict';
import { assertAccessible, retype, sees, siteTest } from './harness.js';

const textOf = async (page, pane) => (await page.locator(`${pane} .cm-line`).allTextContents()).join('\n');

const grammar = String.raw`indent-after begin
dedent-on end
brackets "[" "]"
[a-z]+      -> name  keywords(keyword: begin end)
[\[\]()]    -> BRACKET
\s+         -> skip`;

siteTest(
  'an author types by their own grammar, and highlights with it, also through a link',
  async (visit) => {
    const page = await visit('#/playground');
    await retype(page, 'Grammar', grammar);
    await retype(page, 'Input', '[');
    await sees(page, '.token-table', 'BRACKET');
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.press('Delete');
    await page.keyboard.type('begin\na [b');
    await page.keyboard.press('End');
    await page.keyboard.type('\nend (');
    assert.equal(await textOf(page, '.input'), 'begin\n  a [b]\nend (');

    await page.getByRole('link', { name: 'Highlighting' }).click();
    await page.getByRole('radio', { name: 'Docs' }).check();
    await page.getByLabel('Language').selectOption({ label: 'The playground’s grammar' });
    await sees(page, '.in-light .line span[style*=color]', /^begin$/);
    await sees(page, '.showcase .status', 'No colour for BRACKET');
    await page.getByRole('button', { name: 'Share' }).click();
    await sees(page, '.toast', 'The link is');
    const link = page.url();

    await page.getByRole('link', { name: 'Playground' }).click();
    await retype(page, 'Grammar', '[a-z -> name');
    await page.getByRole('link', { name: 'Highlighting' }).click();
    await sees(page, '.showcase .status', 'does not compile: 1:1');
    await page.goto(link);
    await sees(page, '.showcase .status', 'No colour for BRACKET');
  },
);

siteTest('the grammar editor completes what fits the place, and has a reference beside it', async (visit) => {
  const page = await visit('#/playground');
  await sees(page, '.grammar .t-comment', 'The longest match wins');
  const start = 'use common\ndigit = \\d\nmode string(quote)\n\\N -> text\nmode code\n';
  for (const [typed, offered, completed] of [
    ['a -> name pus', ['push'], 'a -> name push()'],
    ['a -> name needs', ['needs-host'], 'a -> name needs-host'],
    ['a -> mor', ['more'], 'a -> more()'],
    ['(a -> name m', ['margin', 'max-length'], '(a -> name margin'],
    ['a -> name goto(co', ['code'], 'a -> name goto(code'],
    ['a\n  -> name push(stri', ['string', 'strings'], 'a\n  -> name push(string()'],
    ['include sl', ['slash_comments'], 'include slash_comments'],
    ['"#" {digi', ['digit', 'digits'], '"#" {digit}'],
    ['mode m(quote)\n{qu', ['quote'], 'mode m(quote)\n{quote}'],
    ['dedent', ['dedent-on'], 'dedent-on '],
    ['# -> push(\n["#] {he', ['hex'], '# -> push(\n["#] {hex}'],
  ]) {
    await retype(page, 'Grammar', start + typed);
    await page.keyboard.press('Control+Space');
    await sees(page, '.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)', offered[0]);
    assert.deepEqual(await page.locator('.cm-completionLabel').allTextContents(), offered, typed);
    await page.locator('.cm-completionLabel').first().click();
    assert.equal(await textOf(page, '.grammar'), start + completed);
  }

  await page.getByLabel('Search the reference').fill('unclosed');
  await sees(page, '.reference dd', 'report an error where the current mode was entered');
  await assertAccessible(page);
  await page.getByLabel('Search the reference').fill('');
  const links = await page.locator('.reference a').evaluateAll((all) => all.map(({ href }) => href));
  assert.ok(links.length > 20);
  for (const [address, id] of [...new Set(links)].map((link) => link.split('#')))
    assert.ok((await (await fetch(address)).text()).includes(id ? `id="${id}"` : '<h1'), `${address}#${id}`);
  await page.getByRole('button', { name: 'Reference' }).click();
  assert.equal(await page.locator('.reference').isVisible(), false);
});
