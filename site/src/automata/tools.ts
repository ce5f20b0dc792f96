// The cards under the automaton: three matchers, equivalence, and the first strings.
import type { Subject } from 'munchlex/explain';
import { badge, pane, textInput } from '../controls.js';
import { type Child, fill, h } from '../dom.js';
import { engineLane } from '../engine/index.js';
import type { EngineApi } from '../engine/worker.js';
import { number, visible } from '../format.js';

type Findings = Awaited<ReturnType<EngineApi['examine']>>;

const matchers = [
  ['dfa', 'Minimal DFA'],
  ['nfa', 'NFA simulation'],
  ['backtrack', 'Backtracking'],
] as const;

const chip = (text: string) => h('code', { class: 'chip' }, text === '' ? 'ε' : visible(text, 60));
const trouble = (message: string) => h('p', { class: 'muted' }, message);

function outcomeCells(outcome: Findings['dfa']): Child {
  if (typeof outcome === 'string') return h('td', { colspan: 3, class: 'muted' }, outcome);
  const { gaveUp, matched, steps, states } = outcome;
  return [
    h(
      'td',
      {},
      gaveUp ? badge('warn', 'gave up') : matched ? badge('good', 'match') : badge('plain', 'no match'),
    ),
    [steps, states].map((n) => h('td', { class: 'figure' }, number(n))),
  ];
}

function costs(findings: Findings): Child {
  const headings = ['Matcher', 'Answer', 'Steps', 'States'].map((text, i) =>
    h('th', { scope: 'col', class: i > 1 && 'figure' }, text),
  );
  const rows = matchers.map(([key, name]) =>
    h('tr', {}, h('th', { scope: 'row' }, name), outcomeCells(findings[key])),
  );
  return h('table', {}, h('thead', {}, h('tr', {}, headings)), h('tbody', {}, rows));
}

function verdict(difference: Findings['difference']): Child {
  if (typeof difference === 'string') return trouble(difference);
  if (!difference) return h('p', {}, badge('good', 'equivalent'), ' They match the same texts.');
  const which = difference.inLeft ? 'the automaton above' : 'this pattern';
  return h(
    'p',
    {},
    badge('bad', 'different'),
    ' A shortest counterexample is ',
    chip(difference.text),
    `, which only ${which} matches.`,
  );
}

export class Tools {
  readonly element: HTMLElement;
  readonly other: HTMLInputElement;
  readonly #lane = engineLane();
  readonly #costs = h('div', { class: 'costs' });
  readonly #verdict = h('div', { class: 'verdict', role: 'status' });
  readonly #strings = h('div', { class: 'card-body chips strings' });

  constructor(onOther: () => void) {
    this.other = textInput('Pattern to compare with', onOther, 'Another pattern');
    this.element = h(
      'div',
      { class: 'cards' },
      pane('Space against time', '', [], this.#costs),
      pane('Equivalence', '', [], h('div', { class: 'card-body' }, this.other, this.#verdict)),
      pane('First strings', '', [], this.#strings),
    );
  }

  clear(): void {
    this.#lane.cancel();
    for (const part of [this.#costs, this.#verdict, this.#strings]) fill(part);
  }

  async show(subject: Subject, input: string): Promise<void> {
    const other = this.other.value;
    const answer = await this.#lane.call('examine', subject, input, other);
    if (!answer) return;
    if (!('value' in answer)) return void fill(this.#costs, trouble(answer.message));
    const { strings, difference } = answer.value;
    fill(this.#costs, costs(answer.value));
    fill(this.#verdict, other ? verdict(difference) : trouble('Type a pattern to compare with.'));
    fill(
      this.#strings,
      typeof strings === 'string'
        ? trouble(strings)
        : strings.length
          ? strings.map(chip)
          : trouble('No text matches.'),
    );
  }
}
