// Takes one match at a time from a shared machine, and can go back to any place that it has passed.

import {
  ENDING_MORE,
  REPORT_MODE,
  REPORT_REJECTED_END,
  REPORT_REJECTED_KIND,
  STATUS_GOING,
  STATUS_REJECTED,
  STATUS_STARVED,
} from '../scan/constants.js';
import { type Adjustment, adjusted, modeOf } from '../scan/image.js';
import type { Machine } from '../scan/machine.js';
import type { Program } from '../scan/program.js';
import { safeCut, WINDOW } from '../scan/windows.js';
import { decoder } from '../text/bytes.js';

/** What is left to scan: `pushed`, and then `text` from `pos` on. */
export interface Input {
  readonly pushed: string;
  readonly text: string;
  readonly pos: number;
  readonly ending: number;
}

/** A machine's state, `at` units into an input. */
interface Checkpoint {
  readonly image: Uint8Array | undefined;
  readonly carry: Uint8Array | undefined;
  readonly input: Input;
  readonly at: number;
}

/**
 * A place is a checkpoint and the first `length` things done since. Saving the machine's state at every token
 * would be slow, and another scan may take the machine at any time; doing these again covers both.
 */
export interface Place {
  readonly from: Checkpoint;
  readonly log: readonly number[];
  readonly length: number;
}

/** What a log holds. A mode is shifted in above these. A step includes any before it that give no record. */
const STEP = 0;
export const REJECT = 1;
export const POP = 2;
export const GOTO = 3;
export const PUSH = 4;
const OPERATION_BITS = 3;

const FIRST_WINDOW = 256;
const STEPS_BETWEEN_CHECKPOINTS = 128;

/** The machine runs ahead by this many matches, once the host has let it be for a while. */
const LONGEST_GLIDE = 256;
const CALM_BEFORE_GLIDING = 16;

export class Stepper {
  /** The records of the last step: their kinds, and their lengths in units. A rejection is one record. */
  count = 0;
  readonly kinds: number[] = [];
  readonly lengths: number[] = [];

  private from!: Checkpoint;
  private log: number[] = [];
  private due = 0;
  private status = 0;

  /** Steps that the machine has taken ahead of the host, as pairs of a kind and a length, of which `served` are used. */
  private readonly ahead: number[] = [];
  private aheadLength = 0;
  private served = 0;
  private glided = false;
  private calm = 0;
  /** If not undefined, the place before the last steps, which have been taken back. The next step repeats them. */
  private behind: Place | undefined = undefined;

  private machine: Machine | undefined = undefined;
  private generation = -1;
  private machineMode = 0;
  /** How far the machine has come: in units of the input, and in bytes of the window. Then the same before its last step. */
  private at = 0;
  private byte = 0;
  private matchAt = 0;
  private matchByte = 0;
  private size = FIRST_WINDOW;
  private seesEnd = false;
  private retrying = false;

  constructor(private readonly program: Program) {}

  get mode(): number {
    this.settled();
    return this.machineMode;
  }

  start(input: Input, image?: Uint8Array): void {
    this.goTo({ from: { image, carry: undefined, input, at: 0 }, log: [], length: 0 });
  }

  place(): Place {
    const length = this.log.length - (this.aheadLength - this.served) / 2;
    return this.behind ?? { from: this.from, log: this.log, length };
  }

  goTo({ from, log, length }: Place): void {
    this.from = from;
    this.log = log.slice(0, length);
    this.machine = this.behind = undefined;
    this.aheadLength = this.served = this.calm = 0;
    this.glided = false;
  }

  /** Goes back to just before the last steps, of which only the last counts. This costs nothing if a step is next. */
  takeBack(place: Place): void {
    this.behind = place;
  }

  /** Goes on in the same state, with another input. */
  setInput(input: Input, adjustment: Adjustment): void {
    this.start(input, adjusted(this.settled().save(), adjustment));
  }

  /** Does something other than a step. It returns false if a push finds no room. */
  perform(operation: number, mode = 0): boolean {
    const machine = this.settled();
    const entry = operation | (mode << OPERATION_BITS);
    const depth = () => machine.result(machine.wasm.save()).length;
    const before = operation === PUSH && depth();
    this.log.push(entry);
    this.play(machine, entry);
    return operation !== PUSH || depth() !== before;
  }

  /** Makes one match, and returns the machine's status. */
  step(): number {
    if (this.behind) this.behind = undefined;
    else if (this.served < this.aheadLength || this.work()) {
      this.count = 1;
      this.kinds[0] = this.ahead[this.served++]!;
      this.lengths[0] = this.ahead[this.served++]!;
      this.status = STATUS_GOING;
    }
    return this.status;
  }

  /** Runs the machine. It returns true if it has run ahead, and false after a single step. */
  private work(): boolean {
    let machine = this.own();
    // Only a step leaves the machine's report up to date, and only between two matches can its state be saved.
    if (this.log.length >= this.due && !this.retrying && this.log.at(-1) === STEP) this.checkpoint(machine);
    this.glided = this.calm >= CALM_BEFORE_GLIDING && this.glide(machine);
    if (this.glided) return true;
    // A window cannot move on in the midst of rejections, so the match is reached afresh with a larger one.
    while (!this.advance(machine, true)) machine = this.replay(4 * this.size);
    this.log.push(STEP);
    this.calm++;
    return false;
  }

  private glide(machine: Machine): boolean {
    machine.wasm.glide(Math.min(this.calm, LONGEST_GLIDE), 0);
    const shift = this.measure(machine);
    const { count, ends, kinds } = machine;
    const { ahead, log } = this;
    for (let i = 0; i < count; i++) {
      ahead[2 * i] = kinds[i]!;
      ahead[2 * i + 1] = ends[i]! + shift - this.at;
      this.at = ends[i]! + shift;
      log.push(STEP);
    }
    this.served = 0;
    this.aheadLength = 2 * count;
    this.calm = Math.min(this.calm + count, LONGEST_GLIDE);
    return count > 0;
  }

  /** After the machine has made records, returns what turns their ends into units of the input. */
  private measure(machine: Machine): number {
    machine.refresh();
    const { byte } = this;
    this.byte = machine.pos;
    if (machine.ascii) return this.at - byte;
    machine.wasm.toUnits(byte, this.at);
    machine.refresh();
    return 0;
  }

  /** Returns the machine, exactly where the host is. */
  private settled(): Machine {
    if (this.behind || this.glided) this.goTo(this.place());
    this.calm = 0;
    return this.own();
  }

  private own(): Machine {
    const { machine } = this;
    return machine && machine.generation === this.generation ? machine : this.replay(FIRST_WINDOW);
  }

  private checkpoint(machine: Machine): void {
    const image = machine.save();
    this.from = { image, carry: machine.carry(), input: this.from.input, at: this.at };
    this.log = [];
    this.due = STEPS_BETWEEN_CHECKPOINTS + (image.length >> 4);
  }

  private replay(size: number): Machine {
    const { machine } = this.program;
    const { image, carry, at } = this.from;
    machine.restore(image);
    this.machine = machine;
    this.machineMode = image ? modeOf(image) : 0;
    this.at = at;
    this.retrying = false;
    this.calm = 0;
    this.open(machine, size, carry);
    for (const entry of this.log) if (!this.play(machine, entry)) return this.replay(4 * this.size);
    // A checkpoint soon makes the next replay short, unless the stack is so deep that saving it costs more.
    this.due = this.log.length ? Math.max(1, (image?.length ?? 0) >> 8) : STEPS_BETWEEN_CHECKPOINTS;
    return machine;
  }

  private play(machine: Machine, entry: number): boolean {
    const operation = entry & ((1 << OPERATION_BITS) - 1);
    if (operation === STEP) return this.advance(machine, false);
    if (operation === REJECT) {
      machine.wasm.reject();
      this.at = this.matchAt;
      this.byte = this.matchByte;
      this.retrying = true;
    } else if (operation === POP) {
      machine.wasm.pop();
      this.machineMode = modeOf(machine.result(machine.wasm.save()));
    } else {
      this.machineMode = entry >> OPERATION_BITS;
      machine.wasm[operation === GOTO ? 'goto' : 'push'](this.machineMode);
    }
    return true;
  }

  private open(machine: Machine, size: number, carry: Uint8Array | undefined): void {
    const { pushed, text, pos, ending } = this.from.input;
    const start = pos + Math.max(0, this.at - pushed.length);
    const end = safeCut(text, start + size);
    // At the end of a chunk, half of a surrogate pair or of a CRLF waits for the other.
    const half = ending === ENDING_MORE && end > start && /[\r\ud800-\udbff]/.test(text[end - 1]!) ? 1 : 0;
    this.size = size;
    this.byte = 0;
    this.seesEnd = end === text.length;
    machine.begin(
      pushed.slice(this.at) + text.slice(start, end - half),
      this.seesEnd ? ending : ENDING_MORE,
      carry,
    );
    this.generation = machine.generation;
  }

  /** Steps, moving the window on as needed. It returns false if that cannot be done. */
  private advance(machine: Machine, keep: boolean): boolean {
    for (let count = 0; ; ) {
      const status = machine.wasm.step(0);
      this.matchAt = this.at;
      this.matchByte = this.byte;
      const shift = this.measure(machine);
      for (let i = 0; i < machine.count; i++, count++) {
        const end = machine.ends[i]! + shift;
        if (keep) {
          this.kinds[count] = machine.kinds[i]!;
          this.lengths[count] = end - this.at;
        }
        this.at = end;
      }
      if (status === STATUS_STARVED && !this.seesEnd) {
        if (this.retrying) return false;
        this.open(
          machine,
          Math.max(Math.min(2 * this.size, WINDOW), 4 * machine.unitsLeft()),
          machine.carry(),
        );
        continue;
      }
      this.retrying = status === STATUS_REJECTED;
      if (status === STATUS_GOING && !count) continue;
      this.machineMode = machine.report(REPORT_MODE);
      if (keep) {
        this.count = this.retrying ? this.noteRejection(machine, count) : count;
        this.status = status;
      }
      return true;
    }
  }

  private noteRejection(machine: Machine, count: number): number {
    const { input } = machine;
    const end = machine.report(REPORT_REJECTED_END);
    this.kinds[count] = machine.report(REPORT_REJECTED_KIND);
    this.lengths[count] = machine.ascii
      ? end - this.byte
      : decoder.decode(machine.bytes.subarray(input + this.byte, input + end)).length;
    return count + 1;
  }
}
