// The gallery's page. Its cards are empty and hidden: src/manual/gallery.ts shows and fills them.
import { languages } from 'munchlex/langs';
import { GALLERY, type Page } from './layout.js';
import { escapeHtml } from './markdown.js';

/** The cards start with these, which most visitors can read. */
const FAMILIAR = ['typescript', 'python', 'rust', 'html', 'go', 'css', 'shell', 'sql'];

export function gallery(): Page {
  const rank = (name: string) => (FAMILIAR.includes(name) ? FAMILIAR.indexOf(name) : FAMILIAR.length);
  const cards = languages
    .toSorted((a, b) => rank(a.name) - rank(b.name))
    .map(({ name, aliases, files }) => {
      const others = [...aliases, ...files].join(' ');
      const html = `<section class="card" id="${name}" data-names="${escapeHtml(`${name} ${others}`)}" tabindex="-1" hidden>
<h2>${name}</h2><p class="muted">${escapeHtml(others)}</p><div class="sample"></div></section>`;
      return { html, section: { id: name, heading: name, level: 3, text: others } };
    });
  const heading = 'Gallery of languages';
  const html = `<h1>${heading}</h1>
<p>There are ${languages.length}. Import one from <code>munchlex/langs/NAME</code>, or put its name or an alias after a fence.</p>
<div class="filter"><input class="code" type="search" aria-label="Filter the languages" placeholder="Name, alias or file">
<span class="muted" role="status"></span></div>
<nav class="names chips" aria-label="Languages">${languages.map(({ name }) => `<a class="chip" href="#${name}">${name}</a>`).join('\n')}</nav>
<div class="gallery">${cards.map((card) => card.html).join('\n')}</div>`;
  const sections = [{ id: '', heading, level: 1, text: '' }, ...cards.map((card) => card.section)];
  return { address: GALLERY, html, sections };
}
