// The drawing and the table, with one stepper for the construction and one for the input.
import { badge, pane, spacer, textInput } from '../controls.js';
import { type Child, fill, h } from '../dom.js';
import type { Summary } from '../engine/worker.js';
import { counted, number, visible } from '../format.js';
import { Drawing, keepInSight } from './drawing.js';
import { building, running } from './scene.js';
import { StateTable } from './state-table.js';
import { Stepper } from './stepper.js';

const MOST_CHARACTERS = 400;

export class Stage {
  readonly element: HTMLElement;
  readonly input: HTMLInputElement;

  readonly #drawing = new Drawing();
  readonly #table = new StateTable();
  readonly #size = h('span', { class: 'muted size' });
  readonly #notes = h('div', { class: 'notes' });
  readonly #stepText = h('p', { class: 'step-text', role: 'status', tabindex: 0 });
  readonly #tape = h('div', {
    class: 'tape',
    tabindex: 0,
    role: 'group',
    'aria-label': 'Characters consumed',
  });
  readonly #verdict = h('span', { class: 'run-verdict', role: 'status' });
  readonly #steps = new Stepper('step', () => this.#paint());
  readonly #characters = new Stepper('character', () => {
    this.#steps.set(this.#steps.last, this.#steps.last);
    this.#paint();
  });
  #built: { result: Summary; before: Summary | undefined; chars: string[] } | undefined;

  constructor(onInput: () => void) {
    this.input = textInput('Input to run', onInput, 'Type an input');
    this.input.maxLength = MOST_CHARACTERS;
    const row = (title: string, ...parts: Child[]) =>
      h('div', { class: 'transport' }, h('h3', {}, title), parts);
    this.element = h(
      'div',
      { class: 'stage' },
      pane(
        'Automaton',
        'automaton',
        [this.#size, spacer(), this.#drawing.controls],
        this.#notes,
        this.#drawing.element,
        row('Build', this.#steps.element, this.#stepText),
        row(
          'Run',
          this.#characters.element,
          h('div', { class: 'run' }, this.input, this.#tape, this.#verdict),
        ),
      ),
      pane('Table', 'states', [], this.#table.element, this.#table.ties),
    );
  }

  /** What is on show is out of date, and is dimmed. */
  set stale(stale: boolean) {
    this.element.classList.toggle('stale', stale);
  }

  show(result: Summary, before: Summary | undefined, input: string): void {
    const chars = [...input].slice(0, MOST_CHARACTERS);
    this.#built = { result, before, chars };
    this.#steps.set(result.steps.length, result.steps.length);
    this.#characters.set(chars.length, chars.length);
    this.stale = false;
    this.#paint();
  }

  #paint(): void {
    if (!this.#built) return;
    const { result, before } = this.#built;
    const index = this.#steps.position;
    const step = result.steps[index];
    const scene = step ? building(result, before, index) : running(result, this.#characters.position);
    const { size, drawn, notes } = scene.automaton;
    fill(this.#size, counted(size, 'state'), scene.automaton === before && ' before minimising');
    fill(
      this.#notes,
      [...(drawn < size ? [`Only the first ${number(drawn)} states are drawn.`] : []), ...notes].map((note) =>
        h('p', {}, note.slice(0, 300)),
      ),
    );
    const steps = result.steps.length;
    fill(
      this.#stepText,
      step
        ? [
            h('span', { class: 'muted' }, `${index + 1} of ${steps}  `),
            h('code', {}, step.text.slice(0, 2000)),
          ]
        : h(
            'span',
            { class: 'muted' },
            steps ? `Finished. Go back through its ${counted(steps, 'step')}.` : 'Finished.',
          ),
    );
    this.#drawing.show(scene);
    this.#table.show(scene);
    this.#paintRun(result, this.#built.chars);
  }

  #paintRun({ path, states, rules }: Summary, chars: string[]): void {
    const consumed = this.#characters.position;
    const cells = chars.map((char, i) =>
      h('span', { class: i < consumed && (path[i + 1]?.length ? 'eaten' : 'refused') }, visible(char)),
    );
    fill(this.#tape, cells);
    if (consumed > 0) keepInSight(this.#tape, cells[consumed - 1]!);
    const alive = path[consumed] ?? [];
    const finals = alive.flatMap((state) => (states[state]?.final ? [states[state]] : []));
    const winner = rules?.[Math.min(...finals.flatMap((state) => state.rules ?? []))];
    if (finals.length > 0) fill(this.#verdict, badge('good', winner ? `final: ${winner.action}` : 'final'));
    else if (alive.length === 0) fill(this.#verdict, badge('bad', 'dead'));
    else
      fill(
        this.#verdict,
        badge('plain', alive.every((state) => states[state]) ? 'not final' : 'past the summary'),
      );
  }
}
