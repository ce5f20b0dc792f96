// Says why a token came out as it did: its rule, and the scanner's own steps.
import type { Grammar, Token } from 'munchlex';
import type { Match } from 'munchlex/explain';
import { scroller } from '../controls.js';
import { type Child, debounce, fill, h } from '../dom.js';
import { engineLane } from '../engine/index.js';
import { visible } from '../format.js';

/** A trace must start at the top of the text, so far down a file only the rule is shown. */
const MOST_TRACED = 200_000;
const MOST_READS = 24;

const line = (label: string, ...content: Child[]) => [h('dt', {}, label), h('dd', {}, content)];

function reads({ reads, kept }: Match): Child {
  const chips = reads.map(({ char, state, final }, i) => {
    const [look, title] = !state
      ? ['dead', 'no rule goes on']
      : i >= kept
        ? ['undone', 'backed up over']
        : final
          ? ['final', 'final']
          : ['', 'not final'];
    return h(
      'span',
      { class: `read ${look}`, title: `${state ? `State ${state}: ` : ''}${title}` },
      char ? visible(char) : 'end',
    );
  });
  if (chips.length > MOST_READS) chips.splice(MOST_READS / 2, chips.length - MOST_READS, h('span', {}, '…'));
  return h('span', { class: 'reads' }, chips);
}

function story(match: Match): string {
  const overrun = match.reads
    .slice(match.kept)
    .filter(({ state }) => state)
    .map(({ char }) => char)
    .join('');
  if (!match.action) return 'No rule reached a final state.';
  return [
    overrun ? `It backed up over “${visible(overrun, 20)}” to the last final state.` : 'The longest match.',
    match.beats.length > 0 &&
      `Line ${match.beats.join(' and line ')} matched as much, and lost by coming later.`,
    match.givenBack && `“${visible(match.givenBack, 20)}” is scanned again.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function steps(match: Match): Child {
  const stack = (match.depth > match.stack.length ? ['…', ...match.stack] : match.stack).join(' › ');
  return [
    line('Read', reads(match), h('span', { class: 'muted' }, story(match))),
    line(
      'Modes',
      h('code', {}, match.mode),
      h('span', { class: 'muted' }, 'and afterwards'),
      h('code', {}, stack),
    ),
  ];
}

export class Inspector {
  readonly element = scroller('Why this token', 'inspector');
  readonly #lane = engineLane();
  readonly #traceSoon = debounce(() => this.#trace());
  #shown: { grammar: Grammar; text: string; token: Token; list: HTMLElement } | undefined;

  constructor() {
    this.clear();
  }

  clear(): void {
    this.#shown = undefined;
    fill(
      this.element,
      h(
        'p',
        { class: 'empty' },
        'Point at a token, or move through the table with the arrow keys, to see why it won.',
      ),
    );
  }

  show(grammar: Grammar, text: string, token: Token, rule: Child): void {
    const list = h('dl', {}, line('Rule', rule));
    this.#shown = { grammar, text, token, list };
    fill(this.element, list);
    if (token.end <= MOST_TRACED) this.#traceSoon(80);
  }

  async #trace(): Promise<void> {
    const shown = this.#shown;
    if (!shown || shown.token.end > MOST_TRACED) return;
    const answer = await this.#lane.call(
      'why',
      shown.grammar,
      shown.text.slice(0, 2 * MOST_TRACED),
      shown.token,
    );
    if (shown === this.#shown && answer && 'value' in answer && answer.value)
      fill(shown.list, [...shown.list.children], steps(answer.value));
  }
}
