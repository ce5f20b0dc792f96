// Makes tokens of spans.

import { KIND_VIRTUAL } from '../../bridge/constants.js';
import type { Kind } from '../../bridge/description.js';
import type { LexicalError, Token } from '../../bridge/grammar.js';
import { hasUnput, type Notes, textOf } from '../../bridge/notes.js';
import { eachSpan, type Records } from '../../bridge/records.js';
import { errorsOf } from '../errors/reader.js';
import { LineIndex, Locator, type Stretch } from '../lines.js';

/** The tokens of a text. They are kept in typed arrays, and become objects only when asked for. */
export interface Tokens<Type extends string = string> extends Iterable<Token<Type>> {
  readonly length: number;
  /** In the order of the text. */
  readonly errors: readonly LexicalError[];
  /** As for an array, a negative index counts from the end. */
  at(index: number): Token<Type> | undefined;
  /** These make no object. The index must be from 0 to `length - 1`. */
  typeAt(index: number): Type;
  startAt(index: number): number;
  endAt(index: number): number;
  /** The line, in its grammar file, of the rule that gave a token. 0 for unmatched text, and in a bundled language. */
  ruleAt(index: number): number;
}

/** Says whether a span gives a token. Few do that have no text. */
export const isToken = (kind: Kind, hasText: boolean): boolean =>
  kind.type !== '' && (hasText || (kind.flags & KIND_VIRTUAL) !== 0);

export const typeOf = (kind: Kind, text: string): string =>
  kind.typeIsText ? String.fromCodePoint(text.codePointAt(0) ?? 0) : kind.type;

/** V8 copies a slice shorter than this. A longer one keeps the whole of its parent alive. */
const SHORTEST_SHARED = 13;

/** Returns the same text, apart from any longer one that it was cut from. */
export const unshared = (text: string): string =>
  text.length < SHORTEST_SHARED ? text : ` ${text}`.slice(1);

/** Returns the token of a span, if it has one. Its text does not hold on to the source's. */
export function tokenOf<Type extends string>(
  kind: Kind,
  notes: Notes | undefined,
  source: Stretch,
  from: number,
  to: number,
): Token<Type> | undefined {
  if (!isToken(kind, from < to || hasUnput(notes))) return undefined;
  const text = unshared(textOf(source.slice(from, to), notes));
  const { start, line, col } = source.locate(from);
  return { type: typeOf(kind, text) as Type, text, start, end: start + to - from, line, col };
}

export class TokenList<Type extends string> implements Tokens<Type> {
  readonly length: number;

  readonly #text: string;
  readonly #records: Records;
  readonly #all: Kind[];
  readonly #kinds: Uint16Array;
  readonly #ends: Uint32Array;
  /** If there are none, each token starts where the last one ends. */
  readonly #starts: Uint32Array | undefined;
  readonly #notes: Map<number, Notes> | undefined;
  #lines: LineIndex | undefined;
  #errors: LexicalError[] | undefined;

  constructor(text: string, records: Records) {
    this.#text = text;
    this.#records = records;
    this.#all = records.program.kinds;
    if (!records.mayBeEmpty && !records.program.skips) {
      this.length = records.length;
      this.#kinds = records.kinds;
      this.#ends = records.ends;
      return;
    }
    const kinds = new Uint16Array(records.length);
    const starts = new Uint32Array(records.length);
    const ends = new Uint32Array(records.length);
    const notes = records.notes && new Map<number, Notes>();
    let length = 0;
    eachSpan(records, (kind, start, end, index) => {
      const own = records.notes?.get(index);
      if (!isToken(kind, start < end || hasUnput(own))) return;
      if (hasUnput(own)) notes!.set(length, own!);
      kinds[length] = records.kinds[index]!;
      starts[length] = start;
      ends[length++] = end;
    });
    this.length = length;
    this.#kinds = kinds;
    this.#starts = starts;
    this.#ends = ends;
    this.#notes = notes;
  }

  get errors(): readonly LexicalError[] {
    this.#errors ??= errorsOf(this.#records, this.#text);
    return this.#errors;
  }

  #textAt(index: number, start: number, end: number): string {
    const text = this.#text.slice(start, end);
    return this.#notes ? textOf(text, this.#notes.get(index)) : text;
  }

  #token(index: number, start: number, line: number, col: number): Token<Type> {
    const end = this.#ends[index]!;
    const text = this.#textAt(index, start, end);
    const kind = this.#all[this.#kinds[index]!]!;
    return { type: typeOf(kind, text) as Type, text, start, end, line, col };
  }

  typeAt(index: number): Type {
    const kind = this.#all[this.#kinds[index]!]!;
    return (kind.typeIsText ? this.at(index)!.type : kind.type) as Type;
  }

  startAt(index: number): number {
    return this.#starts ? this.#starts[index]! : index && this.#ends[index - 1]!;
  }

  endAt(index: number): number {
    return this.#ends[index]!;
  }

  ruleAt(index: number): number {
    return this.#all[this.#kinds[index]!]!.line;
  }

  at(index: number): Token<Type> | undefined {
    const whole = Math.trunc(index) || 0;
    const i = whole < 0 ? whole + this.length : whole;
    if (i < 0 || i >= this.length) return undefined;
    const start = this.startAt(i);
    this.#lines ??= new LineIndex(this.#text);
    const { line, col } = this.#lines.locate(start);
    return this.#token(i, start, line, col);
  }

  // Written out, since a generator is several times slower.
  [Symbol.iterator](): IterableIterator<Token<Type>> {
    const lines = new Locator(this.#text);
    let index = 0;
    return {
      next: () => {
        if (index === this.length) return { done: true, value: undefined };
        const start = this.startAt(index);
        lines.seek(start);
        return { done: false, value: this.#token(index++, start, lines.line, start - lines.lineStart + 1) };
      },
      [Symbol.iterator]() {
        return this;
      },
    };
  }
}
