// In Chromium, under a policy that refuses inline styles and markup from strings.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { renderBlock } from 'munchlex/block';
import { highlight, hljsClasses, prismClasses } from 'munchlex/highlight';
import go from 'munchlex/langs/go';
import { dark, highContrast, highContrastLight, light, themeToCss } from 'munchlex/themes';
import { launchChromium } from '../support/browser.js';
import { codeBlocks, folderWith } from '../support/package.js';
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

  // The server sends no CORS headers, and another port is another origin.
  const cdn = `${await serve(t)}/munchlex/`;
  const script = (more = '') => `<script ${more} src="${cdn}dist/browser/munchlex.js"></script>`;
  const keywords = async (count) => {
    await page.waitForFunction((wanted) => document.querySelectorAll('.k').length >= wanted, count);
    return page.locator('.k').allTextContents();
  };

  await t.test("the manual's script tag works from another origin, and from a file", async () => {
    await page.emulateMedia({ colorScheme: 'light' });
    const [plain, withOptions] = codeBlocks('docs/guides/highlight-a-site.md', 'html');
    const from = (base) => plain.replace('node_modules/munchlex/', base);
    const file = join(folderWith(), 'a page.html');
    writeFileSync(file, from(pathToFileURL(join(root, 'tests/node_modules/munchlex/')).href));
    for (const open of [() => page.goto(pathToFileURL(file).href), () => show(from(cdn), '')]) {
      languages.length = 0;
      await open();
      assert.deepEqual([await keywords(1), languages], [['import'], ['python']]);
      assert.equal(await styleOf('.k'), rgb(light.types.keyword.color));
    }
    await show(`${script()}${withOptions}<pre lang="house-sql">select</pre>`, '');
    assert.deepEqual([await keywords(1), await page.locator('.copy').count()], [['select'], 1]);
  });

  await t.test(
    'the script fetches embedded and detected languages, once each, under a strict policy',
    async () => {
      languages.length = 0;
      refusals.length = 0;
      await show(
        `${script('nonce="a" defer')}<pre><code class="html">&lt;script>let&lt;/script></code></pre>
      <pre lang="md">~~~ruby\nend\n~~~</pre><pre><code>#!/bin/sh\nif</code></pre><pre lang="rb">def</pre>`,
        "default-src 'none'; script-src 'nonce-a' 'wasm-unsafe-eval'; style-src 'nonce-a'; require-trusted-types-for 'script'",
      );
      assert.deepEqual([await keywords(4), refusals], [['let', 'end', 'if', 'def'], []]);
      assert.equal(languages.sort().join(' '), 'css html javascript json markdown ruby shell toml yaml');
    },
  );

  await t.test("the script's colours suit the page's background, and yield to its stylesheet", async () => {
    const block = '<div class="highlight"><pre lang="go">if // [!code info]</pre></div>';
    for (const [colorScheme, head, theme, policy = ''] of [
      ['dark', '', dark],
      ['dark', '<style>body pre[lang] { background: #eef }</style>', light],
      ['light', '<style>body { background: #111 } body pre[lang] { background: none }</style>', dark],
      ['light', '<style>body pre[lang] > code { background: #111 }</style>', dark],
      ['dark', '<style>.highlight .k { color: red }</style>', dark],
      ['dark', linkTo('munchlex/dist/themes/high-contrast-light.css'), highContrastLight],
      ['light', '', light, "style-src 'self'"],
    ]) {
      await page.emulateMedia({ colorScheme });
      await show(head + script() + block, policy);
      await page.evaluate(() => munchlex.highlightPage());
      assert.equal(await styleOf('.k'), rgb(theme.types.keyword.color), head);
      assert.match(await styleOf('.info', 'backgroundColor'), /^rgba\(56, 139, 253,/);
    }
  });

  await t.test("the script keeps the page's options, however and how often it is loaded", async () => {
    const block = '<pre lang="go">if // [!code ++]</pre><pre lang="rb">def</pre>';
    const call = "munchlex.highlightPage({ root: document.body, copyButton: true, ignore: ['rb'] })";
    const onReady = `<script>document.addEventListener('DOMContentLoaded', () => ${call})</script>`;
    for (const html of [
      `${block}${script()}<script>${call}</script>`,
      script('defer') + onReady + block,
      script() + onReady + block + script(),
    ]) {
      await show(html, '');
      await keywords(1);
      await page.addScriptTag({ url: `${cdn}dist/browser/munchlex.js` });
      const counts = ['.k', '.inserted', '.copy', 'style'].map((name) => page.locator(name).count());
      assert.deepEqual(await Promise.all(counts), [1, 1, 1, 1], html);
    }
  });

  await t.test('the script is ASCII, since a page in any encoding may read it', async () => {
    assert.equal((await readFile(join(root, 'dist/browser/munchlex.js'), 'utf8')).search(/\P{ASCII}/u), -1);
  });

  await t.test('the script names a language that it cannot fetch, and tries again', async () => {
    await show(`${script()}<pre lang="lua">end</pre><pre lang="go">if</pre>`, '');
    await assert.rejects(
      page.evaluate(() => munchlex.highlightPage()),
      /cannot load .*langs\/lua\.js/,
    );
    assert.deepEqual(await keywords(1), ['if']);
    await page.unroute('**/langs/lua.js');
    await page.evaluate(() => munchlex.highlightPage());
    assert.deepEqual(await keywords(2), ['end', 'if']);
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
