// The instance of scanner.wasm that all grammars share, and the ways in and out of its memory.
import { decoder, encoder } from './bytes.js';
import { BYTES_AT, BYTES_USED } from './constants.js';
import type { ScannerExports } from './exports.js';
import { type FastText, host } from './fast-text.js';
import { scannerModule } from './scanner-module.js';

/** Answers the scanner while it runs. wasm/scanner/about.wat lists what it may ask and tell. */
export interface Listener {
  answer(question: number, first: number, second: number, third: number): number;
}

/** Up to this many characters, a loop is quicker than calling TextEncoder, or a host's own way. */
const [SHORT, VERY_SHORT] = [96, 12];

/**
 * Browsers decode a long text faster in parts. They are many times faster on pure ASCII too,
 * so a few other characters should slow only the small parts that they are in.
 */
const [ASCII_PART, PART] = [8192, 2048];

/**
 * Between calls, a machine holds nothing that its users cannot restore: each keeps its own state and text.
 * So any number of scans share it, and it can be dropped at any time.
 */
export class Machine {
  readonly wasm: ScannerExports;
  listener!: Listener;

  /** These views are good until the next call that may grow the memory, which `refresh` must follow. */
  bytes: Uint8Array<ArrayBuffer> = new Uint8Array();
  halves!: Uint16Array;
  words!: Int32Array;
  #buffer!: ArrayBuffer;
  /** Making a view costs as much as encoding a short block, so the last that was encoded into is kept. */
  #target = this.bytes;
  readonly #fast: FastText | undefined;

  constructor() {
    const ask = (question: number, first: number, second: number, third: number): number => {
      this.refresh();
      return this.listener.answer(question, first, second, third);
    };
    // The module comes first, since getting it explains a host that has no WebAssembly.
    const module = scannerModule();
    this.wasm = new WebAssembly.Instance(module, { host: { ask } }).exports as unknown as ScannerExports;
    this.refresh();
    this.#fast = host.fastText?.(this);
  }

  refresh(): void {
    if (this.bytes.length) return;
    this.#buffer = this.wasm.memory.buffer;
    this.bytes = new Uint8Array(this.#buffer);
    this.halves = new Uint16Array(this.#buffer);
    this.words = new Int32Array(this.#buffer);
  }

  word(address: number): number {
    return this.words[address >> 2]!;
  }

  /** Returns memory that lasts as long as the machine. */
  allocate(size: number): number {
    const address = this.wasm.allocate(size);
    this.refresh();
    return address;
  }

  storeWords(words: readonly number[]): number {
    const address = this.allocate(4 * words.length);
    this.words.set(words, address >> 2);
    return address;
  }

  /** Returns where a text of this many units may be encoded for the scanner. */
  roomFor(length: number): number {
    const address = this.wasm.room(3 * length);
    this.refresh();
    return address;
  }

  /** Writes a text as UTF-8, and returns where it ends. */
  encode(text: string, address: number): number {
    const { bytes } = this;
    if (text.length <= (this.#fast ? VERY_SHORT : SHORT)) {
      let all = 0;
      for (let i = 0; i < text.length; i++) {
        const unit = text.charCodeAt(i);
        bytes[address + i] = unit;
        all |= unit;
      }
      if (all < 128) return address + text.length;
    }
    const size = this.#fast?.encode(text, address);
    if (size) return address + size;
    if (this.#target.byteOffset !== address) this.#target = bytes.subarray(address);
    return address + encoder.encodeInto(text, this.#target).written;
  }

  decode(from: number, to: number, isAscii = false): string {
    if (this.#fast) return this.#fast.decode(from, to, isAscii);
    let text = '';
    const part = isAscii ? ASCII_PART : PART;
    for (let start = from, end = to; start < to; start = end) {
      end = to - start > part ? this.characterAt(start + part) : to;
      text += decoder.decode(new Uint8Array(this.#buffer, start, end - start));
    }
    return text;
  }

  /** Decodes one of the scanner's strings or buffers. */
  stringAt(address: number, isAscii = false): string {
    const from = this.word(address + BYTES_AT);
    return this.decode(from, from + this.word(address + BYTES_USED), isAscii);
  }

  /** Moves a place in UTF-8 on, if need be, to the start of a character. */
  characterAt(address: number): number {
    let start = address;
    while (this.bytes[start]! >> 6 === 2) start++;
    return start;
  }
}

/** Something that has been stored in a machine. The address means nothing to a later machine. */
export interface Stored {
  readonly machine: number;
  readonly address: number;
}

/** Memory cannot shrink, so a machine that has grown past this many bytes is dropped. */
const MOST_BYTES = 28 << 20;

let shared: Machine | undefined;

/** Tells the shared machine from those before it, without keeping them alive. */
export let machineId = 1;

export function sharedMachine(): Machine {
  shared ??= new Machine();
  return shared;
}

/** Call this after a scan. `extraBytes` keeps a very large grammar from being loaded again for every text. */
export function dropMachineIfLarge(extraBytes: number): void {
  shared?.refresh();
  if (!shared || shared.bytes.length <= MOST_BYTES + extraBytes) return;
  shared = undefined;
  machineId++;
}
