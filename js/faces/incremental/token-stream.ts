import type { GrammarOrModule, LexicalError, Token } from '../../bridge/grammar.js';
import { programOf } from '../../bridge/program.js';
import { eachSpan } from '../../bridge/records.js';
import { ErrorReader } from '../errors/reader.js';
import { tokenOf } from '../tokens/token-list.js';
import { type Chunk, Feed, type FeedOptions } from './feed.js';

export interface StreamOptions extends FeedOptions {
  /** Is given each lexical error, once its text is certain. If it throws, the next call gives what that one would have. */
  onError?: (error: LexicalError) => void;
}

/** Gives the tokens of `tokenize`, however the text is split. It keeps only the text that is undecided. */
export class TokenStream<Type extends string = string> {
  readonly #feed: Feed;
  readonly #onError: StreamOptions['onError'];
  readonly #reader: ErrorReader | undefined;
  /** What has been scanned and not given out, which between two calls is only what a throw has kept back. */
  #tokens: Token<Type>[] = [];
  readonly #errors: LexicalError[] = [];
  #reported = 0;
  #endIsOwed = false;

  constructor(grammar: GrammarOrModule<Type>, options: StreamOptions = {}) {
    const program = programOf(grammar);
    this.#feed = new Feed(program, options);
    this.#onError = options.onError;
    this.#reader = options.onError && new ErrorReader(program, (error) => this.#errors.push(error));
  }

  /** Returns the tokens that are now certain. Their offsets are in UTF-16 units, even if the chunks are bytes. */
  write(chunk: Chunk): Token<Type>[] {
    this.#scan(chunk, false);
    return this.#give();
  }

  /** Returns the rest of the tokens. If `onError` throws, it may be called again, with no chunk. */
  end(chunk: Chunk = ''): Token<Type>[] {
    if (!this.#endIsOwed || chunk !== '') this.#scan(chunk, true);
    this.#endIsOwed = true;
    const tokens = this.#give();
    this.#endIsOwed = false;
    return tokens;
  }

  #scan(chunk: Chunk, isLast: boolean): void {
    const [{ records }, source] = this.#feed.write(chunk, isLast);
    this.#reader?.read(records, source);
    eachSpan(records, (kind, from, to, index) => {
      const token = tokenOf<Type>(kind, records.notes?.get(index), source, from, to);
      if (token) this.#tokens.push(token);
    });
  }

  #give(): Token<Type>[] {
    while (this.#reported < this.#errors.length) this.#onError!(this.#errors[this.#reported++]!);
    this.#errors.length = this.#reported = 0;
    const tokens = this.#tokens;
    this.#tokens = [];
    return tokens;
  }
}
