import { scroller } from '../controls.js';
import { type Child, fill, h } from '../dom.js';
import type { Summary } from '../engine/worker.js';
import { visible } from '../format.js';
import { keepInSight } from './drawing.js';
import { hueOf, type Scene } from './scene.js';

const MOST_MEMBERS = 40;

const memberHeadings: Partial<Record<Summary['construction'], string>> = {
  dfa: 'NFA states',
  items: 'Items',
  min: 'DFA states',
};

function describeRule({ rules }: Summary, index: number): Child {
  const { line, action, condition } = rules![index]!;
  return [
    h('b', {}, action),
    h('span', { class: 'muted' }, ` line\u00a0${line}${condition && `, ${condition}`}`),
  ];
}

function members({ construction }: Summary, all: string[]): Child {
  const shown =
    all.length > MOST_MEMBERS ? [...all.slice(0, MOST_MEMBERS), `… ${all.length - MOST_MEMBERS} more`] : all;
  if (construction !== 'items') return `{${shown.join(', ')}}`;
  return shown.map((item) => {
    const [before, after] = item.split(/(?<!\\)·|(?<=\\\\)·/);
    return h('div', { class: 'item' }, before, after !== undefined && [h('b', { class: 'dot' }, '·'), after]);
  });
}

function ties(automaton: Summary): Child {
  if (!automaton.ties?.length) return false;
  const lines = automaton.ties
    .slice(0, 100)
    .map(({ example, winner, loser }) =>
      h(
        'li',
        {},
        h('code', { class: 'chip' }, visible(example)),
        ' ',
        describeRule(automaton, winner),
        ' wins over ',
        describeRule(automaton, loser),
      ),
    );
  return h(
    'div',
    { class: 'ties', tabindex: 0, role: 'group', 'aria-label': 'Ties' },
    h('h3', {}, 'Ties that the order of rules settled'),
    h('ul', {}, lines),
  );
}

export class StateTable {
  readonly element = scroller('States', 'state-table');
  readonly ties = h('div');
  #automaton: Summary | undefined;
  #rows: HTMLElement[] = [];
  #edges: { element: HTMLElement; from: number; to: number }[] = [];

  show(scene: Scene): void {
    const { automaton } = scene;
    if (automaton !== this.#automaton) this.#build(automaton);
    for (const [state, row] of this.#rows.entries()) {
      const group = scene.groups?.get(automaton.states[state]!.name);
      row.hidden = !scene.hasState(state);
      row.classList.toggle('lit', scene.lit.has(state));
      row.classList.toggle('grouped', group !== undefined);
      row.style.setProperty('--hue', hueOf(group ?? 0));
    }
    for (const { element, from, to } of this.#edges) {
      element.hidden = !scene.hasEdge(from, to);
      element.classList.toggle('lit', scene.litEdge(from, to));
    }
    const lit = this.#rows.findLast((_, state) => scene.lit.has(state));
    if (lit) keepInSight(this.element, lit.firstElementChild!);
  }

  #build(automaton: Summary): void {
    const { states, rules } = automaton;
    const heading = memberHeadings[automaton.construction];
    this.#automaton = automaton;
    this.#edges = [];
    this.#rows = states.map((state, from) => {
      const edges = state.edges.slice(0, 2 * MOST_MEMBERS).map(({ on, to }) => {
        const element = h(
          'span',
          { class: 'chip edge-chip' },
          on,
          h('span', { class: 'muted' }, ' → '),
          h('b', {}, states[to]?.name ?? '…'),
        );
        this.#edges.push({ element, from, to });
        return element;
      });
      const traits = [from === 0 && 'start', state.final && 'final'].filter(Boolean).join(' ');
      return h(
        'tr',
        {},
        h(
          'th',
          { scope: 'row' },
          h('span', { class: `state ${traits}` }, state.name),
          h('span', { class: 'hidden-label' }, ` ${traits}`),
        ),
        h('td', {}, h('div', { class: 'chips' }, edges, edges.length < state.edges.length && '…')),
        rules &&
          h(
            'td',
            {},
            state.rules?.map((rule) => h('div', {}, describeRule(automaton, rule))),
          ),
        heading && h('td', {}, members(automaton, state.members)),
      );
    });
    const headings = ['State', 'Edges', rules && 'Rule', heading].map(
      (text) => text && h('th', { scope: 'col' }, text),
    );
    fill(this.ties, ties(automaton));
    fill(this.element, h('table', {}, h('thead', {}, h('tr', {}, headings)), h('tbody', {}, this.#rows)));
  }
}
