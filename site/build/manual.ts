// A Vite plugin that makes a static page of the index in docs/, and of every file that links lead to from there.
/// <reference types="node" />
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dark, light, themeToCss } from 'munchlex/themes';
import type { Plugin } from 'vite';
import type { SearchEntry } from '../src/manual/search-entry.js';
import { gallery } from './gallery.js';
import { layOut, type Page } from './layout.js';
import { renderMarkdown, sourceAsMarkdown } from './markdown.js';
import { addressOf, INDEX, isImage, linkedFile, readChapters, relativeAddress, rootFrom } from './pages.js';

/** The bundled stylesheets follow the system's colours, and the site has a switch of its own. */
const CODE_STYLES = 'virtual:code.css';

/** Code that has a theme of its own has inline styles, and is left alone. */
const codeStyles = () =>
  themeToCss({ light, dark, darkSelector: '.dark' }, { selector: '.munchlex:not([style])' });

/** Not the page of a source file, whose address keeps that file's ending. */
const isProse = ({ address }: Page): boolean => !/\.\w+\.html$/.test(address);

const searchEntries = ({ address, sections }: Page): SearchEntry[] =>
  sections.map(({ id, heading, text }) => ({
    id: id ? `${address}#${id}` : address,
    page: sections[0]!.heading,
    heading,
    text,
  }));

export function manual(root: string): Plugin {
  return {
    name: 'manual',
    // By then Vite has put the addresses of the script and the styles into the template.
    enforce: 'post',
    resolveId: (id) => (id === CODE_STYLES ? `\0${id}` : undefined),
    load: (id) => (id === `\0${CODE_STYLES}` ? codeStyles() : undefined),
    async generateBundle(_, bundle) {
      const emit = (fileName: string, source: string | Uint8Array) =>
        this.emitFile({ type: 'asset', fileName, source });
      const pages = [gallery()];
      // A set's loop also visits what is added during it.
      const sources = new Set([INDEX]);
      for (const source of sources) {
        const address = addressOf(source);
        const contents = readFileSync(join(root, source));
        if (isImage(source)) {
          emit(address, contents);
          continue;
        }
        const text = source.endsWith('.md') ? `${contents}` : sourceAsMarkdown(source, `${contents}`);
        const rendered = await renderMarkdown(text, rootFrom(address), (path) => {
          const file = linkedFile(root, source, path);
          if (file) sources.add(file);
          else this.warn(`${source} links to ${path}, which does not exist`);
          return file ? relativeAddress(address, addressOf(file)) : path;
        });
        pages.push({ address, ...rendered });
      }

      const index = bundle[addressOf(INDEX)];
      if (index?.type !== 'asset') return this.error(`${addressOf(INDEX)} must be an input of the build`);
      const template = `${index.source}`;
      const chapters = readChapters(root);
      for (const page of pages) {
        const html = layOut(template, page, chapters);
        if (page.address === index.fileName) index.source = html;
        else emit(page.address, html);
      }
      emit('manual/search.json', JSON.stringify(pages.filter(isProse).flatMap(searchEntries)));
    },
  };
}
