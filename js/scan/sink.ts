// Where a scan's records go: into HTML, into `Records`, or through a clip into one of those.
import { sharedMachine } from './machine.js';
import type { Program } from './program.js';

export interface Sink {
  /**
   * Takes one or more records of a program. All three addresses are in the shared machine: of the first record's text,
   * of the kinds, and of the ends, which are addresses too.
   */
  add(program: Program, from: number, kinds: number, ends: number, count: number): void;
  /** Takes the text from unput that the next record starts with. */
  inject?(text: string): void;
  /** Is told that the text of the records so far is about to be overwritten. */
  flush?(isLast: boolean): void;
}

/** Passes on only the part of an embedded language's records that lies from `from` to `to`, counted in bytes. */
export class Clip implements Sink {
  /** Where the next record starts. */
  passed = 0;

  constructor(
    private readonly sink: Sink,
    private readonly from: number,
    private readonly to: number,
  ) {}

  add(program: Program, from: number, kinds: number, ends: number, count: number): void {
    const machine = sharedMachine();
    const origin = from - this.passed;
    const endOf = (i: number): number => (i < 0 ? from : machine.report(ends + 4 * i)) - origin;
    let [first, last] = [0, count];
    this.passed = endOf(count - 1);
    while (first < last && endOf(first - 1) < this.from && endOf(first) <= this.from) first++;
    while (first < last && Math.max(endOf(last - 2), this.from) >= this.to) last--;
    if (first === last) return;
    const start = origin + Math.max(endOf(first - 1), this.from);
    machine.words[(ends >> 2) + last - 1] = origin + Math.min(endOf(last - 1), this.to);
    this.sink.add(program, start, kinds + 2 * first, ends + 4 * first, last - first);
  }
}
