// The manual's pages are static. This adds search, copying, the colours and a phone's list of contents.
import 'virtual:code.css';
import { enableCopyButtons } from 'munchlex/copy';
import { h } from '../dom.js';
import { schemeButton } from '../scheme.js';
import { enableSearch } from './search.js';

document.querySelector('.masthead')!.append(schemeButton());
enableCopyButtons();
enableSearch();

const opener = document.querySelector<HTMLElement>('.opener')!;
const contents = document.querySelector<HTMLElement>('#the-contents')!;
opener.onclick = () => {
  opener.ariaExpanded = `${opener.ariaExpanded !== 'true'}`;
};
contents.onclick = ({ target }) => {
  if (target instanceof HTMLAnchorElement) opener.ariaExpanded = 'false';
};
const current = contents.querySelector<HTMLElement>('[aria-current]');
if (current) contents.scrollTop = current.offsetTop - contents.clientHeight / 3;

for (const heading of document.querySelectorAll('article > :is(h2, h3)')) {
  const label = `Link to ${heading.textContent}`;
  heading.append(h('a', { class: 'anchor', href: `#${heading.id}`, 'aria-label': label }));
}

if (document.querySelector('.gallery')) import('./gallery.js');
