// One instance of scanner.wasm, holding one table.
import { encoder } from '../text/bytes.js';
import {
  BATCH,
  ENDS,
  KINDS,
  REPORT_COUNT,
  REPORT_MARKS,
  REPORT_POS,
  REPORT_SIZE,
  REPORT_WAITING,
} from './constants.js';
import { fastText } from './fast-text.js';
import { scannerModule } from './scanner-module.js';
import { type Description, damaged } from './table.js';

/** The comments in wasm/scanner say what these do. */
export interface ScannerExports {
  memory: WebAssembly.Memory;
  allocate(size: number): number;
  load(table: number, size: number, kinds: number, version: number): number;
  reserve(size: number): number;
  begin(size: number, ending: number): void;
  run(limit: number, base: number): number;
  glide(limit: number, base: number): void;
  step(base: number): number;
  reject(): void;
  push(mode: number): void;
  pop(): void;
  goto(mode: number): void;
  wait(state: number): number;
  guess(state: number): number;
  startOf(mode: number, atLineStart: number): number;
  follow(state: number, byte: number): number;
  kindOf(state: number): number;
  save(): number;
  restore(image: number): void;
  toUnits(from: number, units: number): void;
  htmlSpace(size: number): number;
  html(): number;
  write(markup: number, longest: number, lines: number, open: number, from: number, count: number): number;
}

/** For each result of `park`, the machine that is still in that state, or else its image. */
const parked = new WeakMap<Uint8Array, Machine | Uint8Array>();

/**
 * A machine keeps nothing for its users between calls: each restores its own state and input.
 * So any number of scans share one, and it can be dropped at any time.
 */
export class Machine {
  readonly wasm: ScannerExports;
  /** Views of memory. They are good until the next call that may grow it, which `refresh` must follow. */
  bytes = new Uint8Array();
  words!: Uint32Array;
  ends!: Uint32Array;
  kinds!: Uint16Array;

  /** The address and size of the input, and whether each of its bytes is one UTF-16 unit. */
  readonly input: number;
  size = 0;
  ascii = true;

  /** Goes up with each input, so that a user can tell whether its own is still here. */
  generation = 0;

  #room!: Uint8Array;
  #ticket: Uint8Array | undefined;

  constructor({ machine: table, kinds, version }: Description) {
    this.wasm = new WebAssembly.Instance(scannerModule()).exports as unknown as ScannerExports;
    if (
      !this.wasm.load(this.put(this.wasm.allocate(table.length), table), table.length, kinds.length, version)
    )
      throw damaged();
    this.input = this.wasm.reserve(0);
    this.#view();
  }

  refresh(): void {
    if (!this.bytes.length) this.#view();
  }

  #view(): void {
    const { buffer } = this.wasm.memory;
    this.bytes = new Uint8Array(buffer);
    this.words = new Uint32Array(buffer);
    this.ends = new Uint32Array(buffer, ENDS);
    this.kinds = new Uint16Array(buffer, KINDS);
    this.#room = new Uint8Array(buffer, this.input);
  }

  put(address: number, bytes: Uint8Array): number {
    this.refresh();
    this.bytes.set(bytes, address);
    return address;
  }

  /** Views what `save` or `html` has just returned. */
  result(address: number): Uint8Array {
    this.refresh();
    return this.bytes.subarray(address, address + this.report(REPORT_SIZE));
  }

  report(address: number): number {
    return this.words[address >> 2]!;
  }

  /** Takes up a saved state, or the one that starts an input. Call it before `begin`. */
  restore(image?: Uint8Array): void {
    const ticket = this.#ticket;
    this.#ticket = undefined;
    if (ticket && image === ticket) return;
    if (ticket) parked.set(ticket, this.save());
    if (image && !image.length) {
      const holder = parked.get(image)!;
      image = holder instanceof Machine ? holder.save() : holder;
    }
    this.wasm.restore(image ? this.put(this.wasm.reserve(image.length), image) : 0);
  }

  save(): Uint8Array {
    return this.result(this.wasm.save()).slice();
  }

  /** Like `save`, but good for only one `restore`. A deep stack is not copied unless another scan comes between. */
  park(): Uint8Array {
    this.#ticket = new Uint8Array();
    parked.set(this.#ticket, this);
    return this.#ticket;
  }

  /** Sets the input. `carry` is the rest of a character that a grammar for bytes has stopped inside. */
  begin(text: string, ending: number, carry?: Uint8Array): void {
    this.generation++;
    this.wasm.reserve(3 * text.length + 64);
    this.refresh();
    if (carry) this.#room.set(carry);
    this.size = carry
      ? carry.length + encoder.encodeInto(text, this.#room.subarray(carry.length)).written
      : fastText.encode?.(this, text) || encoder.encodeInto(text, this.#room).written;
    this.ascii = this.size === text.length;
    this.wasm.begin(this.size, ending);
  }

  /** Makes a batch of records, whose ends are offsets in the input's bytes plus `base`. */
  run(base: number): number {
    const status = this.wasm.run(BATCH, base);
    this.refresh();
    return status;
  }

  get count(): number {
    return this.report(REPORT_COUNT);
  }

  /** Whether some record of the batch is empty, or is held for the next token. */
  get hasMarks(): boolean {
    return this.report(REPORT_MARKS) !== 0;
  }

  /** The bytes of the input that have been consumed. */
  get pos(): number {
    return this.report(REPORT_POS);
  }

  /** If not 0, no token can end while this state of the automaton stays alive. */
  get waiting(): number {
    return this.report(REPORT_WAITING);
  }

  /** Counts the UTF-16 units of the characters that have not been started. */
  unitsLeft(): number {
    if (this.ascii) return this.size - this.pos;
    let units = 0;
    for (let i = this.pos; i < this.size; i++) {
      const byte = this.#room[i]!;
      if (byte >> 6 !== 2) units += byte < 0xf0 ? 1 : 2;
    }
    return units;
  }

  /** Copies the rest of the character that the scan has stopped inside, if it has. */
  carry(): Uint8Array | undefined {
    let end = this.pos;
    while (this.#room[end]! >> 6 === 2) end++;
    return end > this.pos ? this.#room.slice(this.pos, end) : undefined;
  }
}
