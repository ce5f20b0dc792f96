// Has the machine scan one window of a text into a batch.

import {
  ENDING_MORE,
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
  SPAN_ENDS,
  SPAN_KINDS,
  STATUS_DONE,
  STATUS_GOING,
  STATUS_REJECTED,
  STATUS_STARVED,
} from '../../bridge/constants.js';
import { save } from '../../bridge/image.js';
import { type List, toArray } from '../../bridge/list.js';
import type { Machine } from '../../bridge/machine.js';
import { Matcher } from '../../bridge/matcher.js';
import type { Program } from '../../bridge/program.js';
import { safeCut } from '../../bridge/windows.js';
import { Batch, type Deed, ENDED, type Route, type Step } from './batch.js';

/** Windows start small after each change, which wastes the rest of its window, and double from there. */
export const SMALLEST_WINDOW = 32;
const LARGEST_WINDOW = 4096;

const SIMPLE_CODES = (1 << OP_EMIT) | (1 << OP_MARK) | (1 << OP_GOTO) | (1 << OP_PUSH) | (1 << OP_POP);
const NOT_SIMPLE = -1;

/** The machine at work on one window, within one call from the host. */
export class Run {
  readonly machine: Machine;
  readonly matcher: Matcher;
  /** Whether the window takes in the end of the input. */
  readonly seesEnd: boolean;
  /** The next step looks for the next best match, and the state cannot be saved until it has. */
  retrying = false;
  /** How far the machine has come: as an index in the text, where `unput` lies just before `pos`, and in bytes. */
  at: number;
  private byte = 0;

  constructor(
    private readonly program: Program,
    private readonly route: Route,
  ) {
    const { unput, text, pos, ending } = route.input;
    let end = safeCut(text, pos + route.size);
    this.seesEnd = end === text.length;
    // At the end of a chunk, half of a surrogate pair or of a CRLF waits for the other.
    if (ending === ENDING_MORE && this.seesEnd && end > pos && /[\r\ud800-\udbff]/.test(text[end - 1]!))
      end--;
    this.at = pos - unput.length;
    const window = pos || unput || end < text.length ? unput + text.slice(pos, end) : text;
    this.matcher = new Matcher(
      program,
      route.image,
      window,
      this.seesEnd ? ending : ENDING_MORE,
      route.carry,
    );
    this.machine = this.matcher.machine;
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
    this.machine.wasm.glide(this.matcher.from);
    this.addRecords(batch);
  }

  /** Whether each match of a rule is at most one record, so that the machine need not stop between two. */
  get isSimple(): boolean {
    return !(this.machine.word(this.program.table.program + PROGRAM_CODES) & ~SIMPLE_CODES);
  }

  /** For a simple table, makes many matches in one call. It returns NOT_SIMPLE if one needed a step of its own. */
  run(batch: Batch): number {
    const { machine } = this;
    const status = machine.wasm.run(this.matcher.from);
    this.addRecords(batch);
    if (machine.word(REPORT_MARKS)) return NOT_SIMPLE;
    if (status === STATUS_DONE) batch.add(ENDED, this.at);
    return status;
  }

  /** Adds each of the machine's records as a match. */
  private addRecords(batch: Batch): void {
    const shift = this.measure();
    const { count } = this.matcher;
    let index = batch.grow(count);
    const { entries } = batch;
    const { halves, words } = this.machine;
    for (let i = 0; i < count; i++) {
      entries[index++] = halves[(SPAN_KINDS >> 1) + i]!;
      entries[index++] = words[(SPAN_ENDS >> 2) + i]! + shift;
    }
    if (count) this.at = entries[index - 1]!;
  }

  /** Adds the next match that gives a record, and returns the machine's status. */
  step(batch?: Batch): number {
    const { machine, matcher } = this;
    let status: number;
    let shift: number;
    do {
      status = machine.wasm.step(matcher.from);
      shift = this.measure();
    } while (status === STATUS_GOING && !matcher.count);
    const { count } = matcher;
    const kind = matcher.kindAt(0);
    const start = this.at;
    if (count) this.at = matcher.endAt(count - 1) + shift;
    this.retrying = status === STATUS_REJECTED || (status === STATUS_STARVED && this.retrying);
    // The end of a window is no concern of the host's.
    const shown = status === STATUS_STARVED && !this.seesEnd ? STATUS_GOING : status;
    if (shown === STATUS_GOING && count === 1 && kind !== KIND_UNMATCHED) batch?.add(kind, this.at);
    else if (shown === STATUS_DONE && !count) batch?.add(ENDED, this.at);
    else if (shown !== STATUS_GOING || count) batch?.add(this.describe(shown, start - shift), this.at);
    return status;
  }

  /** `start` is where the first record starts, counted as the machine's ends are. */
  private describe(status: number, start: number): Step {
    const { machine, matcher } = this;
    const kinds: number[] = [];
    const lengths: number[] = [];
    for (let i = 0, from = start; i < matcher.count; from = matcher.endAt(i++)) {
      kinds.push(matcher.kindAt(i));
      lengths.push(matcher.endAt(i) - from);
    }
    if (status === STATUS_REJECTED) {
      const end = matcher.from + machine.word(REPORT_REJECTED_END);
      kinds.push(machine.word(REPORT_REJECTED_KIND));
      lengths.push(machine.decode(matcher.from + this.byte, end).length);
    }
    return { status, kinds, lengths, mode: machine.word(REPORT_MODE) };
  }

  /** After the machine has made records, returns what turns their ends into indexes in the text. */
  private measure(): number {
    const { machine, matcher, byte } = this;
    machine.refresh();
    this.byte = matcher.pos;
    if (matcher.isAscii) return this.at - matcher.from - byte;
    machine.wasm.toUnits(matcher.from + byte, 0);
    machine.refresh();
    return this.at;
  }

  /** Returns a route to where the machine is, with no history. */
  save(size: number): Route {
    const { input, carry } = this.route;
    const { unput, pos } = input;
    return {
      image: save(this.machine),
      carry: this.byte ? this.matcher.carry() : carry,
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
      Math.max(
        Math.min(2 * route.size, LARGEST_WINDOW),
        4 * (run.matcher.to - run.matcher.from - run.matcher.pos),
      ),
    );
  program.tidy();
  return batch;
}
