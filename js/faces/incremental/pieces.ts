// A scanned text, kept in pieces so that an edit copies and scans little of it.

import type { Kind } from '../../bridge/description.js';
import { hasUnput, type Notes, sameNotes } from '../../bridge/notes.js';
import type { Program } from '../../bridge/program.js';
import { safeCut } from '../../bridge/windows.js';
import { LineIndex, type Place } from '../lines.js';
import {
  type Checkpoint,
  endingOf,
  inStep,
  ORIGIN,
  type ScannedPiece,
  spacingAfter,
  step,
} from './checkpoint.js';
import { PieceErrors } from './errors.js';
import { countPassing } from './search.js';

/** No piece ends inside a surrogate pair or a CRLF. Only the piece of an empty text is empty. */
interface Piece extends ScannedPiece {
  readonly text: string;
  start: number;
  /** These are filled in when lines are asked for. The last two are of the line that the piece starts in. */
  lines: LineIndex | undefined;
  line: number;
  lineStart: number;
}

/** Half-open, in UTF-16 units. */
export interface Range {
  from: number;
  to: number;
}

/** Walks over the spans of some pieces, either way. It starts just outside them. */
export class SpanCursor {
  start = 0;
  end = 0;
  kind!: Kind;
  notes: Notes | undefined;
  private index: number;

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly direction: 1 | -1,
    private piece = direction > 0 ? 0 : pieces.length - 1,
  ) {
    this.index = direction > 0 ? -1 : pieces[piece]!.records.length;
  }

  move(): boolean {
    let piece = this.pieces[this.piece];
    this.index += this.direction;
    while (piece && (this.index < 0 || this.index >= piece.records.length)) {
      this.piece += this.direction;
      piece = this.pieces[this.piece];
      this.index = this.direction > 0 || !piece ? 0 : piece.records.length - 1;
    }
    if (!piece) return false;
    const { records } = piece;
    const origin = piece.start - piece.before.lag;
    this.start = origin + records.startAt(this.index);
    this.end = origin + records.ends[this.index]!;
    this.kind = records.kindAt(this.index);
    this.notes = records.notes?.get(this.index);
    return true;
  }

  /** Says whether the span gives the same token as another, `shift` units earlier, that has the same text. */
  matches(other: SpanCursor, shift: number): boolean {
    return (
      this.start === other.start + shift &&
      this.end === other.end + shift &&
      this.kind.type === other.kind.type &&
      this.kind.typeIsText === other.kind.typeIsText &&
      (sameNotes(this.notes, other.notes) || !(hasUnput(this.notes) || hasUnput(other.notes)))
    );
  }
}

export class Pieces {
  length: number;
  readonly errors: PieceErrors;
  private pieces: Piece[] = [];
  /** How many pieces, from the first, know their lines. */
  private counted = 0;

  constructor(
    private readonly program: Program,
    text: string,
  ) {
    this.length = text.length;
    this.errors = new PieceErrors(program, this);
    this.cut(text, 0, ORIGIN, true, this.pieces);
  }

  /** An edit moves them, and so makes this list stale. */
  get all(): readonly ScannedPiece[] {
    return this.pieces;
  }

  /** Replaces a range, and returns the range, in the new text, outside which every token is as it was. */
  replace(from: number, to: number, insert: string): Range {
    const old = this.pieces;
    const shift = insert.length - (to - from);
    const insertEnd = to + shift;
    // Taking in a character on each side means that the outer cuts stay safe.
    const first = this.find((piece) => piece.start < from);
    let next = this.find((piece) => piece.start <= to) + 1;
    const head = old[first]!;
    const tail = old[next - 1]!;
    let text = head.text.slice(0, from - head.start) + insert + tail.text.slice(to - tail.start);
    if (next < old.length && 2 * text.length < spacingAfter(head.before)) text += old[next++]!.text;

    const fresh: Piece[] = [];
    let at = this.cut(text, head.start, head.before, next === old.length, fresh);
    for (; next < old.length; next++) {
      const { start, before, text } = old[next]!;
      if (at.lag <= start + shift - insertEnd && inStep(at, before)) break;
      at = this.scan(text, start + shift, at, next === old.length - 1, fresh);
    }

    const changed = narrow(old.slice(first, next), fresh, { from, to: insertEnd }, shift);
    for (let i = next; i < old.length; i++) old[i]!.start += shift;
    this.pieces = old.slice(0, first).concat(fresh, old.slice(next));
    this.length += shift;
    this.counted = Math.min(this.counted, first);
    return changed;
  }

  /** Scans a text as pieces of a good size. */
  private cut(text: string, start: number, before: Checkpoint, isLast: boolean, out: Piece[]): Checkpoint {
    let at = before;
    let from = 0;
    do {
      const spacing = spacingAfter(at);
      const to = text.length - from < 1.5 * spacing ? text.length : safeCut(text, from + spacing);
      at = this.scan(text.slice(from, to), start + from, at, isLast && to === text.length, out);
      from = to;
    } while (from < text.length);
    return at;
  }

  private scan(text: string, start: number, before: Checkpoint, isLast: boolean, out: Piece[]): Checkpoint {
    const { records, after } = step(this.program, before, text, endingOf(isLast));
    out.push({ text, start, before, records, lines: undefined, line: 1, lineStart: 0 });
    return after;
  }

  /** Returns the last of the first `count` pieces that passes a test, or else 0. Those that pass must come first. */
  private find(passes: (piece: Piece) => boolean, count = this.pieces.length): number {
    return Math.max(0, countPassing(this.pieces, passes, count) - 1);
  }

  slice(from: number, to: number): string {
    let text = '';
    for (let i = this.find((piece) => piece.start <= from); i < this.pieces.length; i++) {
      const piece = this.pieces[i]!;
      if (piece.start >= to) break;
      text += piece.text.slice(Math.max(0, from - piece.start), to - piece.start);
    }
    return text;
  }

  /** Returns a cursor that has passed no span which ends at the offset or later. */
  spansNear(offset: number): SpanCursor {
    const first = this.find(({ start, before }) => start - before.lag < offset);
    return new SpanCursor(this.pieces, 1, first);
  }

  locate(offset: number): Place {
    const piece = this.withLines(this.find(({ start }) => start <= offset));
    const { line, col } = piece.lines!.locate(offset - piece.start);
    return { start: offset, line: piece.line + line - 1, col: line > 1 ? col : offset - piece.lineStart + 1 };
  }

  /** Returns where a line starts, if there is such a line. */
  lineStart(line: number): number | undefined {
    if (line === 1) return 0;
    while (this.counted < this.pieces.length && (this.pieces[this.counted - 1]?.line ?? 0) < line)
      this.withLines(this.counted);
    const piece = this.pieces[this.find((each) => each.line < line, this.counted)]!;
    const start = piece.lines!.starts[line - piece.line];
    return start && piece.start + start;
  }

  private withLines(index: number): Piece {
    for (; this.counted <= index; this.counted++) {
      const piece = this.pieces[this.counted]!;
      piece.lines ??= new LineIndex(piece.text);
      if (!this.counted) continue;
      const { lines, line, lineStart, start } = this.pieces[this.counted - 1]!;
      const breaks = lines!.starts.length - 1;
      piece.line = line + breaks;
      piece.lineStart = breaks ? start + lines!.starts[breaks]! : lineStart;
    }
    return this.pieces[index]!;
  }
}

/** Finds what an edit changed, by leaving out the spans that agree at each end of what was scanned again. */
function narrow(old: readonly Piece[], fresh: readonly Piece[], edited: Range, shift: number): Range {
  const changed = { ...edited };
  let was = new SpanCursor(old, 1);
  let now = new SpanCursor(fresh, 1);
  while (now.move() && now.start < edited.from) {
    if (was.move() && now.end <= edited.from && now.matches(was, 0)) continue;
    changed.from = now.start;
    break;
  }
  was = new SpanCursor(old, -1);
  now = new SpanCursor(fresh, -1);
  while (now.move() && now.end > edited.to) {
    if (was.move() && now.start >= edited.to && now.matches(was, shift)) continue;
    changed.to = now.end;
    break;
  }
  return changed;
}
