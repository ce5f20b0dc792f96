// Runs the files of docs/guides/highlight-a-site.md against the real packages, short of bundling a whole site.
import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { parseFragment } from 'parse5';
import { filesIn, folderWith } from '../support/package.js';
import { root } from '../support/system.js';
import { attribute, elementsOf, textOf, withClass } from './support.js';

const folder = folderWith({
  ...filesIn('docs/guides/highlight-a-site.md'),
  'package.json': '{ "type": "module" }',
});
symlinkSync(join(root, 'tests/node_modules'), join(folder, 'node_modules'), 'junction');
const load = (name) => import(pathToFileURL(join(folder, name)));

const page = (info) => `# Title\n\n~~~${info}\nconst a = '{{ b }}'\nold() // [!code --]\nnext()\n~~~\n`;

function assertHighlighted(html, keyword) {
  const texts = (name) => withClass(html, name).map((element) => textOf(element).trimEnd());
  assert.deepEqual([texts('marked'), texts('deleted')], [['next()'], ['old()']]);
  const span = elementsOf(parseFragment(html)).findLast((element) => textOf(element) === 'const');
  assert.match(attribute(span, 'style') ?? attribute(span, 'class'), keyword);
}

const inGitHubThemes = /^color:light-dark\(#d73a49,#f97583\)/;

test('VitePress', async () => {
  const { createMarkdownRenderer } = await import('vitepress');
  const { default: config } = await load('.vitepress/config.js');
  const html = (await createMarkdownRenderer(folder, config.markdown)).render(page('js:line-numbers {3}'));
  assertHighlighted(html, inGitHubThemes);
  assert.match(html, /<pre [^>]*v-pre/);
  assert.deepEqual([withClass(html, 'line-number').length, withClass(html, 'vp-copy-ignore').length], [3, 1]);
});

test('Astro', async () => {
  const { createMarkdownProcessor } = await import('@astrojs/markdown-remark');
  const { default: config } = await load('astro.config.js');
  const { code } = await (await createMarkdownProcessor(config.markdown)).render(page('js title="a.js" {3}'));
  assertHighlighted(code, inGitHubThemes);
  assert.deepEqual(withClass(code, 'title').map(textOf), ['a.js']);
});

test('react-markdown', async () => {
  const [{ createElement }, { renderToString }] = await Promise.all([
    import('react'),
    import('react-dom/server'),
  ]);
  await import('munchlex/langs/javascript');
  const [{ Answer }, { Post }] = await Promise.all([load('answer.js'), load('post.js')]);
  const text = `${page('js {3}')}\n~~~\n~~~\n\n~~~elm\n~~~`;
  for (const component of [Answer, Post])
    assertHighlighted(renderToString(createElement(component, { text })), /^k$/);
  const raw = '<pre>bare</pre><pre></pre><pre><b>a</b></pre><pre><code>a <b>b</b></code></pre>';
  const rehypePlugins = [(await import('rehype-raw')).default];
  assert.equal(renderToString(createElement(Answer, { text: raw, rehypePlugins })), raw);
});

test('Next.js, bundled under the condition that it sets for a server component', async () => {
  await build({
    absWorkingDir: folder,
    entryPoints: ['app/page.js'],
    outfile: 'page.mjs',
    bundle: true,
    format: 'esm',
    jsx: 'automatic',
    loader: { '.js': 'jsx' },
    conditions: ['react-server'],
    external: ['react'],
  });
  const { prerender } = await import('react-dom/static');
  const { prelude } = await prerender((await load('page.mjs')).default());
  const html = await new Response(prelude).text();
  assert.deepEqual(
    ['title', 'k', 'copy'].flatMap((name) => withClass(html, name).map(textOf)),
    ['main.go', 'package', 'Copy'],
  );
});

test('marked', async () => {
  const { render } = await load('render.js');
  assertHighlighted(render(`${page('js {3}')}\n    indented`), inGitHubThemes);
});
