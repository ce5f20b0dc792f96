// Gives one match at a time, and lets the host change the mode or the input between any two.
//
// The machine is shared, so it is only borrowed, to scan one window of the text into a Batch. To make a change
// in the midst of a batch, it runs the machine again from the start of the window, as far as the host has come.

import { type Image, save } from '../../bridge/image.js';
import { pushed } from '../../bridge/list.js';
import { type Adjustment, adjusted, hasEmptyStack, modeOf } from '../../bridge/matcher.js';
import type { Program } from '../../bridge/program.js';
import { Batch, type Deed, ENDED, type Input, type Move, type Route, type Step } from './batch.js';
import { Run, SMALLEST_WINDOW, scanWindow } from './run.js';

const FIRST_WINDOW = 1024;

export class Matches {
  /** Of the next match, in the batch's entries. */
  index: number;

  private constructor(
    private readonly program: Program,
    public batch: Batch,
  ) {
    this.index = batch.from;
  }

  static at(program: Program, input: Input, image?: Image, carry?: Uint8Array, size = FIRST_WINDOW): Matches {
    const route = { image, carry, input, size, history: undefined };
    return new Matches(program, new Batch(route, route));
  }

  copy(): Matches {
    const copy = new Matches(this.program, this.batch);
    copy.index = this.index;
    return copy;
  }

  /** Makes sure that the batch has another match. */
  fill(): void {
    while (this.index === this.batch.to)
      this.take(scanWindow(this.program, this.batch.next ?? this.here().save(SMALLEST_WINDOW)));
  }

  private take(batch: Batch): void {
    this.batch = batch;
    this.index = batch.from;
  }

  /** After `fill`, takes the next match if it only ends the scan, with no record. */
  takeEnd(): boolean {
    const ends = this.batch.entries[this.index] === ENDED;
    if (ends) this.index += 2;
    return ends;
  }

  step(): Step {
    this.fill();
    this.index += 2;
    return this.batch.stepAt(this.index - 2);
  }

  get mode(): number {
    if (this.batch.to > this.batch.from) this.pause(this.here(), this.routeHere());
    return modeOf(this.batch.next!.image);
  }

  /** Changes the mode. It returns false if a push finds no room. */
  move(what: Move, mode = 0): boolean {
    const run = this.here();
    run.machine.wasm[what](mode);
    this.pause(run, this.routeHere([what, mode]));
    // A push that finds no room empties the stack.
    return what !== 'push' || !hasEmptyStack(this.batch.next!.image);
  }

  /** Goes back to the start of the last match, so that the next step takes the next best one. */
  reject(): void {
    const route = this.routeHere(['reject', 0]);
    this.take(new Batch(route, route));
  }

  /** Goes on in the same state, with another input. */
  setInput(input: Input, adjustment: Adjustment): void {
    const image = adjusted(this.program, save(this.here().machine), adjustment);
    const route = { image, carry: undefined, input, size: SMALLEST_WINDOW, history: undefined };
    this.take(new Batch(route, route));
    this.program.tidy();
  }

  private routeHere(deed?: Deed): Route {
    const { route, from } = this.batch;
    const steps = (this.index - from) / 2;
    const history = steps ? pushed<Deed>(route.history, ['step', steps]) : route.history;
    return { ...route, history: deed ? pushed(history, deed) : history };
  }

  /** Brings the machine to where the host is. */
  private here(): Run {
    return new Run(this.program, this.batch.to > this.batch.from ? this.routeHere() : this.batch.next!);
  }

  /** Drops the rest of the batch. The long route to this place is kept, since a rejection has to go back along it. */
  private pause(run: Run, route: Route): void {
    this.take(new Batch(route, run.save(SMALLEST_WINDOW)));
    this.program.tidy();
  }
}
