// The rehype plugin, in the real react-markdown. Each test names languages that no earlier one has loaded.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import 'munchlex/langs/go';
import 'munchlex/langs/markdown';
import munchlex from 'munchlex/rehype';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import Markdown, { MarkdownAsync } from 'react-markdown';
import { rehype } from 'rehype';
import rehypeRaw from 'rehype-raw';
import rehypeSanitize from 'rehype-sanitize';
import { textOf, withClass } from './support.js';

const fence = (info, text) => `~~~~${info}\n${text}\n~~~~\n`;
const render = (text, ...rehypePlugins) => renderToString(createElement(Markdown, { rehypePlugins }, text));
const texts = (html, name) => withClass(html, name).map((element) => textOf(element).trim());

test('the plugin is synchronous when nothing has to be imported', () => {
  const others = ['', 'text', 'klingon', 'mermaid'].map((label) => fence(label, 'if')).join('');
  const text = `${fence('go', 'if')}${others}${fence('md', '```go\nfor\n```')}\`else{:go}\``;
  assert.deepEqual(texts(render(text, munchlex), 'k'), ['if', 'for', 'else']);
});

test('with `sync` it imports nothing, and says what it lacks', () => {
  const heard = [];
  const options = { sync: true, onUnknownLanguage: (label) => heard.push(label) };
  const text = `${fence('lua', 'end')}${fence('md', '```lua\nend\n```')}${fence('go', 'if')}\`end{:lua}\``;
  assert.deepEqual([texts(render(text, [munchlex, options]), 'k'), heard], [['if'], ['lua']]);
});

test('where the host cannot wait, a missing language stays plain, and one warning names the cure', (t) => {
  const warn = t.mock.method(console, 'warn', () => {});
  const text = `${fence('ex', 'end')}${fence('md', '```elm\nif\n```')}${fence('go', 'for')}`;
  const earlier = Array.from({ length: 20 }, () => () => () => {});
  for (const plugins of [[munchlex], [...earlier, munchlex]])
    assert.deepEqual(texts(render(text, ...plugins), 'k'), ['for']);
  const html = '<pre><code class="language-ocaml">let</code></pre>';
  assert.match(`${rehype().use(munchlex).processSync(html)}`, /ocaml">let</);
  assert.deepEqual(
    warn.mock.calls.map(({ arguments: [message] }) => /Import 'munchlex\/langs\/(\w+)'/.exec(message)[1]),
    ['elixir', 'elm', 'ocaml'],
  );
  assert.equal(Error.stackTraceLimit, 10);
});

test('a host that can wait is not taken for one that cannot', async () => {
  const runSync = (html) => rehype().use(munchlex).process(html);
  assert.match(`${await runSync('<pre><code class="language-nix">let</code></pre>')}`, /"k">let</);
});

test('called with no file, the transformer gives a promise', async () => {
  const tree = rehype().parse('<pre><code class="language-go">if</code></pre>');
  assert.match(await munchlex()(tree).then(() => rehype().stringify(tree)), /"k">if</);
});

test('MarkdownAsync waits for a language, which Markdown can then use', async () => {
  const children = fence('rust', 'fn') + fence('md', '```zig\nconst\n```');
  const html = renderToString(await MarkdownAsync({ rehypePlugins: [munchlex], children }));
  assert.deepEqual(texts(html, 'k'), ['fn', 'const']);
  assert.equal(render(children, munchlex), html);
});

test("docs/upgrading.md: with the file hidden, a fence's title is lost to rehype-raw", async () => {
  const rehypePlugins = [rehypeRaw, () => (tree) => munchlex()(tree)];
  const html = renderToString(await MarkdownAsync({ rehypePlugins, children: fence('go [a.go]', 'if') }));
  assert.deepEqual([texts(html, 'k'), texts(html, 'title')], [['if'], []]);
});

test('after rehype-raw and rehype-sanitize, a fence keeps its info string, and HTML is highlighted', () => {
  const raw = '<pre onclick="x"><code class="language-go">for</code></pre>\n\n<pre>bare</pre>\n\n';
  const text = `\ufeff😀\r\n\r\n${raw}> - \`\`\`go title="a b.go" {2}\n>   a\n>   if\n>   \`\`\`\n\n    ~~~go [no]`;
  const html = render(text, rehypeRaw, rehypeSanitize, munchlex);
  assert.deepEqual(
    ['k', 'title', 'marked'].map((name) => texts(html, name)),
    [['for', 'if'], ['a b.go'], ['if']],
  );
  assert.doesNotMatch(html, /onclick/i);
  // The manual warns of this order.
  assert.deepEqual(texts(render(text, rehypeRaw, munchlex, rehypeSanitize), 'k'), []);
});
