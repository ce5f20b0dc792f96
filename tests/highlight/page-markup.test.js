// The markup that other highlighters and site generators leave in a page.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JSDOM } from 'jsdom';
import { highlightPage } from 'munchlex/page';
import { dark } from 'munchlex/themes';

const { document } = new JSDOM().window;

async function highlighted(html, options) {
  const root = Object.assign(document.createElement('div'), { innerHTML: html });
  await highlightPage({ root, ...options });
  const once = root.innerHTML;
  await highlightPage({ root, ...options });
  assert.equal(root.innerHTML, once, 'a second call changes nothing');
  return root;
}

const block = (pre = '', code = '', text = 'a') => `<pre ${pre}><code ${code}>${text}</code></pre>`;
const inDiv = (attributes, html) => `<div ${attributes}>${html}</div>`;

const labelled = [
  [block('', 'class="python"'), 'python'],
  [block('', 'class="hljs wide py"'), 'python'],
  [block('class="sourceCode c"'), 'c'],
  [block('', 'class="wide"'), 'none'],
  [block('class="go"', 'class="language-rust"'), 'rust'],
  [block('lang="ruby"'), 'ruby'],
  ['<pre lang="ruby">a</pre>', 'ruby'],
  [block('lang="en-GB"', 'class="go"'), 'go'],
  [block('lang="pl"', 'class="go"'), 'go'],
  [block('lang="zh-Hans-CN"'), 'none'],
  [block('data-lang="Example"', 'class="go"'), 'go'],
  [block('', 'class="language-Markup"'), 'html'],
  [block('', 'data-lang="go"'), 'go'],
  [block('data-language="go"'), 'go'],
  [block('', 'class="house"'), 'sql'],
  [block('', 'class="language-markup"'), 'html'],
  [block('class="language-clike"'), 'c'],
  [
    inDiv('class="language-go highlighter-rouge"', inDiv('class="highlight"', block('class="highlight"'))),
    'go',
  ],
  [inDiv('class="highlight highlight-source-c++"', '<pre><span class="pl-k">a</span></pre>'), 'cpp'],
  [inDiv('class="highlight highlight-text-html-basic"', '<pre>a</pre>'), 'html'],
  [inDiv('class="highlight highlight-source-css-scss"', '<pre>a</pre>'), 'scss'],
  [
    inDiv('class="highlight-python notranslate"', inDiv('class="highlight"', '<pre><span></span>a</pre>')),
    'python',
  ],
  [inDiv('data-lang="go"', block()), 'go'],
  [inDiv('data-lang="fr"', block()), 'none'],
  [`<main class="language-go"><ul><li>${block()}</li></ul></main>`, 'go'],
  [`<main class="language-go">${inDiv('class="language-none"', block())}</main>`, 'text'],
  [`<main class="lang-pl" data-lang="pl" lang="pl">${block()}</main>`, 'none'],
];

test("a block's language is found wherever pages put it", async () => {
  for (const [html, language] of labelled) {
    const root = await highlighted(html, { classes: { types: {}, code: 'is-*' }, aliases: { house: 'sql' } });
    assert.ok(root.querySelector('pre > code').classList.contains(`is-${language}`), root.innerHTML);
    assert.equal(root.textContent, 'a');
  }
});

test('only what is surely a label is reported as unknown', async () => {
  const heard = new Set();
  const html =
    block('lang="vulcan"') + block('lang="de"', 'class="wide"') + inDiv('class="language-klingon"', block());
  await highlighted(html, { onUnknownLanguage: (label) => heard.add(label) });
  assert.deepEqual([...heard], ['vulcan', 'klingon']);
});

test("Prism's line numbers and marked lines", async () => {
  const go = (pre) => block(pre, 'class="language-go"', 'a\nb\nc');
  for (const [html, numbers, marked] of [
    [go('class="line-numbers" data-line="1, 3-9"'), '1 2 3', 'a c'],
    [go('class="line-numbers" data-start="41" data-line="42"'), '41 42 43', 'b'],
    [go('data-line="43" data-line-offset="40"'), '', 'c'],
    [go('class="line-numbers" data-start="x" data-line="} title=a"'), '1 2 3', ''],
    [inDiv('class="line-numbers"', go('') + go('class="no-line-numbers"')), '1 2 3', ''],
  ]) {
    const root = await highlighted(html);
    const all = (selector, read) => Array.from(root.querySelectorAll(selector), read).join(' ');
    assert.equal(
      all('.line[data-line]', (line) => line.dataset.line),
      numbers,
      html,
    );
    assert.equal(
      all('.marked, .title', (line) => line.textContent.trim()),
      marked,
      html,
    );
  }
});

test('lines that are each in a div stay lines', async () => {
  const lines = '<div>if</div><div>\n</div><div>a</div>\n<div>b</div>';
  assert.equal((await highlighted(block('', 'class="language-go"', lines))).textContent, 'if\n\na\nb');
});

test('a later call takes the place of inline colours that an earlier one wrote', async () => {
  const root = await highlighted('<pre lang="go">if</pre>', { lines: true });
  await highlightPage({ root, theme: dark });
  await highlightPage({ root });
  assert.equal(root.querySelector('code').innerHTML, '<span class="k">if</span>');
});

test('a grid of lines does not become a grid of tokens', async () => {
  const html = block('', 'class="language-go" style="display:grid"', '<span>if a</span>');
  assert.equal((await highlighted(html)).querySelector('code').style.display, 'block');
  assert.equal((await highlighted(html, { lines: true })).querySelector('code').style.display, 'grid');
});

test('what is no code, or has been laid out by a site generator, is left alone', async () => {
  const table = (...cells) =>
    `<table><tbody><tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr></tbody></table>`;
  const go = (text) => block('', 'class="language-go"', text);
  for (const html of [
    '<pre>#!/bin/sh</pre>',
    '<pre class="ascii">+-<span class="red">+</span></pre>',
    '<pre class="console"><span style="color:red">failed</span></pre>',
    '<pre lang="go"><button>Copy</button>if</pre>',
    '<pre data-language="go"><code><div>if</div><div>a</div></code></pre>',
    inDiv(
      'class="language-go"',
      block('', '', '<span class="line diff"><span style="color:red">if</span></span>'),
    ),
    '<pre lang="klingon">if</pre>',
    '<pre class="mermaid">graph</pre>',
    '<pre><code>$ <span class="typed">ls</span></code></pre>',
    inDiv('class="language-go"', block('', '', table('<pre class="lineno">1\n</pre>', '<pre>if</pre>'))),
    inDiv('class="language-go"', table(block('', '', '1\n2\n'), go('if\nif'))),
    go('<span class="line"><span class="ln">1</span>if</span>'),
    go('<span style="user-select:none">1</span>if'),
    go('<span class="line hl">if</span>'),
  ]) {
    const root = await highlighted(html, { detect: true });
    assert.equal(root.innerHTML, html.replace(/<(pre|code) >/g, '<$1>'));
  }
  assert.equal((await highlighted(table(go('if'), go('for')))).querySelectorAll('.k').length, 2);
});
