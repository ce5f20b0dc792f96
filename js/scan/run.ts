// Has the machine scan one window of a text into a batch.

import { Batch, type Deed, ENDED, type Route, type Step } from './batch.js';
import {
  BATCH,
  ENDING_MORE,
  ENDS,
  KIND_UNMATCHED,
  OP_EMIT,
  OP_GOTO,
  OP_MARK,
  OP_POP,
  OP_PUSH,
  PROGRAM_CODES,
  REPORT_MARKS,
  REPORT_MODE,
  REPORT_REJECTED_END,
  REPORT_REJECTED_KIND,
  STATUS_DONE,
  STATUS_GOING,
  STATUS_REJECTED,
  STATUS_STARVED,
} from './constants.js';
import { type List, toArray } from './list.js';
import type { Machine } from './machine.js';
import type { Program } from './program.js';
import { safeCut } from './windows.js';

/** Windows start small after each change, which wastes the rest of its window, and double from there. */
export const SMALLEST_WINDOW = 32;
const LARGEST_WINDOW = 4096;

const SIMPLE_CODES = (1 << OP_EMIT) | (1 << OP_MARK) | (1 << OP_GOTO) | (1 << OP_PUSH) | (1 << OP_POP);
const NOT_SIMPLE = -1;

/** The machine at work on one window, within one call from the host. */
export class Run {
  readonly machine: Machine;
  /** Whether the window takes in the end of the input. */
  readonly seesEnd: boolean;
  /** The next step looks for the next best match, and the state cannot be saved until it has. */
  retrying = false;
  /** How far the machine has come: as an index in the text, where `unput` lies just before `pos`, and in bytes. */
  at: number;
  private byte = 0;

  constructor(
    program: Program,
    private readonly route: Route,
  ) {
    const { unput, text, pos, ending } = route.input;
    let end = safeCut(text, pos + route.size);
    this.seesEnd = end === text.length;
    // At the end of a chunk, half of a surrogate pair or of a CRLF waits for the other.
    if (ending === ENDING_MORE && this.seesEnd && end > pos && /[\r\ud800-\udbff]/.test(text[end - 1]!))
      end--;
    this.at = pos - unput.length;
    this.machine = program.machine;
    this.machine.restore(route.image);
    this.machine.begin(unput + text.slice(pos, end), this.seesEnd ? ending : ENDING_MORE, route.carry);
    if (route.history) this.repeat(route.history);
  }

  private repeat(history: List<Deed>): void {
    let match = { at: this.at, byte: this.byte };
    for (const [what, argument] of toArray(history)) {
      if (what !== 'step') this.machine.wasm[what](argument);
      if (what === 'reject') Object.assign(this, match, { retrying: true });
      for (let n = 0; what === 'step' && n < argument; n++) {
        match = { at: this.at, byte: this.byte };
        this.step();
      }
    }
  }

  /** Adds as many matches as the fast loop can make. */
  glide(batch: Batch): void {
    this.machine.wasm.glide(BATCH, this.machine.input);
    this.addRecords(batch);
  }

  /** Whether each match of a rule is at most one record, so that the machine need not stop between two. */
  get isSimple(): boolean {
    const { machine } = this;
    return !(machine.report(machine.program + PROGRAM_CODES) & ~SIMPLE_CODES);
  }

  /** For a simple table, makes many matches in one call. It returns NOT_SIMPLE if one needed a step of its own. */
  run(batch: Batch): number {
    const { machine } = this;
    const status = machine.wasm.run(BATCH, machine.input);
    if (!this.addRecords(batch) || machine.report(REPORT_MARKS)) return NOT_SIMPLE;
    if (status === STATUS_DONE) batch.add(ENDED, this.at);
    return status;
  }

  /** Adds each of the machine's records as a match. It returns false if one is of unmatched text. */
  private addRecords(batch: Batch): boolean {
    const shift = this.measure();
    const { count, kinds, ends } = this.machine;
    let index = batch.grow(count);
    const { entries } = batch;
    let allMatched = true;
    for (let i = 0; i < count; i++) {
      const kind = kinds[i]!;
      if (kind === KIND_UNMATCHED) allMatched = false;
      entries[index++] = kind;
      entries[index++] = ends[i]! + shift;
    }
    if (count) this.at = entries[index - 1]!;
    return allMatched;
  }

  /** Adds the next match that gives a record, and returns the machine's status. */
  step(batch?: Batch): number {
    const { machine } = this;
    let status: number;
    let shift: number;
    do {
      status = machine.wasm.step(machine.input);
      shift = this.measure();
    } while (status === STATUS_GOING && !machine.count);
    const { count, kinds, ends } = machine;
    const start = this.at;
    if (count) this.at = ends[count - 1]! + shift;
    this.retrying = status === STATUS_REJECTED || (status === STATUS_STARVED && this.retrying);
    // The end of a window is no concern of the host's.
    const shown = status === STATUS_STARVED && !this.seesEnd ? STATUS_GOING : status;
    if (shown === STATUS_GOING && count === 1 && kinds[0] !== KIND_UNMATCHED) batch?.add(kinds[0]!, this.at);
    else if (shown === STATUS_DONE && !count) batch?.add(ENDED, this.at);
    else if (shown !== STATUS_GOING || count) batch?.add(this.describe(shown, start - shift), this.at);
    return status;
  }

  /** `start` is where the first record starts, counted as the machine's ends are. */
  private describe(status: number, start: number): Step {
    const { machine } = this;
    const kinds: number[] = [];
    const lengths: number[] = [];
    for (let i = 0, from = start; i < machine.count; from = machine.ends[i++]!) {
      kinds.push(machine.kinds[i]!);
      lengths.push(machine.ends[i]! - from);
    }
    if (status === STATUS_REJECTED) {
      const end = machine.input + machine.report(REPORT_REJECTED_END);
      kinds.push(machine.report(REPORT_REJECTED_KIND));
      lengths.push(machine.getText(machine.input + this.byte, end).length);
    }
    return { status, kinds, lengths, mode: machine.report(REPORT_MODE) };
  }

  /** After the machine has made records, returns what turns their ends into indexes in the text. */
  private measure(): number {
    const { machine, byte } = this;
    machine.refresh();
    this.byte = machine.pos;
    if (machine.ascii) return this.at - machine.input - byte;
    machine.wasm.toUnits(ENDS, machine.count, machine.input + byte, 0, 0);
    machine.refresh();
    return this.at;
  }

  /** Returns a route to where the machine is, with no history. */
  save(size: number): Route {
    const { input, carry } = this.route;
    const { unput, pos } = input;
    return {
      image: this.machine.save(),
      carry: this.byte ? this.machine.carry() : carry,
      input: { ...input, unput: unput.slice(this.at - pos + unput.length), pos: Math.max(pos, this.at) },
      size,
      history: undefined,
    };
  }
}

export function scanWindow(program: Program, route: Route, hopeful = true): Batch {
  const run = new Run(program, route);
  const batch = new Batch(route);
  batch.start = run.at;
  // A window that has grown for one long match gives a bounded number, and a history is left behind at once.
  const mostEntries = route.history ? 1 : Math.max(2 * LARGEST_WINDOW, route.size >> 4);
  let status: number;
  if (hopeful && !route.history && route.input.ending !== ENDING_MORE && run.isSimple) {
    do status = run.run(batch);
    while (status === STATUS_GOING && batch.to - batch.from < mostEntries);
    if (status === NOT_SIMPLE) return scanWindow(program, route, false);
  } else {
    do {
      if (!route.history) run.glide(batch);
      status = run.step(batch);
    } while (status === STATUS_REJECTED || (status === STATUS_GOING && batch.to - batch.from < mostEntries));
  }
  if (status === STATUS_STARVED && run.retrying && !run.seesEnd)
    return scanWindow(program, { ...route, size: 4 * route.size });
  if (status === STATUS_GOING) batch.next = run.save(SMALLEST_WINDOW);
  // What is left is scanned again, so the next window is made much larger than that.
  else if (status === STATUS_STARVED)
    batch.next = run.save(
      Math.max(Math.min(2 * route.size, LARGEST_WINDOW), 4 * (run.machine.size - run.machine.pos)),
    );
  program.tidy();
  return batch;
}
