// Cuts scanned text into lines of tokens.

import type { Kind } from '../../bridge/description.js';
import type { Grammar } from '../../bridge/grammar.js';
import { programOf } from '../../bridge/program.js';
import { eachSpan, type Records, scanWhole } from '../../bridge/records.js';

export type TokenKind = Pick<Kind, 'type' | 'scope'> & Partial<Pick<Kind, 'properties'>>;

/** The part of a token that is in one line. Offsets are in the block's text as it was given. */
export interface Piece {
  readonly start: number;
  readonly text: string;
  readonly kind: TokenKind;
}

export interface Line {
  readonly start: number;
  /** With its line break, as are the pieces. */
  readonly text: string;
  readonly pieces: readonly Piece[];
  /** The class that its `+` or `-` gave it. */
  readonly change?: string | undefined;
}

export const plainKind: TokenKind = { type: '', scope: '' };

export const linesOfText = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];

export const withoutBreak = (line: string): string => line.replace(/\r?\n$|\r$/, '');

export const isOfType = ({ kind }: Piece, type: string): boolean =>
  kind.type.startsWith(type) && (kind.type[type.length] ?? '.') === '.';

/** `records` are of the text from `offset` on. */
export function piecesOf(records: Records, text: string, offset = 0): Piece[] {
  const pieces: Piece[] = [];
  eachSpan(records, (kind, start, end) => {
    if (end > start)
      pieces.push({ start: offset + start, text: text.slice(offset + start, offset + end), kind });
  });
  return pieces;
}

/** Cuts pieces, which cover `text`, at its line breaks. No line follows the last break. */
export function toLines(pieces: readonly Piece[], text: string): Line[] {
  let next = 0;
  let start = pieces[0]?.start ?? 0;
  return linesOfText(text).map((lineText) => {
    const line = { start, text: lineText, pieces: [] as Piece[] };
    const end = start + lineText.length;
    for (let piece = pieces[next]; piece && piece.start < end; piece = pieces[++next]) {
      line.pieces.push(slicePiece(piece, start, end));
      if (piece.start + piece.text.length > end) break;
    }
    start = end;
    return line;
  });
}

export function slicePiece(piece: Piece, from: number, to: number): Piece {
  const { start, text, kind } = piece;
  if (from <= start && to >= start + text.length) return piece;
  const first = Math.max(from, start);
  return { start: first, text: text.slice(first - start, Math.max(0, to - start)), kind };
}

export function scanLines(grammar: Grammar | undefined, text: string): Line[] {
  const pieces = grammar
    ? piecesOf(scanWhole(programOf(grammar), text), text)
    : [{ start: 0, text, kind: plainKind }];
  return toLines(pieces, text);
}
