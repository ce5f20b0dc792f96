import { KIND_MORE, KIND_UNMATCHED } from './constants.js';
import type { Machine } from './machine.js';
import type { Program } from './program.js';
import type { Kind } from './table.js';

const noEnds = new Uint32Array();
const noKinds = new Uint16Array();

let buffer: ArrayBuffer = noEnds.buffer;
let used = 0;

/** What a scan has cut its text into: tokens, skipped text and empty marks. Each starts where the last one ends. */
export class Records {
  length = 0;
  /** In UTF-16 units, from the start of the first record. */
  ends: Uint32Array = noEnds;
  /** Indexes in the program's kinds. */
  kinds: Uint16Array = noKinds;
  /** False while each record is known to be one token. */
  irregular = false;
  /** By record, the text from unput that it starts with. */
  injected: Map<number, string> | undefined;

  readonly #expected: number;

  /** `expected` is the length of the text, if known. It saves growing the arrays in steps. */
  constructor(
    readonly program: Program,
    expected = 0,
  ) {
    this.#expected = expected;
  }

  get end(): number {
    return this.length ? this.ends[this.length - 1]! : 0;
  }

  push(end: number, kind: number): void {
    if (this.length === this.ends.length) this.#grow(1, end);
    this.ends[this.length] = end;
    this.kinds[this.length++] = kind;
    this.irregular = true;
  }

  /** Copies `count` records: their ends from the machine's own, and their kinds from an address, plus `firstKind`. */
  append({ ends, halves }: Machine, address: number, count: number, firstKind: number): void {
    const first = address >> 1;
    if (halves[first] === KIND_UNMATCHED && this.kinds[this.length - 1] === firstKind && !this.irregular)
      this.length--;
    const at = this.length;
    if (at + count > this.ends.length) this.#grow(count, ends[count - 1]!);
    this.length += count;
    if (firstKind || count < 64) {
      for (let i = 0; i < count; i++) {
        this.ends[at + i] = ends[i]!;
        this.kinds[at + i] = halves[first + i]! + firstKind;
      }
    } else {
      this.ends.set(ends.subarray(0, count), at);
      this.kinds.set(halves.subarray(first, first + count), at);
    }
  }

  #grow(more: number, end: number): void {
    const needed = this.length + more;
    const guess = end < this.#expected ? (1.2 * needed * this.#expected) / (end + 1000) : 0;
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

  /** Says whether a record after the first is a change of mode and nothing else. */
  onlyMoves(i: number): boolean {
    return (
      this.ends[i] === this.ends[i - 1] &&
      this.program.kinds[this.kinds[i]!]!.onlyMoves &&
      !this.injected?.has(i)
    );
  }
}

/** Says whether text of a kind is one span with the record after it: held text is, and so is a run of unmatched text. */
export const joins = (kind: Kind, next: Kind): boolean =>
  (kind.flags & KIND_MORE) !== 0 || (kind.unmatched && next === kind);

/** Visits the spans, as core/internal/scan's spanner makes them. `first` and `last` are the span's records. */
export function eachSpan(
  records: Records,
  visit: (kind: Kind, start: number, end: number, first: number, last: number) => void,
): void {
  const { ends, kinds, length } = records;
  const all = records.program.kinds;
  for (let i = 0, first = 0, start = 0; i < length; i++) {
    const kind = all[kinds[i]!]!;
    if (joins(kind, kind)) {
      let next = i + 1;
      while (next < length && records.onlyMoves(next)) next++;
      if (next < length && joins(kind, all[kinds[next]!]!)) {
        i = next - 1;
        continue;
      }
    }
    visit(kind, start, ends[i]!, first, i);
    first = i + 1;
    start = ends[i]!;
  }
}

/** Gives the text from unput that a span starts with. */
export function injectedIn(records: Records, first: number, last: number): string {
  let text = '';
  for (let i = first; records.injected && i <= last; i++) text += records.injected.get(i) ?? '';
  return text;
}
