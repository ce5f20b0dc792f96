import { KIND_MORE, KIND_UNMATCHED } from './constants.js';
import type { Machine } from './machine.js';
import type { Program } from './program.js';
import type { Kind } from './table.js';

const noEnds = new Uint32Array();
const noKinds = new Uint16Array();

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

  /** `expected` is the length of the text, if known. It saves growing the arrays in steps. */
  constructor(
    readonly program: Program,
    private readonly expected = 0,
  ) {}

  get end(): number {
    return this.length ? this.ends[this.length - 1]! : 0;
  }

  push(end: number, kind: number): void {
    if (this.length === this.ends.length) this.grow(1, end);
    this.ends[this.length] = end;
    this.kinds[this.length++] = kind;
    this.irregular = true;
  }

  /** Copies a machine's batch, adding `firstKind` to its kinds. */
  append(machine: Machine, firstKind: number): void {
    const { count, ends, kinds } = machine;
    if (!count) return;
    if (kinds[0] === KIND_UNMATCHED && this.kinds[this.length - 1] === firstKind && !this.irregular)
      this.length--;
    const at = this.length;
    if (!this.ends.length && ends[count - 1] === this.expected) {
      this.ends = ends.slice(0, count);
      this.kinds = kinds.slice(0, count);
    } else {
      if (at + count > this.ends.length) this.grow(count, ends[count - 1]!);
      this.ends.set(ends.subarray(0, count), at);
      this.kinds.set(kinds.subarray(0, count), at);
    }
    this.length += count;
    if (firstKind) for (let i = at; i < this.length; i++) this.kinds[i]! += firstKind;
    this.irregular ||= machine.hasMarks;
  }

  private grow(more: number, end: number): void {
    const needed = this.length + more;
    // Pages that are never written cost nothing, so guessing high is cheap.
    const guess = end > 1000 && end < this.expected ? (1.5 * needed * this.expected) / end : 0;
    const size = Math.ceil(Math.max(guess, needed + this.length, 16));
    const { ends, kinds } = this;
    this.ends = new Uint32Array(size);
    this.kinds = new Uint16Array(size);
    this.ends.set(ends);
    this.kinds.set(kinds);
  }

  /**
   * Visits the spans, as core/internal/scan's spanner makes them: a run of unmatched records is one,
   * and held text joins the record after it. `first` and `last` are the span's records.
   */
  eachSpan(visit: (kind: Kind, start: number, end: number, first: number, last: number) => void): void {
    const { ends, kinds, length } = this;
    const all = this.program.kinds;
    for (let i = 0, first = 0, start = 0; i < length; i++) {
      const kind = all[kinds[i]!]!;
      if (i + 1 < length && (kind.flags & KIND_MORE || (kind.unmatched && kinds[i + 1] === kinds[i])))
        continue;
      visit(kind, start, ends[i]!, first, i);
      first = i + 1;
      start = ends[i]!;
    }
  }

  /** Gives the text from unput that a span starts with. */
  injectedIn(first: number, last: number): string {
    let text = '';
    for (let i = first; this.injected && i <= last; i++) text += this.injected.get(i) ?? '';
    return text;
  }
}
