import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { JSDOM } from 'jsdom';
import { renderBlock } from 'munchlex/block';
import { findLanguage } from 'munchlex/langs';
import 'munchlex/langs/html';
import { Code } from 'munchlex/react';
import { dark, light } from 'munchlex/themes';
import { act, createElement, StrictMode, Suspense, use } from 'react';
import { renderToString } from 'react-dom/server';
import { randomFrom, textsOf } from '../editors/samples.js';
import { root } from '../support/system.js';

const { window } = new JSDOM();
const { document } = window;
const copied = [];
Object.assign(globalThis, { window, document, IS_REACT_ACT_ENVIRONMENT: true });
Object.defineProperty(globalThis, 'navigator', {
  value: { userAgent: '', clipboard: { writeText: async (text) => copied.push(text) } },
});
const { createRoot, hydrateRoot } = await import('react-dom/client');

const holding = (html) => Object.assign(document.createElement('div'), { innerHTML: html });
const expected = ({ lang, code, ...options }) =>
  holding(renderBlock(lang, code, { lines: true, ...options })).innerHTML;
const elementOf = (props) => createElement(StrictMode, null, createElement(Code, props));

function mount(t) {
  const complaints = t.mock.method(console, 'error');
  t.after(() => assert.equal(complaints.mock.callCount(), 0));
  const container = holding('');
  const reactRoot = createRoot(container);
  return [container, (props) => act(() => reactRoot.render(elementOf(props)))];
}

/** Lets a component's own import of a language finish. */
const loaded = (name) => act(() => findLanguage(name).load());

test('a text that grows, or changes, always looks as it would if it came whole', (t) => {
  const [container, show] = mount(t);
  const random = randomFrom('growing');
  const marked = 'a // [!code ++:2]\r\nb\n/* c\n\n*/\n'.repeat(4).concat('// [!code focus]\nd 😀\re\n');
  const texts = [
    ['js {2} "b" showLineNumbers', marked],
    ['html', textsOf('html').join('\n').slice(0, 250)],
    ['diff lang=js', '-a\n+b\n c\n'],
    ['js', 'a\n// highlight-start\nb\nc\n// highlight-end\nd\n// highlight-next-line\ne\nf'],
    ['text', 'a\n\nb'],
  ];
  for (const [lang, text] of texts) {
    for (let end = 0; end < text.length + 9; end += 1 + random(8)) {
      // Markdown adds a line break to an unfinished block.
      const code = random(20) ? text.slice(0, end) + ['', '\n'][random(2)] : `x${text.slice(0, end)}`;
      const props = { lang, code, notations: 'docusaurus' };
      show(props);
      assert.equal(container.innerHTML, expected(props));
    }
  }
});

test('a focused line that comes late dims the earlier ones', (t) => {
  const [container, show] = mount(t);
  for (const code of ['a\nb\nc\n', 'a\nb\nc\nd // [!code focus]']) show({ lang: 'js', code, theme: dark });
  assert.deepEqual(
    [...container.querySelectorAll('.line')].map(({ style }) => Number(style.opacity || 1)),
    [0.5, 0.5, 0.5, 1],
  );
});

test('finished lines are not worked on again, even if the props are new objects', (t) => {
  const [container, show] = mount(t);
  // A pattern is tried once on each line that is worked on.
  const { [Symbol.matchAll]: matchAll } = RegExp.prototype;
  t.after(() => Object.assign(RegExp.prototype, { [Symbol.matchAll]: matchAll }));
  let searched = 0;
  RegExp.prototype[Symbol.matchAll] = function (text) {
    if (this.source === 'wanted') searched++;
    return matchAll.call(this, text);
  };
  const grow = (count) =>
    show({ lang: 'js', code: 'f(1)\n'.repeat(count), markedWords: [/wanted/], theme: { light, dark } });
  grow(100);
  const [before, first] = [searched, container.querySelector('.line')];
  grow(101);
  assert.ok(before >= 100 && searched - before < 10, `${searched - before} lines`);
  assert.equal(container.querySelector('.line'), first);
});

test('a language is loaded on demand, and so is that of a fence inside it', async (t) => {
  const [container, show] = mount(t);
  show({ lang: 'md', children: '```lua\nlocal\n```\n' });
  assert.equal(container.textContent, '```lua\nlocal\n```\n');
  assert.equal(container.querySelector('.line span'), null);
  await loaded('md');
  await loaded('lua');
  assert.equal(container.querySelector('.k').textContent, 'local');
});

test("hydration keeps the server's colours while the language loads", async (t) => {
  const props = { lang: 'go', code: 'if' };
  const complaints = t.mock.method(console, 'error');
  assert.equal(holding(renderToString(elementOf(props))).textContent, 'if');
  const html =
    '<pre class="munchlex"><code class="language-go"><span class="line"><span class="k">if</span></span></code></pre>';
  const container = holding(html);
  act(() => void hydrateRoot(container, elementOf(props)));
  assert.equal(container.innerHTML, html);
  await loaded('go');
  assert.equal(container.innerHTML, html);
  assert.equal(renderToString(elementOf(props)), html);
  assert.equal(complaints.mock.callCount(), 0);
});

test('a block hydrates after another has loaded a language that the server lacked', async (t) => {
  const complaints = t.mock.method(console, 'error');
  let isLate = false;
  let arrive;
  const arrival = new Promise((resolve) => {
    arrive = resolve;
  });
  const Late = (props) => {
    if (isLate) use(arrival);
    return createElement(Code, props);
  };
  const blocks = [
    { lang: 'ruby', code: 'end # [!code ++]' },
    { lang: 'md', code: '```ruby\nend\n```' },
  ];
  const page = createElement(
    'div',
    null,
    createElement(Code, blocks[0]),
    ...blocks.map((props) => createElement(Suspense, null, createElement(Late, props))),
  );
  await loaded('md');
  const container = holding(renderToString(page));
  assert.equal(container.querySelector('.k'), null);
  isLate = true;
  await act(async () => void hydrateRoot(container, page, { onRecoverableError: console.error }));
  await loaded('ruby');
  assert.equal(container.querySelectorAll('.k').length, 1);
  await act(async () => arrive());
  assert.equal(container.querySelectorAll('.k').length, 3);
  assert.equal(complaints.mock.callCount(), 0);
});

test('its copy button needs no other script', (t) => {
  const [container, show] = mount(t);
  show({ lang: 'js del={1} [a.js]', code: 'a\nb\n', copyButton: true });
  act(() => container.querySelector('button').click());
  assert.deepEqual(copied, ['b']);
});

test('in a server component it waits for its language, and uses no hook', () => {
  const input = `import { Code } from 'munchlex/react';
    const { type, props } = await Code({ lang: 'rust', code: 'fn' });
    console.log(type, JSON.stringify(props.children[0].props.children[0].props.children[0].props));`;
  const flags = ['--conditions=react-server', '--input-type=module'];
  const printed = execFileSync(process.execPath, flags, {
    cwd: join(root, 'tests'),
    input,
    encoding: 'utf8',
  });
  assert.equal(printed, 'pre {"className":"k","children":"fn"}\n');
});

test("a server component's copy button brings a client component, which makes it work", async () => {
  const built = (name) => join(root, 'tests/node_modules/munchlex/dist', name);
  assert.match(readFileSync(built('react-copy.js'), 'utf8'), /^"use client";/);
  const { Code: ServerCode } = await import(pathToFileURL(built('react-server.js')));
  const element = await ServerCode({ lang: 'js del={1}', code: 'c\nd\n', copyButton: true });
  const container = document.body.appendChild(holding(''));
  act(() => createRoot(container).render(element));
  container.querySelector('button').click();
  assert.equal(copied.at(-1), 'd');
});
