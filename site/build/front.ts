// A Vite plugin that puts the code into the front page, so that the page reads without JavaScript.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { renderBlock } from 'munchlex/block';
import { highlight } from 'munchlex/highlight';
import { findLanguage, languages } from 'munchlex/langs';
import type { Plugin } from 'vite';
import { FIRST_LANGUAGE } from '../src/front/live-language.js';
import { fillSlots } from './layout.js';
import { playgroundLink } from './markdown.js';

const grammarOf = (language: string) => findLanguage(language)!.load();

const block = async (language: string, text: string, title = '') =>
  renderBlock(await grammarOf(language), text, { title, copyButton: true, attributes: { tabindex: '0' } });

async function slots(root: string): Promise<Record<string, string>> {
  const read = (path: string) => readFileSync(join(root, path), 'utf8');
  // These are files, so that their types are checked against the package.
  const snippet = (name: string) => read(`site/src/front/snippets/${name}`);
  const { name, version } = JSON.parse(read('package.json'));
  return {
    count: `${languages.length}`,
    install: await block('shell', `npm install ./${name}-${version}.tgz`),
    live: highlight(await grammarOf(FIRST_LANGUAGE), read(`core/langs/${FIRST_LANGUAGE}.sample`)),
    highlight: await block('typescript', snippet('highlight.ts'), 'page.js'),
    lexer: await block('munch', snippet('calc.munch'), 'calc.munch'),
    tryLexer: playgroundLink('munch', snippet('calc.munch'), 'let x = (1 + 2) * 14  # the answer'),
    editor: await block('typescript', snippet('editor.ts'), 'editor.js'),
  };
}

export const front = (root: string): Plugin => ({
  name: 'front',
  transformIndexHtml: async (html, { path }) =>
    path === '/index.html' ? fillSlots(html, await slots(root)) : html,
});
