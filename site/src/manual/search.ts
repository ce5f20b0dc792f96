// The search box. While it holds a query, the results stand in place of the page.
import { type Child, fill, h, messageOf } from '../dom.js';
import { counted } from '../format.js';
import type { Found } from './search-index.js';
import { siteRoot } from './site-root.js';

const MOST_SHOWN = 30;
const [BEFORE_MATCH, EXCERPT_LENGTH] = [60, 220];

/** The text around the first of the terms, with each of them marked. */
function excerpt({ text, terms }: Found): Child {
  const longestFirst = terms.toSorted((a, b) => b.length - a.length);
  // Terms hold only letters and digits, so they need no escaping.
  const anyTerm = new RegExp(`(?<![\\p{L}\\p{N}])(${longestFirst.join('|')})`, 'iu');
  const start = text.lastIndexOf(' ', Math.max(0, text.search(anyTerm) - BEFORE_MATCH)) + 1;
  const pieces = text.slice(start, start + EXCERPT_LENGTH).split(anyTerm);
  return [
    start > 0 && '… ',
    pieces.map((piece, index) => (index % 2 ? h('mark', {}, piece) : piece)),
    start + EXCERPT_LENGTH < text.length && '…',
  ];
}

function result(found: Found): HTMLElement {
  const { id, page, heading } = found;
  const title = page === heading ? page : `${page} › ${heading}`;
  return h('li', {}, h('a', { href: new URL(id, siteRoot).href }, title), h('p', {}, excerpt(found)));
}

export function enableSearch(): void {
  const box = document.querySelector<HTMLInputElement>('search input')!;
  const main = document.querySelector('main')!;
  const status = main.querySelector('.results > p')!;
  const list = main.querySelector('.results > ol')!;
  let finder: Promise<(query: string) => Found[]> | undefined;

  async function show(): Promise<void> {
    const query = box.value.trim();
    main.classList.toggle('searching', query !== '');
    if (!query) {
      for (const part of [status, list]) fill(part);
      return;
    }
    scrollTo(0, 0);
    try {
      finder ??= import('./search-index.js').then((module) => module.loadFinder());
      const found = (await finder)(query);
      if (query !== box.value.trim()) return;
      const shown = found.length > MOST_SHOWN ? `, of which the best ${MOST_SHOWN} are shown` : '';
      fill(status, `${counted(found.length, 'result')} for “${query}”${shown}`);
      fill(list, found.slice(0, MOST_SHOWN).map(result));
    } catch (error) {
      finder = undefined;
      fill(status, `The search did not load: ${messageOf(error)}`);
    }
  }

  function clear(): void {
    box.value = '';
    show();
  }

  box.oninput = show;
  box.onkeydown = async ({ key }) => {
    if (key === 'Escape') clear();
    if (key !== 'Enter') return;
    await show();
    list.querySelector('a')?.click();
  };
  // A link may lead into this very page, which must be showing before the browser scrolls to it.
  for (const links of [list, document.querySelector('#the-contents')!])
    links.addEventListener('click', (event) => {
      const { target, ctrlKey, metaKey } = event as MouseEvent;
      if (!(target instanceof HTMLAnchorElement) || ctrlKey || metaKey) return;
      box.value = '';
      main.classList.remove('searching');
    });
  addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    box.focus();
  });
}
