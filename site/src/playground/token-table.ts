// A table that holds only the rows in sight, so that millions of tokens cost what twenty do.
import type { Tokens } from 'munchlex';
import { fill, h } from '../dom.js';
import { number, visible } from '../format.js';
import { colourOf } from './colours.js';

const ROW_HEIGHT = 26;

/** Browsers cap an element's height. Past this, one pixel of scrolling stands for more than one of rows. */
const MOST_HEIGHT = 8e6;

const cells = (role: string, texts: (Node | string)[]) => texts.map((text) => h('span', { role }, text));

export class TokenTable {
  readonly element: HTMLElement;
  readonly #rows = h('div', { role: 'rowgroup' });
  readonly #window: HTMLElement;
  readonly #extent: HTMLElement;
  #tokens: Tokens | undefined;
  #pointed = -1;
  #first = -1;

  constructor(private readonly onPoint: (index: number) => void) {
    const head = h(
      'div',
      { role: 'row', class: 'head', 'aria-rowindex': 1 },
      cells('columnheader', ['#', 'Type', 'Text', 'Place', 'Rule']),
    );
    const onPointer = ({ target }: Event) => {
      const index = (target as Element).closest<HTMLElement>('[data-index]')?.dataset.index;
      if (index) onPoint(Number(index));
    };
    this.#window = h('div', { class: 'window' }, head, this.#rows);
    this.#extent = h('div', {}, this.#window);
    this.element = h(
      'div',
      {
        class: 'scroller token-table',
        role: 'grid',
        tabindex: 0,
        'aria-label': 'Tokens',
        onscroll: () => this.#render(false),
        onkeydown: (event: KeyboardEvent) => this.#onKey(event),
        onmousemove: onPointer,
        onclick: onPointer,
      },
      this.#extent,
    );
    new ResizeObserver(() => this.#render(true)).observe(this.element, { box: 'border-box' });
  }

  get #count(): number {
    return this.#tokens?.length ?? 0;
  }

  get #fitting(): number {
    return Math.max(1, Math.floor(this.element.clientHeight / ROW_HEIGHT) - 1);
  }

  get #pixelsPerRow(): number {
    return Math.min(ROW_HEIGHT, MOST_HEIGHT / Math.max(1, this.#count - this.#fitting));
  }

  show(tokens: Tokens | undefined): void {
    this.#tokens = tokens;
    this.#pointed = -1;
    this.element.ariaRowCount = `${this.#count + 1}`;
    this.#render(true);
  }

  pointAt(index: number): void {
    this.#pointed = index;
    const first = Math.min(index, Math.max(this.#first, index - this.#fitting + 1));
    if (
      first === this.#first ||
      (this.element.matches(':hover:not(:focus-visible)') && index === this.#first + this.#fitting)
    ) {
      this.#markPointed();
      return;
    }
    this.element.scrollTop = first * this.#pixelsPerRow;
    this.#draw(first);
  }

  #onKey(event: KeyboardEvent): void {
    const page = this.#fitting;
    const moves: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      Home: -Infinity,
      End: Infinity,
    };
    const move = moves[event.key];
    if (!move || this.#count === 0) return;
    event.preventDefault();
    this.onPoint(Math.max(0, Math.min(this.#count - 1, this.#pointed + move)));
  }

  #render(afresh: boolean): void {
    const hidden = Math.max(0, this.#count - this.#fitting);
    const { clientHeight } = this.element;
    this.#window.style.height = `${clientHeight}px`;
    this.#extent.style.height = `${clientHeight + Math.ceil(hidden * this.#pixelsPerRow)}px`;
    // Where a pixel stands for several rows, a row that was asked for must not be rounded away.
    const moved = Math.abs(this.element.scrollTop - this.#first * this.#pixelsPerRow) > 1 || this.#first < 0;
    const first = Math.min(
      hidden,
      moved ? Math.round(this.element.scrollTop / this.#pixelsPerRow) : this.#first,
    );
    if (afresh || first !== this.#first) this.#draw(first);
  }

  #draw(first: number): void {
    const rows: HTMLElement[] = [];
    for (let index = first; index < Math.min(this.#count, first + this.#fitting + 1); index++) {
      const { type, text, line, col } = this.#tokens!.at(index)!;
      const rule = this.#tokens!.ruleAt(index);
      const texts = [
        number(index + 1),
        h('b', { class: colourOf(type) }, visible(type)),
        visible(text),
        `${line}:${col}`,
        rule ? `${rule}` : '–',
      ];
      rows.push(
        h(
          'div',
          { role: 'row', id: `token-${index}`, 'data-index': index, 'aria-rowindex': index + 2 },
          cells('gridcell', texts),
        ),
      );
    }
    this.#first = first;
    this.element.style.setProperty('--digits', `${number(this.#count).length}`);
    fill(this.#rows, rows);
    this.#markPointed();
  }

  #markPointed(): void {
    this.element.removeAttribute('aria-activedescendant');
    for (const row of this.#rows.children) {
      const isPointed = row.id === `token-${this.#pointed}`;
      row.ariaSelected = `${isPointed}`;
      if (isPointed) this.element.setAttribute('aria-activedescendant', row.id);
    }
  }
}
