/** `munchlex/document`: keeps the tokens of a text up to date as it is edited. */

import type { GrammarOrModule, LexicalError, Token } from './bridge/grammar.js';
import { type Program, programOf } from './bridge/program.js';
import { checkText } from './bridge/windows.js';
import { Freshness } from './faces/incremental/imports.js';
import { Pieces, type Range, type SpanCursor } from './faces/incremental/pieces.js';
import { Stretch } from './faces/lines.js';
import { tokenOf } from './faces/tokens/token-list.js';

export type { Range };

/** After any edits, its tokens are those that `tokenize` gives for its text. Offsets are in UTF-16 units. */
export class TokenDocument<Type extends string = string> {
  readonly #program: Program;
  readonly #freshness: Freshness;
  #pieces: Pieces;
  #errors: readonly LexicalError[] | undefined;
  /** All the tokens may have changed since the last edit. */
  #wasScannedAgain = false;

  constructor(grammar: GrammarOrModule<Type>, text = '') {
    this.#program = programOf(grammar);
    this.#freshness = new Freshness(this.#program);
    this.#pieces = new Pieces(this.#program, checkText(text));
  }

  #catchUp(): void {
    if (!this.#freshness.takeChange()) return;
    this.#pieces = new Pieces(this.#program, this.text);
    this.#errors = undefined;
    this.#wasScannedAgain = true;
  }

  get length(): number {
    return this.#pieces.length;
  }

  get text(): string {
    return this.#pieces.slice(0, this.length);
  }

  get lineCount(): number {
    return this.#pieces.locate(this.length).line;
  }

  /** In the order of the text. After an edit, only what it has changed is read again. */
  get errors(): readonly LexicalError[] {
    this.#catchUp();
    this.#errors ??= this.#pieces.errors.list();
    return this.#errors;
  }

  /**
   * Replaces the text from `from` to `to`. Returns the range of the new text that holds the insertion
   * and every token that changed. Tokens after it have only moved. After the import of a language that the text
   * may embed, the range is all of it.
   */
  edit(from: number, to: number, insert = ''): Range {
    this.#checkRange(from, to);
    this.#catchUp();
    const changed = this.#pieces.replace(from, to, checkText(insert));
    const isAll = this.#wasScannedAgain;
    this.#errors = undefined;
    this.#wasScannedAgain = false;
    return isAll ? { from: 0, to: this.length } : changed;
  }

  /** Returns, whole, the tokens that overlap a range. The range may run past the end of the text. */
  tokens(from = 0, to = this.length): Token<Type>[] {
    const limit = typeof to === 'number' && to > this.length && from <= this.length ? this.length : to;
    this.#checkRange(from, limit);
    return this.#tokens(from, limit, limit === this.length);
  }

  /** Returns, whole, the tokens that overlap a line or its line break. Lines count from 1. */
  lineTokens(line: number): Token<Type>[] {
    const from = Number.isInteger(line) && line > 0 ? this.#pieces.lineStart(line) : undefined;
    if (from === undefined)
      throw new RangeError(
        `munchlex: there is no line ${String(line)}; the lines are 1 to ${this.lineCount}`,
      );
    const to = this.#pieces.lineStart(line + 1);
    return this.#tokens(from, to ?? this.length, to === undefined);
  }

  /** An empty token belongs to the range that goes on from it, or that takes in the end of the text. */
  #tokens(from: number, to: number, withEnd: boolean): Token<Type>[] {
    this.#catchUp();
    const eachSpan = (visit: (span: SpanCursor) => void): void => {
      for (const span = this.#pieces.spansNear(from); span.move() && (withEnd || span.start < to); )
        if (span.end > from || span.start === from) visit(span);
    };
    let start = -1;
    let end = 0;
    eachSpan((span) => {
      if (start < 0) start = span.start;
      end = span.end;
    });
    if (start < 0) return [];
    // One more character shows whether a CR is followed by LF.
    const source = new Stretch(this.#pieces.slice(start, end + 1), this.#pieces.locate(start), -start);
    const tokens: Token<Type>[] = [];
    eachSpan((span) => {
      const token = tokenOf<Type>(span.kind, span.notes, source, span.start, span.end);
      if (token) tokens.push(token);
    });
    return tokens;
  }

  #checkRange(from: number, to: number): void {
    const range = `the range from ${String(from)} to ${String(to)}`;
    if (!Number.isInteger(from) || !Number.isInteger(to))
      throw new RangeError(`munchlex: ${range} must be two whole numbers`);
    if (from > to) throw new RangeError(`munchlex: ${range} ends before it starts`);
    if (from < 0 || to > this.length)
      throw new RangeError(`munchlex: ${range} is outside the text, whose length is ${this.length}`);
  }
}
