import assert from 'node:assert/strict';
import { test } from 'node:test';
import MarkdownIt from 'markdown-it';
import { compile } from 'munchlex/compiler';
import { highlight } from 'munchlex/highlight';
import go from 'munchlex/langs/go';
import forMarkdownIt from 'munchlex/markdown-it';
import forRehype from 'munchlex/rehype';
import { dark } from 'munchlex/themes';
import { rehype } from 'rehype';
import { readBack } from './support.js';

const own = await compile('language calc\naliases sums\n\\d+ -> number');
const fence = (info, text, options) =>
  new MarkdownIt().use(forMarkdownIt, options).render(`~~~${info}\n${text}~~~`).trimEnd();
const processor = (options) => rehype().data('settings', { fragment: true }).use(forRehype, options);
const process = async (html, options) => String(await processor(options).process(html));
const block = (name, html) => `<pre class="munchlex"><code class="language-${name}">${html}</code></pre>`;

test('markdown-it: a language is found by its name or alias, in any case', () => {
  assert.equal(fence('Golang title="x"', 'if\n'), block('Golang', '<span class="k">if</span>\n'));
  assert.match(fence('sums', '1\n', { langs: [own] }), /<span class="n">1</);
});

test('markdown-it: an unknown language gives escaped text', () => {
  assert.equal(fence('constructor', '<b>&\n'), block('constructor', '&lt;b>&amp;\n'));
  assert.equal(fence('', '<\n'), '<pre class="munchlex"><code>&lt;\n</code></pre>');
  assert.equal(fence('"><b>', 'a\n'), block('&#34;>&#60;b>', 'a\n'));
});

test('markdown-it: braces mark lines, with or without a language', () => {
  const lines =
    '<span class="line">a\n</span><span class="line marked">b\n</span><span class="line marked">c\n</span>';
  assert.equal(fence('go {2-99999999999}', 'a\nb\nc\n'), block('go', lines));
  assert.equal(fence('text{2, 3}', 'a\nb\nc\n'), block('text', lines));
});

test('rehype: it gives what highlight gives, with any options', async () => {
  const text = '// é "&lt;\nif x {}\n';
  const tree = (html) =>
    JSON.stringify(processor().parse(html), (key, value) => (key === 'position' ? undefined : value));
  for (const options of [{}, { lineNumbers: true }, { theme: dark, lineNumbers: true }]) {
    const html = await process(block('go', text.replace('&', '&amp;')), options);
    assert.equal(
      tree(html),
      tree(highlight(go, text, options).replace('<code', '<code class="language-go"')),
    );
  }
});

test('rehype: it keeps attributes, and leaves other code alone', async () => {
  assert.equal(
    await process(
      '<code class="language-go">if</code><div><pre id="a" class="lang-go"><code>if<br></code></pre></div>',
    ),
    '<code class="language-go">if</code><div><pre id="a" class="lang-go munchlex"><code><span class="k">if</span>\n</code></pre></div>',
  );
});

test('rehype: it imports languages, those of fences too', async () => {
  assert.match(await process(block('md', '```lua\nlocal\n```')), /<span class="k">local</);
});

test('rehype: an unknown language gives escaped text', async () => {
  const html = await process(block('klingon', '&lt;b>&amp;lt;'));
  assert.equal(readBack(html), '<b>&lt;');
  assert.doesNotMatch(html, /<span|<b/);
});

test("rehype: it marks the lines that remark passes on as a fence's meta", async () => {
  const tree = processor().parse(block('go', 'a\nb'));
  tree.children[0].children[0].data = { meta: '{2}' };
  assert.match(processor().stringify(await processor().run(tree)), /"line">a\n.*"line marked">b/);
});
