// Fills each card of the gallery when it comes into view, so that a visitor downloads only the languages seen.
import { renderBlock } from 'munchlex/block';
import { findLanguage } from 'munchlex/langs';
import { fill, h, messageOf } from '../dom.js';
import { counted } from '../format.js';
import { sampleOf } from '../samples.js';
import { pack } from '../share.js';
import { siteRoot } from './site-root.js';

async function showSample(card: Element): Promise<void> {
  const sample = card.querySelector('.sample')!;
  const language = findLanguage(card.id)!;
  try {
    const [grammar, text] = await Promise.all([language.load(), sampleOf(language.name)]);
    // renderBlock() escapes all that it is given.
    sample.innerHTML = renderBlock(grammar, text, { ignore: [], attributes: { tabindex: '0' } });
    const href = new URL(`#/highlighting?${await pack({ language: language.name, text })}`, siteRoot).href;
    card.append(h('p', { class: 'try' }, h('a', { href }, `Try ${language.name} in an editor`)));
  } catch (error) {
    fill(sample, h('p', { class: 'empty' }, `It did not load: ${messageOf(error)}`));
  }
}

const cards = [...document.querySelectorAll<HTMLElement>('.gallery .card')];
const watcher = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
      watcher.unobserve(target);
      showSample(target);
    }
  },
  { rootMargin: '300px' },
);
for (const card of cards) watcher.observe(card);

const filter = document.querySelector<HTMLInputElement>('.filter input')!;
function applyFilter(): void {
  const wanted = filter.value.trim().toLowerCase();
  const fits = (name: string) =>
    name.includes(wanted) || (name.startsWith('*') && wanted.endsWith(name.slice(1)));
  for (const card of cards) card.hidden = !card.dataset.names!.toLowerCase().split(' ').some(fits);
  const shown = cards.filter(({ hidden }) => !hidden);
  fill(document.querySelector('.filter [role=status]')!, counted(shown.length, 'language'));
}
filter.oninput = applyFilter;
applyFilter();
