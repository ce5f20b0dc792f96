// One version of an editor's text, with its tokens. The rules for typing see both editors through this.
import type { ScannedPiece } from '../../../faces/incremental/checkpoint.js';
import { likelySpan } from '../../../faces/incremental/provisional.js';
import { countPassing } from '../../../faces/incremental/search.js';
import type { Cues } from './cues.js';
import type { Dialect } from './dialect.js';
import { Nesting } from './nesting.js';
import { isLiteral, type Role, type Roles } from './roles.js';

export interface Line {
  /** From 1. */
  readonly number: number;
  readonly from: number;
  /** Before the line break. */
  readonly to: number;
  readonly text: string;
}

export interface Lines {
  readonly lines: number;
  line(number: number): Line;
  lineAt(pos: number): Line;
  sliceString(from: number, to: number): string;
}

export interface Span {
  readonly from: number;
  readonly to: number;
  readonly role: Role;
}

/** A span that is neither blank nor a comment, less the blanks around it. A string's text is left out. */
export interface Atom extends Span {
  readonly text: string;
}

/** Where a line's text starts, after its indentation. */
export const textStart = ({ from, text }: Line): number => from + text.search(/\S|$/);

/** The column of an offset in a line, from 0. */
export function columnIn({ from, text }: Line, pos: number, tabSize: number): number {
  let column = 0;
  for (let i = 0; i < pos - from; i++) column += text[i] === '\t' ? tabSize - (column % tabSize) : 1;
  return column;
}

export const isBlank = (text: string): boolean => !/\S/.test(text);

export class ScannedText {
  readonly nesting: Nesting;

  /** There is at least one piece. They need not reach the end of the text. */
  constructor(
    readonly roles: Roles,
    readonly doc: Lines,
    readonly pieces: readonly ScannedPiece[],
  ) {
    this.nesting = new Nesting(this);
  }

  /** Where the first span of a piece starts. */
  originOf(piece: number): number {
    const { start, before } = this.pieces[piece]!;
    return start - before.lag;
  }

  eachSpan(piece: number, visit: (from: number, to: number, role: Role) => void): void {
    const origin = this.originOf(piece);
    const { ends, kinds, length } = this.pieces[piece]!.records;
    for (let i = 0, from = 0; i < length; from = ends[i++]!)
      visit(origin + from, origin + ends[i]!, this.roles.at(kinds[i]!));
  }

  /** The index of the piece that finishes the span at an offset. */
  pieceAt(pos: number): number {
    return Math.max(0, countPassing(this.pieces, ({ start, before }) => start - before.lag <= pos) - 1);
  }

  /** The span of the character at an offset, if that has been scanned. */
  spanAt(pos: number): Span | undefined {
    const { start, before, records } = this.pieces[this.pieceAt(pos)]!;
    const origin = start - before.lag;
    if (pos < origin || pos >= origin + records.end) return undefined;
    const { ends, kinds } = records;
    const i = countPassing(ends, (end) => origin + end <= pos, records.length);
    return { from: origin + (i && ends[i - 1]!), to: origin + ends[i]!, role: this.roles.at(kinds[i]!) };
  }

  /** The last atom before an offset, cut short there. */
  atomBefore(pos: number): Atom | undefined {
    for (let span = this.spanAt(pos - 1); span; span = this.spanAt(span.from - 1)) {
      const atom = this.atomIn(span, span.from, Math.min(span.to, pos));
      if (atom) return atom;
    }
    return undefined;
  }

  /** The first atom in a range, cut to it. */
  atomAfter(from: number, to: number): Atom | undefined {
    for (let span = this.spanAt(from); span && span.from < to; span = this.spanAt(span.to)) {
      const atom = this.atomIn(span, Math.max(span.from, from), Math.min(span.to, to));
      if (atom) return atom;
    }
    return undefined;
  }

  private atomIn(span: Span, from: number, to: number): Atom | undefined {
    const { role } = span;
    if (from >= to || role.category === 'comment') return undefined;
    if (role.category === 'string') return { from, to, role, text: '' };
    // A grammar may give no token for a bracket, which only changes the mode.
    if (role.category === 'skipped' && span.to - span.from > 1) return undefined;
    const padded = this.doc.sliceString(from, to);
    const text = padded.trim();
    const start = from + padded.search(/\S|$/);
    return text ? { from: start, to: start + text.length, role, text } : undefined;
  }

  /** Says whether an atom starts one of the cues on a line of its language's grammar. */
  is(atom: Atom | undefined, cues: (dialect: Dialect) => Cues): boolean {
    return !!atom && !!cues(atom.role.dialect).match(this, atom);
  }

  /** Up to `length` characters that end at an offset. */
  before(pos: number, length: number): string {
    return this.doc.sliceString(Math.max(0, pos - length), pos);
  }

  charAt(pos: number): string {
    return pos < 0 ? '' : this.doc.sliceString(pos, pos + 1);
  }

  isComment(span: Span | undefined): span is Span {
    if (span?.role.category !== 'skipped') return span?.role.category === 'comment';
    return span.to - span.from > 1 && !isBlank(this.doc.sliceString(span.from, span.to));
  }

  /**
   * The span that the last character of `typed` would most likely be in, were it typed at an offset.
   * The tokens that are there cannot say: after `"a"` and after `"a`, the last one is a string.
   */
  spanIfTyped(pos: number, typed: string): Span {
    const index = Math.max(0, countPassing(this.pieces, ({ start }) => start <= pos) - 1);
    const { start, before } = this.pieces[index]!;
    const text = this.doc.sliceString(start, Math.max(start, pos)) + typed;
    const { length, kind } = likelySpan(this.roles.program, before, text);
    const to = pos + typed.length;
    return { from: to - length, to, role: this.roles.at(kind) };
  }

  /** Says whether a blank that is typed at an offset, after `lead`, would be in a string or a comment. */
  isInLiteral(pos: number, lead = ''): boolean {
    const { from, role } = this.spanIfTyped(pos, `${lead} `);
    return isLiteral(role) || (from < pos && this.isComment({ from, to: pos, role }));
  }

  /** Says whether a line starts inside a string or a comment. */
  startsInLiteral(line: Line): boolean {
    const before = this.spanAt(line.from - 1);
    const first = this.spanAt(line.from);
    if (!before) return false;
    if (!first) return this.isInLiteral(line.from);
    if (first.from < line.from) return isLiteral(first.role) || this.isComment(first);
    if (before.role.category === 'string' && first.role.category === 'string') return true;
    // A here-document may start with a variable. But where a string ends with its indentation, as in YAML,
    // a blank would put the line after it back in.
    const { type, dialect, category } = first.role;
    const startsAsString = category === 'string' || /^(punctuation\.interpolation|name\.variable)/.test(type);
    const mayBe =
      startsAsString || (isLiteral(before.role) && (!dialect.significant || category === 'comment'));
    return mayBe && this.isInLiteral(line.from);
  }

  /** The language of the text at an offset, or of what follows on its line if that is blank. */
  dialectAt(pos: number): Dialect {
    if (!this.roles.program.embeds) return this.roles.host;
    const line = this.doc.lineAt(pos);
    const isIndentation = pos <= textStart(line) && textStart(line) < line.to;
    const span = (isIndentation && this.spanAt(textStart(line))) || this.spanIfTyped(pos, 'x');
    return span.role.dialect;
  }
}
