// Moves bytes and text in and out of an instance of scanner.wasm.
import { decoder, encoder } from '../text/bytes.js';
import { ENDS, KINDS, OVERRUN } from './constants.js';
import type { ScannerExports } from './exports.js';
import { type FastText, host } from './fast-text.js';
import { scannerModule } from './scanner-module.js';

/** Up to this many characters, a loop is quicker than calling an encoder or a decoder. */
const SHORT = 24;

/** Decoding is many times faster on pure ASCII, so a few other characters should slow only the parts that they are in. */
const PART = 2048;

/** The module comes first, since getting it explains a host that has no WebAssembly. */
const instantiate = (module: WebAssembly.Module) => new WebAssembly.Instance(module);

export class Memory {
  readonly wasm = instantiate(scannerModule()).exports as unknown as ScannerExports;

  /** These views are good until the next call that may grow the memory, which `refresh` must follow. */
  bytes: Uint8Array<ArrayBuffer> = new Uint8Array();
  halves!: Uint16Array;
  words!: Uint32Array;
  ends!: Uint32Array;
  kinds!: Uint16Array;

  /** Whether all the text since `release` is ASCII, so that each byte is one UTF-16 unit. */
  ascii = true;
  /** Where the text that `putText` last wrote ends. */
  textEnd = 0;

  private fast: FastText | undefined = undefined;

  refresh(): void {
    if (!this.bytes.length) this.view();
  }

  private view(): void {
    const { buffer } = this.wasm.memory;
    this.bytes = new Uint8Array(buffer);
    this.halves = new Uint16Array(buffer);
    this.words = new Uint32Array(buffer);
    this.ends = new Uint32Array(buffer, ENDS);
    this.kinds = new Uint16Array(buffer, KINDS);
    this.fast ??= host.fastText?.(this);
  }

  report(address: number): number {
    return this.words[address >> 2]!;
  }

  put(address: number, bytes: Uint8Array): number {
    this.refresh();
    this.bytes.set(bytes, address);
    return address;
  }

  /** Stores some words for the life of the instance. */
  storeWords(words: readonly number[]): number {
    const address = this.wasm.allocate(4 * words.length);
    this.refresh();
    this.words.set(words, address >> 2);
    return address;
  }

  /** Gives back all the text that has been put. */
  release(): void {
    this.wasm.release();
    this.ascii = true;
  }

  /**
   * Borrows memory for `carry`, a text, and a copy of the bytes from `from` to `to`, and returns its address.
   * The byte after those is copied too, since it says whether a CR ends a line by itself.
   */
  putText(text: string, carry?: Uint8Array, from = 0, to = 0): number {
    const address = this.wasm.borrow(3 * text.length + to - from + OVERRUN);
    this.refresh();
    const start = carry ? this.put(address, carry) + carry.length : address;
    const size = this.encode(text, start);
    if (carry || size > text.length) this.ascii = false;
    this.textEnd = start + size + to - from;
    if (to > from) this.bytes.copyWithin(start + size, from, to);
    this.bytes[this.textEnd] = this.bytes[to]!;
    return address;
  }

  private encode(text: string, address: number): number {
    const { bytes } = this;
    if (text.length <= SHORT) {
      let size = 0;
      for (; size < text.length && text.charCodeAt(size) < 128; size++)
        bytes[address + size] = text.charCodeAt(size);
      if (size === text.length) return size;
    }
    return this.fast?.encode(text, address) || encoder.encodeInto(text, bytes.subarray(address)).written;
  }

  getText(from: number, to: number): string {
    const { bytes } = this;
    if (this.ascii && to - from <= SHORT / 2) {
      let text = '';
      for (let at = from; at < to; at++) text += String.fromCharCode(bytes[at]!);
      return text;
    }
    if (this.fast) return this.fast.decode(from, to);
    let text = '';
    for (let start = from, end = to; start < to; start = end) {
      end = this.ascii || to - start <= PART ? to : this.characterAt(start + PART);
      text += decoder.decode(bytes.subarray(start, end));
    }
    return text;
  }

  /** Borrows memory for a record that no scan has made. Returns the address of its end; its kind is 4 bytes on. */
  putRecord(kind: number, end: number): number {
    const address = this.wasm.borrow(8);
    this.refresh();
    this.words[address >> 2] = end;
    this.halves[(address + 4) >> 1] = kind;
    return address;
  }

  /** Moves a place in UTF-8 on, if need be, to the start of a character. */
  characterAt(address: number): number {
    let start = address;
    while (this.bytes[start]! >> 6 === 2) start++;
    return start;
  }
}
