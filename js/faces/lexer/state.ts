import type { Kind } from '../../bridge/description.js';
import type { List } from '../../bridge/list.js';
import type { FinderState } from '../errors/finder.js';
import { type Checkpoint, ORIGIN } from '../incremental/checkpoint.js';
import type { Cursor } from './cursor.js';
import type { Matches } from './matches.js';
import type { InputSource, LexerError, LexerToken } from './token.js';

/** An exception that waits its turn among the tokens, so that it never leaves a match half done. */
export class Thrown {
  constructor(readonly error: unknown) {}
}

/** Text for the next token, or a run of unmatched text. */
export interface Held {
  readonly kind: Kind;
  readonly text: string;
  /** How many of its units are from the source, and how many of those end it with nothing from unput among them. */
  readonly length: number;
  readonly tail: number;
  /** Where in the text a run of unmatched text starts. */
  readonly badFrom: number;
}

const nothing: never[] = [];

/** All that the pull lexer knows between two matches. A mark is a copy of it. */
export class State {
  /** Tokens that have been scanned, of which `given` have been given out. */
  queue: (LexerToken | Thrown)[] = nothing;
  given = 0;
  current: LexerToken | undefined = undefined;
  special: List<LexerToken> | undefined = undefined;
  /** The text of the last span, if that was a token, or its length, if it lies just before the cursor's `start`. */
  previous: string | number = 0;
  /** True only while `isSettled` is, no action is running and no token has been peeked at. It is quicker to ask. */
  isPlain = true;
  done = false;
  /** Matches in a row that gave back as much as they took. */
  idle = 0;

  held: Held | undefined = undefined;
  /** The mode in which the present run of unmatched text began. */
  missMode = 0;

  /** The scan of the embedded languages, and whether they have had text since they were last cut. */
  embedded: Checkpoint = ORIGIN;
  feeds = false;

  includes: List<Cursor> | undefined = undefined;
  entering: readonly InputSource[] = nothing;

  errors: List<LexerError> | undefined = undefined;
  /** The errors as they were before the rules for the end of input, which a further chunk shows to have run too soon. */
  errorsBeforeEnd: List<LexerError> | undefined = undefined;
  reachedEnd = false;
  finderState: FinderState<InputSource> | undefined = undefined;

  constructor(
    public cursor: Cursor,
    public matches: Matches,
  ) {}

  /** Nothing is under way that the next match would have to take account of. */
  get isSettled(): boolean {
    const waits = this.given < this.queue.length || this.entering.length > 0 || this.special;
    return !(waits || this.done || this.held || this.cursor.unput || this.feeds);
  }

  enqueue(item: LexerToken | Thrown): void {
    // Copies of the state may share a queue, but only one that has been filled already.
    if (this.given < this.queue.length) this.queue.push(item);
    else {
      this.queue = [item];
      this.given = 0;
    }
  }

  copy(): State {
    const own = {
      cursor: this.cursor.copy(),
      matches: this.matches.copy(),
      finderState: this.finderState && { ...this.finderState },
    };
    return Object.assign(new State(this.cursor, this.matches), this, own);
  }
}
