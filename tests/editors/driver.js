// Drives an editor on one of the pages in pages/, with real keys.
import { fileURLToPath } from 'node:url';
import { compile } from 'munchlex/compiler';
import { languages } from 'munchlex/langs';
import { ownSource, withoutCursor } from './typing-cases.js';

export const pagePath = (name) => fileURLToPath(new URL(`pages/${name}.js`, import.meta.url));

const selectors = {
  codemirror: {
    lines: '.cm-line',
    token: '.cm-line span',
    suggestion: '.cm-completionLabel',
    error: '.cm-lintRange-error',
  },
  monaco: {
    lines: '.view-line',
    token: '.view-line span span',
    suggestion: '.suggest-widget .label-name',
    error: '.squiggly-error',
  },
};

const bundled = (name) => languages.find((language) => language.name === name).load();
let own;

/** Puppeteer sends a page only JSON. Markdown finds the languages of its fences in `embeds`. */
export async function portable(name) {
  if (name === 'own') {
    own ??= await compile(ownSource);
    return { name: own.name, table: [...own.table] };
  }
  const { table, embeds } = await bundled(name);
  const fenced = name === 'markdown' ? ['python', 'javascript', 'yaml', 'html', 'go'] : [];
  return { name, table, embeds: [...(embeds ?? []), ...(await Promise.all(fenced.map(bundled)))] };
}

export class Driver {
  /** `editor` is `codemirror` or `monaco`. */
  constructor(page, editor) {
    this.page = page;
    this.editor = editor;
    this.selectors = selectors[editor];
  }

  /** Opens a text, in which ‸ is the cursor, with one of our languages. */
  async open(name, text, options) {
    const { doc, at } = withoutCursor(text);
    await this.page.evaluate(
      ({ table, ...rest }, ...args) =>
        editor.open({ ...rest, table: Array.isArray(table) ? Uint8Array.from(table) : table }, ...args),
      await portable(name),
      doc,
      { at, closes: true, ...options },
    );
  }

  /** The same with the editor's own language, on a page that has those. */
  async openOwn(name, text, options) {
    const { doc, at } = withoutCursor(text);
    await this.call('openOwn', name, doc, { at, closes: true, ...options });
  }

  call(method, ...args) {
    return this.page.evaluate((name, ...rest) => editor[name]?.(...rest), method, ...args);
  }

  text() {
    return this.call('text');
  }

  /** The texts of the lines, tokens, suggestions or errors that are on the screen, sorted. */
  shown(what) {
    return this.page.$$eval(this.selectors[what], (all) => all.map((each) => each.textContent.trim()).sort());
  }

  async chord(...keys) {
    for (const key of keys) await this.page.keyboard.down(key);
    for (const key of keys.reverse()) await this.page.keyboard.up(key);
  }
}
