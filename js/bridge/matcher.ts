// The machine, a match at a time: for those who must step in between two. wasm/scanner/machine.wat says what it reports.
import {
  IMAGE_SCANS,
  REPORT_COUNT,
  REPORT_POS,
  SCAN_DONE,
  SCAN_HELD,
  SCAN_MODE,
  SCAN_PREVIOUS,
  SCAN_STACK,
  SPAN_ENDS,
  SPAN_KINDS,
} from './constants.js';
import { type Image, restore, save } from './image.js';
import type { Machine } from './machine.js';
import type { Program } from './program.js';

/** One text in the shared machine. It is good until the next scan of any kind. */
export class Matcher {
  readonly machine: Machine;
  /** Where the input lies. */
  from = 0;
  to = 0;
  isAscii = true;

  /** `carry` is the rest of a character that a grammar for bytes has stopped inside. */
  constructor(program: Program, image: Image | undefined, text: string, ending: number, carry?: Uint8Array) {
    this.machine = restore(program.table, image);
    this.begin(text, ending, carry);
  }

  /** Goes on in the same state, with another text. */
  begin(text: string, ending: number, carry?: Uint8Array): void {
    const { machine } = this;
    const from = machine.roomFor(text.length + 1);
    if (carry) machine.bytes.set(carry, from);
    const to = machine.encode(text, from + (carry?.length ?? 0));
    machine.bytes[to] = 0;
    machine.wasm.begin(from, to, ending);
    this.from = from;
    this.to = to;
    this.isAscii = to - from === text.length;
  }

  /** Of the records that the last call made. */
  get count(): number {
    return this.machine.word(REPORT_COUNT);
  }

  kindAt(index: number): number {
    return this.machine.halves[(SPAN_KINDS >> 1) + index]!;
  }

  endAt(index: number): number {
    return this.machine.words[(SPAN_ENDS >> 2) + index]!;
  }

  /** The bytes of the input that have been consumed. */
  get pos(): number {
    return this.machine.word(REPORT_POS);
  }

  /** Copies the rest of the character that the scan has stopped inside, if it has. */
  carry(): Uint8Array | undefined {
    const start = this.from + this.pos;
    const end = this.machine.characterAt(start);
    return end > start ? this.machine.bytes.slice(start, end) : undefined;
  }
}

/** Changes to a machine's state. `before` is text that the next match follows, of which the last character counts. */
export interface Adjustment {
  before?: string | undefined;
  held?: number | undefined;
  mode?: number | undefined;
  resume?: boolean | undefined;
}

const indexOf = (field: number): number => (IMAGE_SCANS + field) >> 2;

export function adjusted(
  program: Program,
  given: Image | undefined,
  { before, held, mode, resume }: Adjustment,
): Image {
  const { machine } = program;
  const image = given ?? save(machine);
  const words = [...image.words];
  if (resume) words[indexOf(SCAN_DONE)] = 0;
  if (before)
    words[indexOf(SCAN_PREVIOUS)] = machine.wasm.previousAt(
      machine.encode(before.slice(-2), machine.roomFor(2)),
    );
  if (held !== undefined) words[indexOf(SCAN_HELD)] = held;
  if (mode !== undefined) words[indexOf(SCAN_MODE)] = mode;
  return { words, pages: image.pages };
}

export const modeOf = (image: Image | undefined): number => image?.words[indexOf(SCAN_MODE)] ?? 0;

export const hasEmptyStack = (image: Image | undefined): boolean => !image?.words[indexOf(SCAN_STACK)];
