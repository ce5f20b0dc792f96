// What the scanner says of the few spans that are more than a kind and an end. wasm/scanner/about.wat lists the notes.
import { decoder, encoder } from './bytes.js';
import { TELL_CLIPPED, TELL_EMPTY_MOVE, TELL_MISS, TELL_MOVE, TELL_TENTATIVE } from './constants.js';
import { type List, pushed, toArray } from './list.js';

export interface Note {
  readonly what: number;
  /** The bytes of the span's own text that come before it. */
  readonly offset: number;
  /** A mode or a kind; or else text from unput. */
  readonly value: number;
  readonly text: string;
}

export type Notes = List<Note>;

export function withNote(notes: Notes | undefined, note: Note): Notes | undefined {
  if (note.what !== TELL_CLIPPED) return pushed(notes, note);
  const kept = hasUnput(notes)
    ? toArray(notes)
        .filter(({ text }) => !text)
        .reduce(pushed<Note>, undefined)
    : notes;
  const isLeftOut = note.value === 1;
  return isLeftOut ? kept : pushed(kept, note);
}

/** Gives the text of a span: its own, and any from unput. With `upTo`, only what comes before that note. */
export function textOf(own: string, notes: Notes | undefined, upTo?: Note): string {
  if (!notes) return own;
  const bytes = encoder.encode(own);
  let text = '';
  let [offset, unit] = [0, 0];
  for (const note of toArray(notes)) {
    // Only the length of this is used, since UTF-8 loses a lone surrogate.
    const { length } = decoder.decode(bytes.subarray(offset, note.offset));
    text += own.slice(unit, unit + length);
    if (note === upTo) return text;
    text += note.text;
    offset = note.offset;
    unit += length;
  }
  return text + own.slice(unit);
}

export const hasUnput = (notes: Notes | undefined): boolean =>
  !!notes && toArray(notes).some(({ text }) => text);

export const isTentative = (notes: Notes | undefined): boolean => notes?.top.what === TELL_TENTATIVE;

export const isClipped = (notes: Notes | undefined): boolean =>
  toArray(notes).some(({ what }) => what === TELL_CLIPPED);

export const missIn = (notes: Notes | undefined): Note | undefined =>
  toArray(notes).find(({ what }) => what === TELL_MISS);

export const movesIn = (notes: Notes | undefined): Note[] =>
  toArray(notes).filter(({ what }) => what === TELL_MOVE || what === TELL_EMPTY_MOVE);

export const sameNotes = (a: Notes | undefined, b: Notes | undefined): boolean =>
  a === b || (a?.length === b?.length && JSON.stringify(toArray(a)) === JSON.stringify(toArray(b)));
