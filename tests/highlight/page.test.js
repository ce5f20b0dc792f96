// In Chromium, under a policy that refuses inline styles and markup from strings.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { test } from 'node:test';
import { renderBlock } from 'munchlex/block';
import { highlight, hljsClasses, prismClasses } from 'munchlex/highlight';
import go from 'munchlex/langs/go';
import { dark, highContrast, highContrastLight, light, themeToCss } from 'munchlex/themes';
import { launchChromium } from '../support/browser.js';
import { needs, root } from '../support/system.js';

const strict =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; require-trusted-types-for 'script'";
const mediaTypes = { '.js': 'text/javascript', '.css': 'text/css' };
const linkTo = (path) => `<link rel="stylesheet" href="/${path}">`;
const auto = linkTo('munchlex/dist/themes/auto.css');
const code = 'if a {\n\n\tb("<&")\n}\n';
const rgb = (hex) =>
  `rgb(${hex
    .match(/\w\w/g)
    .map((digits) => Number.parseInt(digits, 16))
    .join(', ')})`;

/** Serves the installed packages, and at / whatever the query says. */
async function serve(t) {
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const body =
      searchParams.get('html') ??
      (await readFile(join(root, 'tests/node_modules', pathname)).catch(() => ''));
    response.writeHead(body ? 200 : 404, {
      'content-type': mediaTypes[extname(pathname)] ?? 'text/html; charset=utf-8',
      'content-security-policy': searchParams.get('policy') ?? '',
    });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test('highlighting in a browser', async (t) => {
  if (!needs(t, 'chromium')) return;
  const origin = await serve(t);
  const browser = await launchChromium();
  t.after(() => browser.close());
  const page = await browser.newPage();
  const refusals = [];
  const languages = [];
  page.on('console', (message) => /Policy|Trusted/.test(message.text()) && refusals.push(message.text()));
  page.on('request', (request) => languages.push(...(request.url().match(/(?<=\/langs\/)\w+/) ?? [])));
  const show = (html, policy = strict) =>
    page.goto(`${origin}/?${new URLSearchParams({ html: `<!doctype html>${html}`, policy })}`);
  const highlightPage = (options) =>
    page.evaluate(async (given) => (await import('/munchlex/dist/page.js')).highlightPage(given), options);
  const styleOf = (selector, name = 'color') =>
    page.$eval(selector, (element, property) => getComputedStyle(element)[property], name);

  await t.test('it loads only the languages on the page, and keeps the text', async () => {
    await show(`${auto}<pre><code class="language-golang">if &lt;b></code></pre>
      <pre class="lang-lua"><code>local<br>x</code></pre><pre><code class="language-klingon">&lt;b>if</code></pre>
      <code class="language-rust">fn</code>`);
    for (let round = 0; round < 2; round++) await highlightPage();
    assert.deepEqual(await page.$$eval('code', (all) => all.map((element) => element.innerHTML)), [
      '<span class="k">if</span> <span class="o">&lt;</span>b<span class="o">&gt;</span>',
      '<span class="k">local</span>\nx',
      '&lt;b&gt;if',
      'fn',
    ]);
    assert.deepEqual(languages.sort(), ['go', 'lua']);
  });

  await t.test("auto.css follows the reader's preferences", async () => {
    for (const [colorScheme, contrast, theme] of [
      ['dark', 'more', highContrast],
      ['light', 'more', highContrastLight],
      ['dark', 'no-preference', dark],
      ['light', 'no-preference', light],
    ]) {
      await page.emulateMedia({ colorScheme, contrast });
      assert.equal(await styleOf('.k'), rgb(theme.types.keyword.color));
      assert.equal(await styleOf('pre', 'backgroundColor'), rgb(theme.background));
    }
  });

  await t.test('a theme works under the policy too', async () => {
    await highlightPage({ theme: dark });
    assert.equal(await styleOf('code span'), rgb(dark.types.keyword.color));
    assert.deepEqual(refusals, []);
  });

  await t.test('a language that fails to load spoils no other block', async () => {
    await page.route('**/langs/lua.js', (route) => route.abort());
    await show('<pre><code class="lang-lua">if</code></pre><pre><code class="lang-go">if</code></pre>');
    await assert.rejects(highlightPage(), /lua\.js/);
    assert.equal(await page.locator('.k').count(), 1);
  });

  await t.test('numbers and marks add no text and no height', async () => {
    const lines = { lineNumbers: true, markedLines: [2, 3] };
    for (const [sheet, theme, policy] of [
      [auto, undefined, strict],
      ['', dark, ''],
    ]) {
      await show(sheet + highlight(go, code, { theme }) + highlight(go, code, { theme, ...lines }), policy);
      const [plain, numbered] = await page.$$eval('pre', (all) =>
        all.map((pre) => {
          getSelection().selectAllChildren(pre);
          return { copied: String(getSelection()).trimEnd(), height: pre.offsetHeight };
        }),
      );
      assert.deepEqual(numbered, { copied: code.trimEnd(), height: plain.height });
      assert.equal(await styleOf('.marked', 'backgroundColor'), rgb((theme ?? light).markedLine));
    }
  });

  await t.test('it reads an info string and notations, also the second time, and copies', async () => {
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    const untouched = '<pre><code>see <a href="/x">this</a></code></pre>';
    await show(`${auto}${untouched}<p><code>if{:go}</code></p>
      <pre><code class="language-go" data-meta='title="<a>"'>old // [!code --]\n<a href="/y">new</a>\n</code></pre>`);
    for (let round = 0; round < 2; round++) await highlightPage({ copyButton: true, theme: { light, dark } });
    const texts = (selector) => page.locator(selector).allTextContents();
    assert.equal(await page.$eval('pre', (pre) => pre.outerHTML), untouched);
    assert.deepEqual(await texts('.title, .deleted, .line > a, p span'), ['if', '<a>', 'old\n', 'new']);
    await page.click('.copy');
    await page.waitForSelector('.copied');
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), 'new');
    assert.deepEqual(refusals, []);
  });

  await t.test('two themes follow the scheme or a class, inline or in a stylesheet', async () => {
    await show('', '');
    const bold = { ...dark, types: { comment: { color: '#123456', bold: true } } };
    const looks = {
      light: [rgb(light.types.comment.color), 'italic', '400', rgb(light.background)],
      dark: [rgb('#123456'), 'normal', '700', rgb(dark.background)],
    };
    for (const theme of [
      { light, dark: bold },
      { light, dark: bold, darkSelector: '.night' },
    ]) {
      const blocks = renderBlock(go, '// a') + renderBlock(go, '// a', { theme });
      await page.setContent(`<style>${themeToCss(theme)}</style>${blocks}`);
      for (const [colorScheme, className] of [
        ['dark', ''],
        ['light', 'night'],
      ]) {
        await page.emulateMedia({ colorScheme });
        const seen = await page.$$eval(
          'code span',
          (spans, name) => {
            document.documentElement.className = name;
            return spans.map((span) => {
              const { color, fontStyle, fontWeight } = getComputedStyle(span);
              return [color, fontStyle, fontWeight, getComputedStyle(span.closest('pre')).backgroundColor];
            });
          },
          className,
        );
        const wanted = (theme.darkSelector ? className : colorScheme === 'dark') ? looks.dark : looks.light;
        assert.deepEqual(seen, [wanted, wanted]);
      }
    }
  });

  await t.test("Prism's and highlight.js's stylesheets apply", async () => {
    await show(linkTo('prismjs/themes/prism.css') + highlight(go, code, { classes: prismClasses }));
    assert.deepEqual(
      [await styleOf('.keyword'), await styleOf('pre', 'backgroundColor')],
      ['#0077aa', '#f5f2f0'].map(rgb),
    );
    await show(linkTo('highlight.js/styles/github.css') + highlight(go, code, { classes: hljsClasses }));
    assert.deepEqual(
      [await styleOf('.hljs-keyword'), await styleOf('code')],
      ['#d73a49', '#24292e'].map(rgb),
    );
  });
});
