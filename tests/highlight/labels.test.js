// Every entry that takes the options of code blocks reads a label in the same way.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import MarkdownIt from 'markdown-it';
import { renderBlock, tokensByLine } from 'munchlex/block';
import { toHast } from 'munchlex/hast';
import { findLanguage } from 'munchlex/langs';
import 'munchlex/langs/json';
import 'munchlex/langs/sql';
import forMarkdownIt from 'munchlex/markdown-it';
import { Code } from 'munchlex/react';
import forRehype from 'munchlex/rehype';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { rehype } from 'rehype';
import { Code as ServerCode } from '../node_modules/munchlex/dist/react-server.js';
import { textOf, withClass } from './support.js';

const entries = {
  renderBlock,
  toHast: (...given) => rehype().stringify(toHast(...given)),
  'markdown-it': (label, text, options) =>
    new MarkdownIt().use(forMarkdownIt, options).render(`~~~${label}\n${text}\n~~~`),
  rehype: (label, text, options) =>
    rehype()
      .use(forRehype, options)
      .process(`<pre><code class="${label && `language-${label}`}">${text}</code></pre>`)
      .then(String),
  Code: (lang, code, options) => renderToString(createElement(Code, { lang, code, ...options })),
  "a server's Code": async (lang, code, options) =>
    renderToString(await ServerCode({ lang, code, ...options })),
};
const keywords = (html) => withClass(html, 'k').map(textOf);
const aliases = { 'House-SQL': 'sql', json: 'sql', diagram: 'mermaid', lost: 'klingon', out: 'text' };

for (const [name, render] of Object.entries(entries)) {
  test(`${name}: an alias stands for a language, in any case, and the label stays the class`, async () => {
    for (const label of ['house-sql', 'HOUSE-sql', 'json']) {
      const html = await render(label, 'select', { aliases });
      assert.deepEqual([keywords(html), withClass(html, `language-${label}`).length], [['select'], 1]);
      assert.deepEqual(keywords(await render(label, 'select', {})), []);
    }
    assert.doesNotMatch(await render('diagram', 'a', { aliases }), /munchlex/);
  });

  test(`${name}: when asked, a block with no label gets the language that its text shows`, async () => {
    const constants = async (...given) => withClass(await render(...given), 'n').length;
    const options = { detect: true, onUnknownLanguage: assert.fail };
    assert.equal(await constants('', '{"a": 1}', options), 1);
    assert.equal(await constants('', 'take 1', options), 0);
    assert.equal(await constants('text', '{"a": 1}', options), 0);
    assert.equal(await constants('', '{"a": 1}', {}), 0);
  });

  test(`${name}: it tells of each label that leaves a block plain`, async () => {
    const heard = [];
    for (const label of [
      'sql',
      'house-sql',
      'Vulcan',
      '',
      'mermaid',
      'diagram',
      'out',
      'lost',
      'constructor',
    ])
      await render(label, 'a', { aliases, onUnknownLanguage: (unknown) => heard.push(unknown) });
    assert.deepEqual(heard, ['Vulcan', 'lost', 'constructor']);
  });
}

test('no name of plain text is unknown', () => {
  for (const label of ['text', ...findLanguage('text').aliases])
    assert.match(renderBlock(label, 'a', { onUnknownLanguage: assert.fail }), />a</);
});

test('aliases serve inline code, diffs and tokens, and may change', () => {
  const inline = new MarkdownIt().use(forMarkdownIt, { aliases }).renderInline('`select{:house-sql}`');
  assert.deepEqual(keywords(inline + renderBlock('diff-house-sql', '+from', { aliases })), [
    'select',
    'from',
  ]);
  assert.equal(tokensByLine('house-sql', 'select', { aliases })[0][0].type, 'keyword');
  const options = { aliases: { q: 'sql' } };
  assert.deepEqual(keywords(renderBlock('q', 'select', options)), ['select']);
  options.aliases.q = 'json';
  assert.deepEqual(keywords(renderBlock('q', 'select', options)), []);
  assert.throws(
    () => renderBlock('q', '', { aliases: { q: ['sql'] } }),
    /alias "q" must be the name of a language/,
  );
});
