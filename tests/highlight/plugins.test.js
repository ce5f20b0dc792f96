import assert from 'node:assert/strict';
import { test } from 'node:test';
import MarkdownIt from 'markdown-it';
import { compile } from 'munchlex/compiler';
import { highlight, prismClasses } from 'munchlex/highlight';
import go from 'munchlex/langs/go';
import forMarkdownIt from 'munchlex/markdown-it';
import forRehype from 'munchlex/rehype';
import { dark } from 'munchlex/themes';
import { parseFragment, serialize } from 'parse5';
import { rehype } from 'rehype';
import { readBack } from './support.js';

const own = await compile('language calc\naliases sums\n\\d+ -> number');
const fence = (info, text, options) =>
  new MarkdownIt().use(forMarkdownIt, options).render(`~~~${info}\n${text}~~~`).trimEnd();
const processor = (options) => rehype().data('settings', { fragment: true }).use(forRehype, options);
const process = async (html, options) => String(await processor(options).process(html));
const block = (name, html) => `<pre class="munchlex"><code class="language-${name}">${html}</code></pre>`;

test('markdown-it: a language is found by its name or alias, in any case', () => {
  assert.equal(fence('Golang tab="x"', 'if\n'), block('Golang', '<span class="k">if</span>\n'));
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

test('markdown-it: it keeps langPrefix, and the attributes that another plugin gave a fence', () => {
  const md = new MarkdownIt({ langPrefix: 'hl-' }).use(forMarkdownIt);
  const tokens = md.parse('~~~go\nif\n~~~', {});
  tokens[0].attrs = [
    ['class', 'wide'],
    ['data-source-line', '1'],
    ['1', ''],
  ];
  assert.equal(
    md.renderer.render(tokens, md.options, {}),
    '<pre class="munchlex"><code class="wide hl-go" data-source-line="1"><span class="line marked"><span class="k">if</span>\n</span></code></pre>\n',
  );
});

test('markdown-it: a caption goes around the pre, inside what an earlier plugin adds', () => {
  const md = new MarkdownIt();
  const { fence: inner } = md.renderer.rules;
  md.renderer.rules.fence = (...given) => `<div>${inner(...given).trim()}</div>`;
  assert.equal(
    md.use(forMarkdownIt).render('~~~text title="$& \\"a\\" &amp; b"\nx\n~~~'),
    `<div><figure class="munchlex-block"><figcaption class="title">$&amp; "a" &amp; b</figcaption>${block('text', 'x\n')}</figure></div>`,
  );
});

test('blocks for other tools are left as Markdown makes them', async () => {
  const options = { classes: prismClasses, lineNumbers: true, copyButton: true };
  const diagram = (name) => `<pre><code class="language-${name}">a --> b\n</code></pre>`;
  assert.equal(fence('mermaid', 'a --> b\n', options), diagram('mermaid').replace('-->', '--&gt;'));
  assert.equal(await process(diagram('mermaid'), options), diagram('mermaid'));
  assert.equal(await process(diagram('Go'), { ignore: ['go'] }), diagram('Go'));
  assert.match(fence('klingon', 'a\n', { classes: prismClasses }), /<code class="language-klingon">/);
});

test('rehype: a block that it does not highlight keeps its markup', async () => {
  for (const html of [
    '<pre><code>see <a href="/x">this</a></code></pre>',
    '<pre><code class="language-klingon"><span class="x">a</span><br></code></pre>',
    '<pre><code class="language-go nohighlight">if</code></pre>',
    '<pre class="no-highlight"><code class="language-go">if</code></pre>',
    '<pre><code class="language-go">if <img src="1.png"></code></pre>',
  ])
    assert.equal(await process(html, { lineNumbers: true }), html);
});

test('rehype: a block that it highlights keeps its links, and loses earlier spans', async () => {
  assert.equal(
    await process(block('go', '<span class="old">if</span> <a href="/x" class="y"><b>1+</b>a</a>')),
    block(
      'go',
      '<span class="k">if</span> <a href="/x" class="y"><b><span class="n">1</span><span class="o">+</span></b>a</a>',
    ),
  );
});

test('rehype and markdown-it give the same for an info string', async () => {
  const parse = (html) => parseFragment(html.replace(/ class="language-[^"]*"/, ''));
  for (const info of [
    'go title="a{1}.go" {2}',
    '{ .go linenums="5" }',
    'go:line-numbers del={2}',
    'diff lang="go" "a"',
  ]) {
    const [language, ...rest] = info.split(' ');
    const tree = processor().parse('<pre><code>+a\nif\n</code></pre>');
    Object.assign(tree.children[0].children[0], {
      properties: { className: [`language-${language}`] },
      data: { meta: rest.join(' ') },
    });
    const html = processor().stringify(await processor({ copyButton: true }).run(tree));
    assert.equal(serialize(parse(html)), serialize(parse(fence(info, '+a\nif\n', { copyButton: true }))));
    assert.match(html, /class="k"/);
  }
});

test('inline code is highlighted if it names a known language', async () => {
  const inline = (text, options) => new MarkdownIt().use(forMarkdownIt, options).renderInline(text);
  const done = '<code class="munchlex"><span class="k">if</span></code>';
  assert.equal(
    inline('`if{:go}` `if{:klingon}` `#!go if`'),
    `${done} <code>if{:klingon}</code> <code>#!go if</code>`,
  );
  assert.equal(inline('`#!go if`', { inline: true }), done);
  assert.equal(inline('`if{:go}`', { inline: false }), '<code>if{:go}</code>');
  assert.equal(await process('<code>if{:go}</code>'), done);
  assert.equal(
    await process('<code class="lang-go">if</code>', { inline: true }),
    done.replace('"', '"lang-go '),
  );
});
