// Takes the spans of a scan out of the machine.
import { ENDING_END, SPAN_ENDS, SPAN_KINDS, TELL_SPANS, TELL_UNPUT, UNITS_BEFORE } from './constants.js';
import type { Kind } from './description.js';
import { type Listener, type Machine, sharedMachine } from './machine.js';
import { type Notes, withNote } from './notes.js';
import type { Program } from './program.js';
import { checkText, scanWindow } from './windows.js';

const noEnds = new Uint32Array();
const noKinds = new Uint16Array();

let buffer: ArrayBuffer = noEnds.buffer;
let used = 0;

/** The spans that a scan has cut its text into: tokens, skipped text and empty marks. Each starts where the last one ends. */
export class Records implements Listener {
  length = 0;
  /** In UTF-16 units, from the start of the first. */
  ends: Uint32Array = noEnds;
  /** Indexes in the program's kinds. */
  kinds: Uint16Array = noKinds;
  /** False while each span is known to have text. */
  mayBeEmpty = false;
  /** By the index of their spans. One at `length` is for the span that is not finished. */
  notes: Map<number, Notes> | undefined = undefined;

  /** `expected` is the length of the text, if known. It saves growing the arrays in steps. */
  constructor(
    readonly program: Program,
    private readonly expected = 0,
  ) {}

  get end(): number {
    return this.startAt(this.length);
  }

  startAt(index: number): number {
    return index && this.ends[index - 1]!;
  }

  kindAt(index: number): Kind {
    return this.program.kinds[this.kinds[index]!]!;
  }

  push(end: number, kind: number): void {
    if (this.length === this.ends.length) this.#grow(1, end);
    this.ends[this.length] = end;
    this.kinds[this.length++] = kind;
  }

  /** Has the machine's next spans added to these, by way of `listener`. */
  listenTo(machine: Machine, listener: Listener = this): void {
    machine.listener = listener;
    machine.words[UNITS_BEFORE >> 2] = this.end;
  }

  answer(question: number, first: number, second: number, third: number): number {
    if (question < TELL_SPANS) return this.program.table.answer(question, first, second);
    if (question === TELL_SPANS) this.#take(first, !second);
    else this.#note(question, this.length + first, second, third);
    return 0;
  }

  #take(count: number, mayBeEmpty: boolean): void {
    const { words, halves } = sharedMachine();
    const at = this.length;
    const [firstEnd, firstKind] = [SPAN_ENDS >> 2, SPAN_KINDS >> 1];
    const end = words[firstEnd + count - 1]!;
    words[UNITS_BEFORE >> 2] = end;
    if (at + count > this.ends.length) this.#grow(count, end);
    const { ends, kinds } = this;
    if (count < 64) {
      for (let i = 0; i < count; i++) {
        ends[at + i] = words[firstEnd + i]!;
        kinds[at + i] = halves[firstKind + i]!;
      }
    } else {
      ends.set(words.subarray(firstEnd, firstEnd + count), at);
      kinds.set(halves.subarray(firstKind, firstKind + count), at);
    }
    this.length += count;
    this.mayBeEmpty ||= mayBeEmpty;
    this.program.addGuests();
  }

  #note(what: number, index: number, offset: number, value: number): void {
    this.notes ??= new Map();
    const text = what === TELL_UNPUT ? sharedMachine().stringAt(value) : '';
    const notes = withNote(this.notes.get(index), {
      what,
      offset,
      value: what === TELL_UNPUT ? 0 : value,
      text,
    });
    if (notes) this.notes.set(index, notes);
    else this.notes.delete(index);
  }

  #grow(more: number, end: number): void {
    const needed = this.length + more;
    const guess = end < this.expected ? (1.2 * needed * this.expected) / (end + 1000) : 0;
    const size = (Math.max(guess, needed + this.length) + 2) & ~1;
    // A buffer costs more than scanning a line, so short lists each take their own part of a shared one.
    if (used + 6 * size > buffer.byteLength) {
      buffer = new ArrayBuffer(Math.max(6 * size, 8192));
      used = 0;
    }
    const { ends, kinds } = this;
    this.ends = new Uint32Array(buffer, used, size);
    this.kinds = new Uint16Array(buffer, used + 4 * size, size);
    used += 6 * size;
    if (used > 8192) buffer = noEnds.buffer;
    if (!ends.length) return;
    this.ends.set(ends);
    this.kinds.set(kinds);
  }
}

/** Scans a whole text. */
export function scanWhole(program: Program, text: string): Records {
  const records = new Records(program, checkText(text).length);
  const { machine } = program;
  records.listenTo(machine);
  let start = 0;
  do start = scanWindow(machine, text, start, ENDING_END);
  while (start < text.length);
  // The machine would otherwise keep the records alive.
  machine.listener = program.table;
  program.tidy();
  return records;
}

export function eachSpan(
  records: Records,
  visit: (kind: Kind, start: number, end: number, index: number) => void,
): void {
  for (let i = 0; i < records.length; i++) visit(records.kindAt(i), records.startAt(i), records.ends[i]!, i);
}
