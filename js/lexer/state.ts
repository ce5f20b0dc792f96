// All that the pull lexer knows between two matches, apart from its Stepper.
import { ENDING_MORE, KIND_ENTERS } from '../scan/constants.js';
import type { ScanState } from '../scan/driver.js';
import type { Program } from '../scan/program.js';
import type { Kind } from '../scan/table.js';
import type { Input } from './stepper.js';
import { CONTEXT, type LexerError, type LexerToken, type Source, type Spot } from './token.js';

/** A stack that states can share. */
export interface List<Item> {
  readonly top: Item;
  readonly rest: List<Item> | undefined;
  readonly length: number;
}

export const pushed = <Item>(rest: List<Item> | undefined, top: Item): List<Item> => ({
  top,
  rest,
  length: (rest?.length ?? 0) + 1,
});

export function toArray<Item>(list: List<Item> | undefined): Item[] {
  const items: Item[] = [];
  for (; list; list = list.rest) items.push(list.top);
  return items.reverse();
}

/** Follows where modes were entered. Inside a pushed mode, a goto does not count as entering one. */
export function track(
  list: List<Spot> | undefined,
  { depth, flags }: Pick<Kind, 'depth' | 'flags'>,
  at: Spot,
): List<Spot> {
  let opened = list ?? pushed(undefined, at);
  for (let n = depth; n < 0; n++) opened = opened.rest ?? opened;
  for (let n = 0; n < depth; n++) opened = pushed(opened, at);
  return flags & KIND_ENTERS && !opened.rest ? pushed(undefined, at) : opened;
}

const LINE_BREAK = /\r\n?|\n/g;

/** A place in one input. */
export class Cursor {
  /** What the machine reads next: text from unput, and then the source's from `pos` on. */
  unput = '';
  pos = 0;
  /** Where the next token starts. Between here and `pos`, text is held, or an embedded language has it. */
  start = 0;
  line = 1;
  lineStart = 0;
  nextLine = 0;
  /** The character that the next match follows, or `''` if that is the one before `pos`. */
  before = '\n';
  /** The furthest that a match has left `pos`, and that a search for an unclosed string has read. */
  reached = 0;
  searched = 0;

  constructor(public source: Source) {
    this.findNextLine();
  }

  copy(): Cursor {
    return Object.assign(Object.create(Cursor.prototype), this);
  }

  get input(): Input {
    return { pushed: this.unput, text: this.source.text, pos: this.pos, ending: this.source.ending };
  }

  get atEnd(): boolean {
    return this.pos === this.source.text.length && !this.unput;
  }

  get spot(): Spot {
    return { source: this.source, index: this.start, line: this.line, col: this.start - this.lineStart + 1 };
  }

  look(length: number): string {
    return (
      this.unput.slice(0, length) +
      this.source.text.slice(this.pos, this.pos + Math.max(0, length - this.unput.length))
    );
  }

  take(length: number): string {
    const text = this.look(length);
    this.pos += Math.max(0, text.length - this.unput.length);
    this.unput = this.unput.slice(length);
    return text;
  }

  /** Moves the start of the next token on, and returns how many lines that ends. */
  pass(length: number): number {
    const { line } = this;
    for (this.start += length; this.start >= this.nextLine; this.line++) {
      this.lineStart = this.nextLine;
      this.findNextLine(this.nextLine);
    }
    return this.line - line;
  }

  private findNextLine(from = this.start): void {
    LINE_BREAK.lastIndex = from;
    this.nextLine = LINE_BREAK.test(this.source.text) ? LINE_BREAK.lastIndex : this.source.text.length + 1;
  }

  /** Adds a chunk to the input, and drops the text that no token or excerpt will show. */
  extend(chunk: string, ending: number): void {
    const { file, text, base } = this.source;
    const drop = Math.max(0, this.start - 2 * CONTEXT - 2);
    this.source = {
      file,
      text: text.slice(drop) + chunk,
      base: base + drop,
      chunk: text.length - drop,
      ending,
    };
    for (const index of ['pos', 'start', 'lineStart', 'reached', 'searched'] as const) this[index] -= drop;
    if (this.source.text.startsWith('\r\n', this.start - 1) && this.lineStart === this.start && this.start)
      this.line--;
    this.findNextLine();
  }

  get expectsMore(): boolean {
    return this.source.ending === ENDING_MORE;
  }
}

export class State {
  /** Tokens that have been scanned, of which `given` have been given out. */
  queue: LexerToken[] = [];
  given = 0;
  current: LexerToken | undefined = undefined;
  special: List<LexerToken> | undefined = undefined;
  /** The text of the last span, if that was a token. */
  previous = '';
  done = false;
  /** Matches in a row that gave back as much as they took. */
  idle = 0;

  /** Text for the next token, or a run of unmatched text from `badFrom` on; `heldLength` of it is from the source. */
  held = '';
  heldLength = 0;
  heldTail = 0;
  heldKind: Kind | undefined = undefined;
  badFrom = 0;
  opened: List<Spot> | undefined = undefined;

  /** The embedded language, and whether it has text that it may not have finished with. */
  named = '';
  language: Program | undefined = undefined;
  inner: ScanState | undefined = undefined;
  innerOpen = false;
  innerOpened: List<Spot> | undefined = undefined;

  includes: List<Cursor> | undefined = undefined;
  entering: readonly Source[] = [];

  errors: List<LexerError> | undefined = undefined;
  /** The line on which the stack last had no room. */
  lastOverflow = -Infinity;
  /** The errors as they were before the rules for the end of input, which a further chunk shows to have run too soon. */
  errorsBeforeEnd: { list: List<LexerError> | undefined } | undefined = undefined;

  constructor(public cursor: Cursor) {}

  /** Copies of the state may share the old queue. */
  clearQueue(): void {
    this.queue = [];
    this.given = 0;
  }

  copy(): State {
    return Object.assign(new State(this.cursor), this, { cursor: this.cursor.copy() });
  }
}
