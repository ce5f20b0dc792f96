import assert from 'node:assert/strict';
import { deflateSync } from 'node:zlib';
import { assertAccessible, sees, siteTest, until } from './harness.js';

const phone = { colorScheme: 'dark', viewport: { width: 390, height: 800 } };

siteTest(
  'the front page colours what is typed, fits a phone, and loads no engine',
  async (visit, requests) => {
    const page = await visit('', phone);
    const name = await page.locator('.brand span').boundingBox();
    assert.equal(
      await page.evaluate(({ x, y }) => document.elementFromPoint(x + 9, y + 9).outerHTML, name),
      '<span>munchlex</span>',
    );
    const code = page.getByRole('textbox', { name: 'Live code' });
    await code.fill('func f() { return "<img src=x>" }');
    await page.getByLabel('Language').selectOption('go');
    await sees(page, '.sheet .k', 'func');
    await sees(page, '.sheet .s', '"<img src=x>"');
    assert.deepEqual(
      [page.workers(), requests.filter((url) => /worker|\.wasm|\/(view|editor)-/.test(url))],
      [[], []],
    );
    await assertAccessible(page);

    await page.getByRole('link', { name: 'Try these rules' }).click();
    await sees(page, '.summary', /^11 tokens in [\d.]+ ms$/);
    await page.getByRole('link', { name: 'munchlex' }).click();
    assert.match(await code.inputValue(), /^func f/);
  },
);

siteTest('the links of earlier releases open as they did, and not on the front page', async (visit) => {
  const pack = (fields) => deflateSync(JSON.stringify(fields)).toString('base64url');
  // These are the fields of 93d3960. 55cd72c added `info`.
  const fields = { language: 'lua', theme: 'dark', editor: 'html', text: 'local shared' };
  const page = await visit(`index.html#/highlighting?${pack(fields)}`);
  await sees(page, '.html-output span', 'local');
  await sees(page, '.usage .k', 'import');
  assert.equal(await page.locator('.front').count(), 0);
  // A name that is no view's has always meant the playground.
  await page.goto(page.url().replace(/#.*/, `#/?${pack({ input: 'let shared' })}`));
  await sees(page, '.input .cm-line', 'let shared');
});

siteTest('on a phone, the gallery is short and takes a theme, and token listings wrap', async (visit) => {
  const page = await visit('manual/gallery.html#lua', phone);
  const first = () => page.locator('.card:not([hidden])').first().getAttribute('id');
  await sees(page, '#lua .k', 'local');
  assert.ok((await page.evaluate(() => document.documentElement.scrollHeight)) < 3000);
  await page.getByLabel('Theme').selectOption('vscode:monokai');
  await until(
    page,
    () => getComputedStyle(document.querySelector('#lua pre')).backgroundColor === 'rgb(39, 40, 34)',
  );
  await page.getByRole('button', { name: 'Show more' }).click();
  assert.equal(await page.locator('.card:not([hidden])').count(), 8);
  await page.getByLabel('Filter the languages').fill('r');
  assert.equal(await first(), 'r');
  await page.getByRole('link', { name: 'ruby', exact: true }).click();
  await sees(page, '.card:first-child#ruby pre[style]', 'end');

  await page.goto(new URL('grammar.html', page.url()).href);
  const spare = await page
    .locator('figure:has-text("Tokens, as type:text") pre')
    .evaluateAll((listings) => listings.map((pre) => pre.scrollWidth - pre.clientWidth));
  assert.deepEqual([...new Set(spare)], [0]);
});
