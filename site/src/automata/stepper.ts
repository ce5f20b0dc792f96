import { iconButton } from '../controls.js';
import { h } from '../dom.js';

/** Buttons and a slider that move between 0 and a last position. */
export class Stepper {
  readonly element: HTMLElement;
  readonly #slider: HTMLInputElement;
  readonly #buttons: HTMLButtonElement[];

  constructor(noun: string, onMove: () => void) {
    const moveTo = (position: number) => {
      this.set(position, this.last);
      onMove();
    };
    this.#slider = h('input', {
      type: 'range',
      min: 0,
      max: 0,
      'aria-label': `Current ${noun}`,
      oninput: () => moveTo(this.position),
    });
    this.#buttons = [
      iconButton('first', `First ${noun}`, () => moveTo(0)),
      iconButton('back', `Previous ${noun}`, () => moveTo(this.position - 1)),
      iconButton('forward', `Next ${noun}`, () => moveTo(this.position + 1)),
      iconButton('last', `Last ${noun}`, () => moveTo(this.last)),
    ];
    this.element = h('div', { class: 'stepper' }, this.#buttons, this.#slider);
  }

  get position(): number {
    return this.#slider.valueAsNumber;
  }

  get last(): number {
    return Number(this.#slider.max);
  }

  set(position: number, last: number): void {
    this.#slider.max = `${last}`;
    this.#slider.valueAsNumber = position;
    // A disabled button would drop the keyboard's focus at the end of a run of presses.
    for (const [i, button] of this.#buttons.entries())
      button.ariaDisabled = `${this.position === (i < 2 ? 0 : last)}`;
  }
}
