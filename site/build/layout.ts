// Puts a rendered page into manual/index.html, with the contents beside it and its neighbours below.
import { escapeHtml, type Section } from './markdown.js';
import { addressOf, type Chapter, INDEX, relativeAddress, rootFrom } from './pages.js';

export const GALLERY = 'manual/gallery.html';

export interface Page {
  address: string;
  html: string;
  sections: Section[];
}

const link = (href: string, text: string, attributes = '') =>
  `<a href="${escapeHtml(href)}"${attributes}>${escapeHtml(text)}</a>`;

const list = (items: string[]) => (items.length ? `<ul><li>${items.join('</li><li>')}</li></ul>` : '');

function contents(page: Page, chapters: Chapter[]): string {
  const entry = (address: string, title: string) => {
    const href = relativeAddress(page.address, address);
    if (address !== page.address) return link(href, title);
    const headings = address === addressOf(INDEX) ? [] : page.sections.filter(({ level }) => level === 2);
    return (
      link(href, title, ' aria-current="page"') +
      list(headings.map(({ id, heading }) => link(`#${id}`, heading)))
    );
  };
  const listed = chapters.map(
    ({ title, pages }) =>
      `<h2>${escapeHtml(title)}</h2>${list(pages.map(({ source, title }) => entry(addressOf(source), title)))}`,
  );
  return (
    list([entry(addressOf(INDEX), 'Overview'), entry(GALLERY, 'Gallery of languages')]) + listed.join('')
  );
}

function neighbours(page: Page, chapters: Chapter[]): string {
  const order = [{ title: 'Overview', source: INDEX }, ...chapters.flatMap(({ pages }) => pages)];
  const place = order.findIndex(({ source }) => addressOf(source) === page.address);
  if (place < 0) return '';
  const step = (offset: number, rel: string, word: string) => {
    const { source, title } = order[place + offset] ?? {};
    return source
      ? link(relativeAddress(page.address, addressOf(source)), `${word}: ${title}`, ` rel="${rel}"`)
      : '';
  };
  return step(-1, 'prev', 'Previous') + step(1, 'next', 'Next');
}

export const fillSlots = (template: string, slots: Record<string, string>): string =>
  template.replace(/\{(\w+)\}/g, (slot, name: string) => slots[name] ?? slot);

export function layOut(template: string, page: Page, chapters: Chapter[]): string {
  const slots: Record<string, string> = {
    title: escapeHtml(page.sections[0]!.heading),
    contents: contents(page, chapters),
    article: page.html,
    neighbours: neighbours(page, chapters),
  };
  return fillSlots(template.replaceAll('"../', `"${rootFrom(page.address)}`), slots);
}
