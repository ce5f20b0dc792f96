import assert from 'node:assert/strict';
import { inflateSync } from 'node:zlib';
import { compile } from 'munchlex/compiler';
import { languages } from 'munchlex/langs';
import { assertAccessible, sees, siteTest, until } from './harness.js';

const search = (page, query) => page.getByRole('searchbox', { name: 'Search the manual' }).fill(query);

/** Runs in the browser. Gives the ids and the links of each page that can be reached from the present one. */
async function crawl() {
  const pages = new Map([[location.href, undefined]]);
  for (const address of pages.keys()) {
    const html = await (await fetch(address)).text();
    const page = new DOMParser().parseFromString(html, 'text/html');
    const links = [...page.querySelectorAll('[href], [src]')]
      .map((element) => new URL(element.getAttribute('href') ?? element.getAttribute('src'), address))
      .filter(({ origin }) => origin === location.origin)
      .map(({ href }) => href);
    pages.set(address, { ids: [...page.querySelectorAll('[id]')].map(({ id }) => id), links });
    for (const [target] of links.map((link) => link.split('#'))) if (!pages.has(target)) pages.set(target);
  }
  return [...pages];
}

siteTest('every link in the manual leads somewhere, and every grammar in it compiles', async (visit) => {
  const page = await visit('manual/index.html');
  // The harness fails the test if a file is missing.
  const pages = new Map(await page.evaluate(crawl));
  const links = new Set([...pages.values()].flatMap(({ links }) => links));
  const toHeadings = [...links].filter((link) => /#(?!\/)/.test(link)).map((link) => link.split('#'));
  assert.ok(toHeadings.length > 100);
  assert.deepEqual(
    toHeadings.filter(([address, id]) => !pages.get(address).ids.includes(decodeURIComponent(id))),
    [],
  );

  const examples = [...links].flatMap((link) => link.split('#/playground?')[1] ?? []);
  assert.ok(examples.length > 20);
  for (const packed of examples) {
    const { grammar, syntax } = JSON.parse(inflateSync(Buffer.from(packed, 'base64url')));
    await compile(grammar, { syntax });
  }
});

siteTest('a grammar in the manual opens in the playground, with its input', async (visit) => {
  const page = await visit('manual/guides/a-small-language.html');
  await page.getByRole('link', { name: 'Open in the playground' }).first().click();
  await sees(page, '.grammar .cm-line', '# first.munch');
  await sees(page, '.token-table', 'letters');
  await page.goBack();
  await page.getByRole('link', { name: 'JavaCC and metacomp' }).click();
  await page.getByRole('link', { name: 'Open in the playground' }).first().click();
  await sees(page, '.token-table', 'COMMENT');
});

siteTest('search finds a section, in this page or another', async (visit, requests) => {
  const page = await visit('manual/guides/a-small-language.html');
  assert.ok(!requests.some((url) => url.includes('search')));
  await search(page, 'even-empty');
  await sees(page, '.results mark', 'empty');
  await assertAccessible(page);
  await page.keyboard.press('Enter');
  await page.waitForURL(/manual\/grammar\.html#/);

  await search(page, 'delimitters');
  await page.getByRole('link', { name: 'The grammar language › Delimiters' }).click();
  await until(page, () => Math.abs(document.querySelector('h2:target').getBoundingClientRect().top) < 40);

  await search(page, '<img src=x> zzzz (');
  await sees(page, '.results', '0 results for “<img src=x> zzzz (”');
  await page.keyboard.press('Escape');
  await sees(page, 'h1', 'The grammar language');
});

siteTest('the gallery has every language, and loads only those in view', async (visit, requests) => {
  const page = await visit('manual/gallery.html');
  await page.locator('.card .munchlex span').first().waitFor();
  assert.equal(await page.locator('.card').count(), languages.length);
  assert.ok(!requests.some((url) => url.includes('/zig-')));

  await page.getByLabel('Filter the languages').fill('build.zig');
  await sees(page, '.filter [role=status]', /\b1 language$/);
  await page.getByRole('link', { name: 'Try zig in an editor' }).click();
  await sees(page, '.highlighting .cm-line span', 'const');
  assert.equal(await page.getByLabel('Language').inputValue(), 'zig');
});

for (const [colorScheme, width] of [
  ['light', 1360],
  ['dark', 360],
]) {
  siteTest(`the manual is accessible and fits, ${colorScheme} and ${width} pixels wide`, async (visit) => {
    const page = await visit('manual/gallery.html', { colorScheme, viewport: { width, height: 800 } });
    await page.locator('.card .try').first().waitFor();
    await assertAccessible(page);
    if (width < 860) await page.getByRole('button', { name: 'Contents' }).click();
    await page.getByRole('link', { name: 'JavaCC and metacomp' }).click();
    await page.locator('.anchor').first().waitFor();
    await assertAccessible(page);
  });
}

siteTest('the manual reads without JavaScript, and follows the choice of colours with it', async (visit) => {
  const plain = await visit('manual/index.html', { apart: { javaScriptEnabled: false } });
  await plain.getByRole('link', { name: 'Next: Getting started' }).click();
  await sees(plain, '.munchlex .k', 'import');

  const page = await visit('#/playground', { colorScheme: 'light' });
  await page.getByRole('button', { name: 'Switch to dark' }).click();
  await page.getByRole('link', { name: 'Manual' }).click();
  await page.getByRole('link', { name: 'Next: Getting started' }).click();
  await page.getByRole('button', { name: 'Switch to light' }).waitFor();
  const scheme = await page
    .locator('pre.munchlex')
    .first()
    .evaluate((pre) => getComputedStyle(pre).colorScheme);
  assert.equal(scheme, 'dark');
});
