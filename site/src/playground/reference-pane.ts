// The quick reference, which stands beside the grammar while its button is pressed.
import vocabulary from 'virtual:reference';
import { button, pane, scroller, textInput } from '../controls.js';
import { fill, h } from '../dom.js';
import { recall, remember } from '../draft.js';
import type { Row } from './vocabulary.js';

/** From this width on, three columns leave each other room. */
const ROOMY = '(width >= 1340px)';

/** The manual says these in prose. */
const outline: Row[] = [
  {
    forms: '<code>PATTERN -&gt; TYPE actions</code>',
    meaning: 'a rule: the longest match wins, then the earliest',
  },
  { forms: '<code>name = PATTERN</code>', meaning: 'a definition, to use as <code>{name}</code>' },
  {
    forms: '<code>mode name</code>',
    meaning: 'starts a set of rules, to enter with <code>push(name)</code>',
  },
];

function rowOf({ forms, meaning }: Row): HTMLElement {
  const [term, description] = [h('dt'), h('dd')];
  // None of this HTML comes from a visitor.
  term.innerHTML = forms;
  description.innerHTML = meaning;
  return h('div', {}, term, description);
}

export class ReferencePane {
  readonly element: HTMLElement;
  readonly button = button('Reference', () => this.#toggle(), { icon: 'book' });

  readonly #filter = textInput('Search the reference', () => this.#list(), 'Search');
  readonly #topics = scroller('Topics of the reference', 'topics');
  #isWanted = (recall('reference') ?? `${matchMedia(ROOMY).matches}`) === 'true';

  constructor() {
    this.element = pane('Reference', 'reference', [this.#filter], this.#topics);
    this.#list();
  }

  /** It describes one notation only. */
  offer(isOffered: boolean): void {
    this.button.hidden = !isOffered;
    this.button.ariaExpanded = `${this.#isWanted}`;
    this.element.hidden = !isOffered || !this.#isWanted;
  }

  #toggle(): void {
    this.#isWanted = !this.#isWanted;
    remember('reference', `${this.#isWanted}`);
    this.offer(true);
  }

  #list(): void {
    const wanted = this.#filter.value.trim().toLowerCase();
    const fits = (text: string) => text.toLowerCase().includes(wanted);
    const topics = vocabulary.topics.flatMap(({ title, address, rows }) => {
      const found = rows.map(rowOf).filter((row) => fits(title) || fits(row.textContent!));
      if (!found.length) return [];
      return h(
        'details',
        { open: wanted !== '' },
        h('summary', {}, title),
        h('dl', {}, found),
        h('p', {}, h('a', { href: address }, 'More in the manual')),
      );
    });
    fill(
      this.#topics,
      !wanted && h('dl', {}, outline.map(rowOf)),
      topics.length ? topics : h('p', { class: 'empty' }, 'Nothing here has that.'),
    );
    // A new tab leaves the editor as it is, with its history.
    for (const link of this.#topics.querySelectorAll('a')) link.target = '_blank';
  }
}
