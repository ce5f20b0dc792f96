// The instance of scanner.wasm that all grammars share. wasm/scanner/machine.wat says what it reports.
import {
  BATCH,
  IMAGE_USED,
  REPORT_COUNT,
  REPORT_POS,
  REPORT_SIZE,
  REPORT_STACK,
  REPORT_TOUCHED_FROM,
  REPORT_TOUCHED_TO,
  REPORT_WAITING,
  STACK_PAGE,
} from './constants.js';
import { Memory } from './memory.js';

/**
 * A machine's state between two matches, as wasm/scanner/image.wat lays it out. It never changes.
 * A deep stack's full pages lie beside it, and are shared with other images.
 */
export type Image = Uint8Array & { pages?: readonly Uint8Array[] };

/** Something that has been stored in a machine. The address means nothing to a later machine. */
export interface Stored {
  readonly machine: number;
  readonly address: number;
}

let made = 0;

/**
 * A machine keeps nothing for its users between calls: each restores its own state and input.
 * So any number of scans share it, and it can be dropped at any time.
 */
export class Machine extends Memory {
  readonly id = ++made;
  /** The program in use, which `Program.machine` picks. */
  program = 0;
  /** Goes up with each input, so that a user can tell whether its own is still here. */
  generation = 0;
  /** The address and size of the input. */
  input = 0;
  size = 0;

  /** The pages that the stack is known to hold. */
  readonly #pages: (Uint8Array | undefined)[] = [];

  /** Takes up a saved state, or the one that starts an input. */
  restore(image?: Image): void {
    this.generation++;
    this.wasm.restore(image ? this.put(this.wasm.spare(image.length), image) : 0);
    this.#forgetTouched();
    image?.pages?.forEach((page, i) => {
      if (this.#pages[i] !== page) this.put(this.report(REPORT_STACK) + i * STACK_PAGE, page);
      this.#pages[i] = page;
    });
  }

  /** Writes the image, less its pages, to spare memory, and returns where. */
  viewImage(): number {
    const address = this.wasm.save();
    this.#forgetTouched();
    return address;
  }

  save(): Image {
    const address = this.viewImage();
    const image: Image = this.bytes.slice(address, address + this.report(REPORT_SIZE));
    const length = Math.floor(this.report(address + IMAGE_USED) / STACK_PAGE);
    if (!length) return image;
    image.pages = Array.from({ length }, (_, i) => {
      const page = this.report(REPORT_STACK) + i * STACK_PAGE;
      this.#pages[i] ??= this.bytes.slice(page, page + STACK_PAGE);
      return this.#pages[i];
    });
    return image;
  }

  #forgetTouched(): void {
    this.refresh();
    if (this.#pages.length)
      this.#pages.fill(
        undefined,
        this.report(REPORT_TOUCHED_FROM) / STACK_PAGE,
        this.report(REPORT_TOUCHED_TO) / STACK_PAGE,
      );
  }

  /** Makes a text the input. `carry` is the rest of a character that a grammar for bytes has stopped inside. */
  begin(text: string, ending: number, carry?: Uint8Array): void {
    this.release();
    this.beginAt(this.putText(text, carry), this.textEnd, ending);
  }

  /** Makes bytes that are in memory the input. */
  beginAt(from: number, to: number, ending: number): void {
    this.generation++;
    this.input = from;
    this.size = to - from;
    this.wasm.begin(from, to, ending);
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

  /** The bytes of the input that have been consumed. */
  get pos(): number {
    return this.report(REPORT_POS);
  }

  /** If not 0, no token can end while this state of the automaton stays alive. */
  get waiting(): number {
    return this.report(REPORT_WAITING);
  }

  /** Copies the rest of the character that the scan has stopped inside, if it has. */
  carry(): Uint8Array | undefined {
    const start = this.input + this.pos;
    const end = this.characterAt(start);
    return end > start ? this.bytes.slice(start, end) : undefined;
  }
}

/** Memory cannot shrink, so a machine that has grown past this many bytes is dropped. */
const MOST_BYTES = 28 << 20;

let shared: Machine | undefined;

export function sharedMachine(): Machine {
  shared ??= new Machine();
  return shared;
}

/** Call this after a scan. `extraBytes` keeps a very large grammar from being loaded again for every text. */
export function dropMachineIfLarge(extraBytes: number): void {
  shared?.refresh();
  if (shared && shared.bytes.length > MOST_BYTES + extraBytes) shared = undefined;
}
