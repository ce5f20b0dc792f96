// Shows a few of the gallery's cards at a time, and fills each when it comes into view. A visitor thus downloads
// only the languages seen.
import { renderBlock } from 'munchlex/block';
import { findLanguage } from 'munchlex/langs';
import { button, field, select } from '../controls.js';
import { fill, h, messageOf } from '../dom.js';
import { recall, remember } from '../draft.js';
import { counted } from '../format.js';
import { loadTheme, themeOptions } from '../highlighting/themes.js';
import { sampleOf } from '../samples.js';
import { pack } from '../share.js';
import { siteRoot } from './site-root.js';

const gallery = document.querySelector<HTMLElement>('.gallery')!;
const cards = [...gallery.querySelectorAll<HTMLElement>('.card')];
const chips = [...document.querySelectorAll<HTMLAnchorElement>('.names a')];
const filter = document.querySelector<HTMLInputElement>('.filter input')!;

const themes = select((theme) => {
  remember('gallery.theme', theme);
  for (const card of cards) watcher.observe(card);
}, themeOptions());
themes.value = recall('gallery.theme') ?? '';
themes.selectedIndex = Math.max(0, themes.selectedIndex);

async function showSample(card: Element): Promise<void> {
  const sample = card.querySelector('.sample')!;
  const language = findLanguage(card.id)!;
  const themeName = themes.value;
  try {
    const [grammar, text, theme] = await Promise.all([
      language.load(),
      sampleOf(language.name),
      // With no theme, the page's stylesheet colours it.
      themeName ? loadTheme(themeName) : undefined,
    ]);
    const packed = await pack({ language: language.name, text, theme: themeName });
    if (themeName !== themes.value) return;
    // renderBlock() escapes all that it is given.
    sample.innerHTML = renderBlock(grammar, text, { theme, ignore: [], attributes: { tabindex: '0' } });
    const href = new URL(`#/highlighting?${packed}`, siteRoot).href;
    card.querySelector('.try')?.remove();
    card.append(h('p', { class: 'try' }, h('a', { href }, `Try ${language.name} in an editor`)));
  } catch (error) {
    fill(sample, h('p', { class: 'empty' }, `It did not load: ${messageOf(error)}`));
  }
}

const watcher = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
      watcher.unobserve(target);
      showSample(target);
    }
  },
  { rootMargin: '300px' },
);

/** Those that have just this name come first, so that `r` finds R. */
function cardsFor(wanted: string): HTMLElement[] {
  const namesOf = (card: HTMLElement) => card.dataset.names!.toLowerCase().split(' ');
  const isExact = (name: string) =>
    name === wanted || (name.startsWith('*') && wanted.endsWith(name.slice(1)));
  const exact = cards.filter((card) => wanted && namesOf(card).some(isExact));
  const partial = cards.filter((card) => namesOf(card).some((name) => name.includes(wanted)));
  return [...new Set([...exact, ...partial])];
}

const ROWS_AT_A_TIME = 4;
let rows = ROWS_AT_A_TIME;

const more = button('Show more', () => {
  const next = gallery.querySelector<HTMLElement>('.card[hidden]');
  rows += ROWS_AT_A_TIME;
  arrange();
  next?.focus();
});

/** Puts what the filter finds in order. The card that the address names leads, if it is among them. */
function arrange(): void {
  const found = cardsFor(filter.value.trim().toLowerCase());
  const named = found.filter(({ id }) => location.hash === `#${id}`);
  const ordered = [...new Set([...named, ...found])];
  const columns = getComputedStyle(gallery).gridTemplateColumns.split(' ').length;
  const shown = ordered.slice(0, rows * columns);
  gallery.prepend(...ordered);
  for (const card of cards) card.hidden = !shown.includes(card);
  for (const chip of chips) chip.hidden = !found.some(({ id }) => chip.hash === `#${id}`);
  more.hidden = shown.length === found.length;
  fill(document.querySelector('.filter [role=status]')!, counted(found.length, 'language'));
}

function showNamed(): void {
  const named = cards.find(({ id }) => location.hash === `#${id}`);
  if (named && !cardsFor(filter.value.trim().toLowerCase()).includes(named)) filter.value = '';
  arrange();
  named?.scrollIntoView({ block: 'nearest' });
}

filter.oninput = () => {
  // The card that the address named would else lead the results.
  history.replaceState(null, '', location.pathname);
  rows = ROWS_AT_A_TIME;
  arrange();
};
addEventListener('hashchange', showNamed);
document.querySelector('.filter')!.append(field('Theme', themes));
gallery.after(h('p', { class: 'more' }, more));
showNamed();
for (const card of cards) watcher.observe(card);
