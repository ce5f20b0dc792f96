/** `munchlex/stream`: scans text that comes in chunks. */

import { type Chunk, Feed, type FeedOptions, type Place } from './incremental/feed.js';
import { tokenOf } from './incremental/spans.js';
import { messageOf, overflowRuns, trackModes } from './scan/errors.js';
import type { Grammar, LexicalError, Token } from './scan/grammar.js';
import { programOf } from './scan/program.js';
import { eachSpan, injectedIn } from './scan/records.js';

export { HtmlStream, type HtmlStreamOptions } from './html/stream.js';
export type { Chunk };

export interface StreamOptions extends FeedOptions {
  /** Is given each lexical error, once its text is certain. */
  onError?: (error: LexicalError) => void;
}

/** Gives the tokens of `tokenize`, however the text is split. It keeps only the text that is undecided. */
export class TokenStream<Type extends string = string> {
  readonly #feed: Feed;
  readonly #onError: StreamOptions['onError'];
  /** Where each mode on the stack was entered, and the last of those as the present span began. */
  readonly #opened: Place[] = [];
  #innermost: Place | undefined;
  readonly #startsRun = overflowRuns();

  constructor(grammar: Grammar<Type>, options: StreamOptions = {}) {
    this.#feed = new Feed(programOf(grammar), options);
    this.#onError = options.onError;
  }

  /** Returns the tokens that are now certain. Their offsets are in UTF-16 units, even if the chunks are bytes. */
  write(chunk: Chunk): Token<Type>[] {
    return this.#scan(chunk, false);
  }

  /** Returns the rest of the tokens. */
  end(chunk: Chunk = ''): Token<Type>[] {
    return this.#scan(chunk, true);
  }

  #scan(chunk: Chunk, isLast: boolean): Token<Type>[] {
    // An open span comes back as the first record, and its changes of mode have been counted.
    const counted = this.#feed.checkpoint.open ? 1 : 0;
    const [{ records, scanned }, source] = this.#feed.write(chunk, isLast);
    const track = (from: number, to: number, place: Place): void => {
      for (let i = Math.max(from, counted); i < to; i++)
        trackModes(this.#opened, records.program.kinds[records.kinds[i]!]!, place);
    };
    const tokens: Token<Type>[] = [];
    const errors: LexicalError[] = [];
    eachSpan(records, (kind, from, to, first, last) => {
      if (!kind.type && !this.#onError) return;
      const place = source.locate(from);
      const end = place.start + to - from;
      const text = source.slice(from, to);
      const token = tokenOf<Type>(
        kind,
        injectedIn(records, first, last) + text,
        place.start,
        end,
        place.line,
        place.col,
      );
      if (token) tokens.push(token);
      if (!this.#onError) return;
      const message = messageOf(kind, text);
      if (message && (!kind.overflow || this.#startsRun(place.line))) {
        const { start, line, col } = (kind.properties.unclosed && this.#innermost) || place;
        errors.push({ message, start, end, line, col });
      }
      track(first, last + 1, place);
      this.#innermost = this.#opened.at(-1);
    });
    if (this.#onError && scanned > Math.max(records.length, counted))
      track(records.length, scanned, source.locate(records.end));
    for (const error of errors) this.#onError!(error);
    return tokens;
  }
}

/** Makes a `TransformStream` from chunks to arrays of tokens. No array is empty. */
export function tokenTransform<Type extends string>(
  grammar: Grammar<Type>,
  options?: StreamOptions,
): TransformStream<Chunk, Token<Type>[]> {
  const stream = new TokenStream(grammar, options);
  const send = (tokens: Token<Type>[], controller: TransformStreamDefaultController<Token<Type>[]>): void => {
    if (tokens.length) controller.enqueue(tokens);
  };
  return new TransformStream({
    transform: (chunk, controller) => send(stream.write(chunk), controller),
    flush: (controller) => send(stream.end(), controller),
  });
}
