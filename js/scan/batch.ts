// Scans one window of a text into a list of matches. matches.ts hands them out.

import {
  BATCH,
  ENDING_MORE,
  ENDS,
  KIND_UNMATCHED,
  REPORT_MODE,
  REPORT_REJECTED_END,
  REPORT_REJECTED_KIND,
  STATUS_DONE,
  STATUS_GOING,
  STATUS_REJECTED,
  STATUS_STARVED,
} from './constants.js';
import { type List, toArray } from './list.js';
import type { Image, Machine } from './machine.js';
import type { Program } from './program.js';
import { safeCut } from './windows.js';

/** What is left to scan: `unput`, and then `text` from `pos` on. */
export interface Input {
  readonly unput: string;
  readonly text: string;
  readonly pos: number;
  readonly ending: number;
}

/** The records of one match, with their lengths in units. A rejection is one more record. */
export interface Step {
  readonly status: number;
  readonly kinds: readonly number[];
  readonly lengths: readonly number[];
  /** The mode that follows. It is there for unmatched text, and for records that end the scan. */
  readonly mode?: number;
}

export type Move = 'goto' | 'push' | 'pop';

/** Something that the machine is to do again: so many steps, a change of mode, or a rejection. */
export type Deed = readonly [what: Move | 'step' | 'reject', argument: number];

/** Leads to a place: take up `image`, begin a window of `size` units of the input, and repeat the `history`. */
export interface Route {
  readonly image: Image | undefined;
  readonly carry: Uint8Array | undefined;
  readonly input: Input;
  readonly size: number;
  readonly history: List<Deed> | undefined;
}

/** Windows start small after each change, which wastes the rest of its window, and double from there. */
export const SMALLEST_WINDOW = 32;
const LARGEST_WINDOW = 4096;

/** The tags of matches that are more than one record of some rule's. Those from FIRST_STEP on count in `steps`. */
export const ENDED = 0x10000;
const FIRST_STEP = ENDED + 1;

const ended: Step = { status: STATUS_DONE, kinds: [], lengths: [] };

/** An array costs more than scanning a line, so batches take their parts of a shared one, which is never reused. */
const POOL = 4096;
let pool = new Int32Array();
let pooled = 0;

/** The matches in one window. It does not change once it is made, so saved places share it. */
export class Batch {
  /**
   * From `from` to `to`, two numbers for each match: a tag, and the index in the text of its end.
   * Most matches are one record, and have its kind for a tag.
   */
  entries = pool;
  from = pooled;
  to = pooled;
  /** The index in the text at which the first match starts. */
  start = 0;
  private steps: Step[] | undefined = undefined;

  constructor(
    readonly route: Route,
    /** Leads to the place after the last match. It is left out at the end of the scan. */
    public next?: Route,
  ) {}

  /** Makes room for more matches, and returns where they go. Only the newest batch can grow. */
  grow(count: number): number {
    if (this.to + 2 * count > pool.length) {
      const old = this.entries.subarray(this.from, this.to);
      this.entries = pool = new Int32Array(Math.max(POOL, 2 * (old.length + count)) + 64);
      pool.set(old);
      this.from = 0;
      this.to = old.length;
    }
    pooled = this.to += 2 * count;
    return pooled - 2 * count;
  }

  add(match: number | Step, end: number): void {
    const index = this.grow(1);
    if (typeof match !== 'number') this.steps ??= [];
    this.entries[index] = typeof match === 'number' ? match : FIRST_STEP + this.steps!.push(match) - 1;
    this.entries[index + 1] = end;
  }

  startAt(index: number): number {
    return index > this.from ? this.entries[index - 1]! : this.start;
  }

  stepAt(index: number): Step {
    const tag = this.entries[index]!;
    if (tag >= ENDED) return tag === ENDED ? ended : this.steps![tag - FIRST_STEP]!;
    return { status: STATUS_GOING, kinds: [tag], lengths: [this.entries[index + 1]! - this.startAt(index)] };
  }
}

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
    const { machine } = this;
    machine.wasm.glide(BATCH, machine.input);
    const shift = this.measure();
    const { count, kinds, ends } = machine;
    let index = batch.grow(count);
    const { entries } = batch;
    for (let i = 0; i < count; i++) {
      entries[index++] = kinds[i]!;
      entries[index++] = ends[i]! + shift;
    }
    if (count) this.at = entries[index - 1]!;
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

export function scanWindow(program: Program, route: Route): Batch {
  const run = new Run(program, route);
  const batch = new Batch(route);
  batch.start = run.at;
  // A window that has grown for one long match gives a bounded number, and a history is left behind at once.
  const mostEntries = route.history ? 1 : Math.max(2 * LARGEST_WINDOW, route.size >> 4);
  let status: number;
  do {
    if (!route.history) run.glide(batch);
    status = run.step(batch);
  } while (status === STATUS_REJECTED || (status === STATUS_GOING && batch.to - batch.from < mostEntries));
  if (status === STATUS_STARVED && run.retrying && !run.seesEnd)
    return scanWindow(program, { ...route, size: 4 * route.size });
  if (status === STATUS_GOING) batch.next = run.save(SMALLEST_WINDOW);
  // What is left is scanned again, so the next window is made much larger than that.
  else if (status === STATUS_STARVED)
    batch.next = run.save(
      Math.max(Math.min(2 * route.size, LARGEST_WINDOW), 4 * (run.machine.size - run.machine.pos)),
    );
  if (pool.length > 4 * LARGEST_WINDOW) [pool, pooled] = [new Int32Array(), 0];
  program.tidy();
  return batch;
}
