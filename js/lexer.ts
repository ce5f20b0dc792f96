/** `munchlex/lexer`: hands a parser one token at a time. It meets moo's interface, so nearley takes it. */

import { ENDING_END, ENDING_MORE } from './bridge/constants.js';
import type { GrammarOrModule } from './bridge/grammar.js';
import { toArray } from './bridge/list.js';
import { type Program, programOf } from './bridge/program.js';
import type { Move } from './faces/lexer/batch.js';
import { Cursor } from './faces/lexer/cursor.js';
import type { ErrorOptions } from './faces/lexer/errors.js';
import type { Controls } from './faces/lexer/match.js';
import { Matches } from './faces/lexer/matches.js';
import { takePlain } from './faces/lexer/plain.js';
import { State } from './faces/lexer/state.js';
import { Stepper, type StepperOptions } from './faces/lexer/stepper.js';
import { describePlace, type LexerError, type LexerToken, newSource, spotOf } from './faces/lexer/token.js';
import { unusedActions, warnOnce } from './faces/lexer/warnings.js';
import { Locator } from './faces/lines.js';

export type { LexerError, LexerToken };

/** What an action can do. It lasts only for the call. */
export interface Match extends Controls {
  /** For its modes and inputs. */
  readonly lexer: Lexer;
}

/**
 * The host's code for a rule. It runs after the rule's own actions. A rule that skips has the type `''`.
 * If it throws, its match gives no token, and the lexer can go on after it.
 */
export type Action = (token: LexerToken, match: Match) => void;

export interface LexerOptions extends ErrorOptions {
  /** The name of the first input, for its tokens and errors. */
  file?: string;
  /** These are bound to the rules that say `action(name)`, and else to the tokens whose type is the name. */
  actions?: Record<string, Action>;
  /** lex's `yywrap`. At the end of the input it may return the next one, which is scanned in the same mode. */
  wrap?: () => { text: string; file?: string } | undefined;
  /** Takes JavaCC's special tokens out of the stream, and puts them in the next token's `before`. */
  attachSpecial?: boolean;
  /** Lets a token span the chunks that `reset` is given. Call `end` before the last. */
  chunked?: boolean;
}

/** A place to come back to, or to go on from with another chunk. */
export interface Mark {
  readonly line: number;
  readonly col: number;
}

class Saved implements Mark {
  readonly line: number;
  readonly col: number;

  constructor(
    readonly program: Program,
    readonly state: State,
  ) {
    const { line, col } = state.cursor.spot;
    this.line = line;
    this.col = col;
  }
}

/** Stops a file that includes itself. */
const MOST_INCLUDES = 200;

export class Lexer<Type extends string = string> implements Iterable<LexerToken<Type>> {
  /** Of the actions that can never run, which are most often misspelt. Each is also printed, once for a grammar. */
  readonly warnings: readonly string[];

  readonly #program: Program;
  readonly #options: LexerOptions;
  readonly #stepper: Stepper;
  /** After a peek: the token, and the place before it. */
  #peeked: LexerToken | undefined;
  #beforePeek: Saved | undefined;
  /** What the present chunk went on from, and whether it has yet to give a token. */
  #lastMark: Mark | undefined;
  #isBarren = false;
  #ending = false;

  constructor(grammar: GrammarOrModule<Type>, options?: LexerOptions);
  constructor(grammar: GrammarOrModule<Type>, text: string, options?: LexerOptions);
  constructor(grammar: GrammarOrModule<Type>, text: string | LexerOptions = '', options: LexerOptions = {}) {
    const hasText = Object.prototype.toString.call(text) !== '[object Object]';
    this.#program = programOf(grammar);
    this.#options = hasText ? options : (text as LexerOptions);
    this.#stepper = new Stepper(this, this.#program, this.#options as StepperOptions);
    this.warnings = unusedActions(this.#program, Object.keys(this.#options.actions ?? {}));
    warnOnce(this.#program, this.warnings);
    this.reset(hasText ? (text as string) : '');
  }

  get #state(): State {
    return this.#stepper.spans.state;
  }

  /** Starts on a new text. With a mark, the text is a further chunk, in the mode and on the line that the mark is in. */
  reset(text = '', mark?: Mark): this {
    this.#stepper.mustBeIdle('reset');
    const { chunked, file = '' } = this.#options;
    const source = newSource(text, file, chunked && !this.#ending ? ENDING_MORE : ENDING_END);
    // nearley saves nothing after a chunk that gave no token, and passes the mark from before it again, even undefined.
    // biome-ignore lint/complexity/noArguments: it tells undefined from no mark, and a rest parameter costs an array
    const passesMark = mark ? mark instanceof Saved : chunked && arguments.length > 1;
    const from = this.#isBarren && this.#lastMark === mark && passesMark ? this.save() : mark;
    this.#isBarren = source.ending === ENDING_MORE || !chunked;
    this.#lastMark = mark;
    this.#ending = false;
    if (from instanceof Saved) this.#continue(from, text, source.ending);
    else {
      const cursor = new Cursor(source, new Locator(text, 0, from?.line, from?.col));
      this.#beforePeek = this.#peeked = undefined;
      this.#stepper.spans.state = new State(cursor, Matches.at(this.#program, cursor.input));
    }
    return this;
  }

  #continue(mark: Saved, text: string, ending: number): void {
    this.restore(mark);
    const state = this.#state;
    const { cursor, reachedEnd } = state;
    // As in moo, what a whole chunk had left after the mark is dropped.
    if (!cursor.expectsMore)
      cursor.source = { ...cursor.source, text: cursor.source.text.slice(0, cursor.pos) };
    cursor.extend(text, ending);
    if (reachedEnd) {
      state.errors = state.errorsBeforeEnd;
      state.reachedEnd = state.done = false;
    }
    state.matches.setInput(cursor.input, { resume: reachedEnd });
  }

  /** With `chunked`, says that the next chunk is the last. That chunk may be `''`. */
  end(): this {
    this.#ending = true;
    return this;
  }

  /** Returns the next token, or undefined at the end of the input. */
  next(): LexerToken<Type> | undefined {
    const stepper = this.#stepper;
    const { state, errors } = stepper.spans;
    // Most tokens come the first way, and each layer of calls before it shows in their time.
    const token = (state.isPlain && takePlain(state, stepper.plain, errors)) || this.#takeAny();
    state.current = token;
    if (token) this.#isBarren = false;
    return token as LexerToken<Type> | undefined;
  }

  #takeAny(): LexerToken | undefined {
    if (!this.#beforePeek) return this.#stepper.next();
    this.#beforePeek = undefined;
    return this.#peeked;
  }

  /** Returns what `next` will. If the mode or the input is changed first, the text is scanned again, and its actions run again. */
  peek(): LexerToken<Type> | undefined {
    this.#stepper.mustBeIdle('peek');
    if (!this.#beforePeek) {
      const before = this.#save();
      this.#state.isPlain = false;
      this.#peeked = this.#stepper.next();
      this.#beforePeek = before;
      this.#state.isPlain = false;
    }
    return this.#peeked as LexerToken<Type> | undefined;
  }

  /** What `next` returned last. */
  get current(): LexerToken<Type> | undefined {
    return this.#state.current as LexerToken<Type> | undefined;
  }

  /** The place after the current token's match. */
  get line(): number {
    return (this.#beforePeek?.state ?? this.#state).cursor.lines.line;
  }

  get col(): number {
    return (this.#beforePeek?.state ?? this.#state).cursor.spot.col;
  }

  /** The lexical errors in the text that has been scanned. */
  get errors(): LexerError[] {
    return toArray(this.#state.errors);
  }

  /** The names that `intern` has seen. A token's value is an index in them. Nothing takes one away. */
  get symbols(): readonly string[] {
    return this.#stepper.spans.symbols;
  }

  /** With `attachSpecial`, the special tokens that no other has followed. */
  get trailing(): LexerToken<Type>[] {
    return toArray(this.#state.special) as LexerToken<Type>[];
  }

  // Written out, since a generator is several times slower.
  [Symbol.iterator](): IterableIterator<LexerToken<Type>> {
    return {
      next: () => {
        const value = this.next();
        return value ? { done: false, value } : { done: true, value };
      },
      [Symbol.iterator]() {
        return this;
      },
    };
  }

  /** Marks the place after the current token, with the modes, inputs and errors as they are there. */
  save(): Mark {
    this.#stepper.mustNotBeActing('save');
    return this.#beforePeek ?? this.#save();
  }

  #save(): Saved {
    return new Saved(this.#program, this.#state.copy());
  }

  /** Goes back, or forward, to a mark. Actions run again on the text that is scanned again. */
  restore(mark: Mark): void {
    this.#stepper.mustBeIdle('restore');
    if (!(mark instanceof Saved) || mark.program !== this.#program)
      throw new TypeError('munchlex: expected a mark that save() made with the same grammar');
    this.#beforePeek = undefined;
    this.#stepper.spans.state = mark.state.copy();
  }

  /** After a peek, it is the mode that follows the peeked token. */
  get mode(): string {
    return this.#program.description.modes[this.#state.matches.mode]!;
  }

  /** Replaces the mode, for the text after the current token's match. */
  setMode(name: string): void {
    this.#move('goto', this.#modeNumber(name), 0);
  }

  /** Enters a mode, which a rule's `pop` or `popMode` leaves. */
  pushMode(name: string): void {
    this.#move('push', this.#modeNumber(name), 1);
  }

  popMode(): void {
    this.#move('pop', 0, -1);
  }

  #modeNumber(name: string): number {
    const mode = this.#program.description.modes.indexOf(name);
    if (mode < 0) throw new Error(`munchlex: no mode is called ${JSON.stringify(name)}`);
    return mode;
  }

  #move(what: Move, mode: number, depth: number): void {
    if (this.#beforePeek) this.restore(this.#beforePeek);
    const { spans } = this.#stepper;
    const { state } = spans;
    const at = spans.acting ?? (state.current && spotOf(state.current)) ?? state.cursor.spot;
    spans.errors.move(depth, !depth, at);
    if (!state.matches.move(what, mode))
      throw new RangeError('munchlex: the modes are nested too deeply (past the stackDepth limit)');
  }

  /**
   * Has a text scanned after the current token's match, and then the rest of the present input. The mode carries
   * over both ways, no token spans two inputs, and rules for the end of input wait for the last.
   */
  pushInput(text: string, file = ''): void {
    if (this.#beforePeek) this.restore(this.#beforePeek);
    const state = this.#state;
    if ((state.includes?.length ?? 0) + state.entering.length >= MOST_INCLUDES)
      throw new RangeError(`munchlex: inputs are nested more than ${MOST_INCLUDES} deep`);
    state.entering = [...state.entering, newSource(text, file, ENDING_END)];
    state.isPlain = false;
    state.done &&= !state.cursor.atEnd;
  }

  /** Whether a token may have this type. With actions or embedded languages, any may. */
  has(type: string): boolean {
    const { embeds, description } = this.#program;
    return (
      embeds ||
      !!this.#options.actions ||
      description.kinds.some((kind) => kind.typeIsText || (!!type && kind.type === type))
    );
  }

  /** Words an error at a token, or else at the place that the scan has reached, with its line and a caret. */
  formatError(token: LexerToken | undefined, message?: string): string;
  /** nearley's type for a lexer needs this one. */
  formatError(token: LexerToken, message: string): string;
  formatError(token: LexerToken | undefined, message = 'syntax error'): string {
    const here = this.#state.cursor.spot;
    const spot =
      token && (spotOf(token) ?? { ...token, source: here.source, index: token.offset + here.source.chunk });
    return describePlace(message, spot ?? here);
  }
}
