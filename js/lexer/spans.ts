// Turns the pull lexer's records into tokens, as the spanner of core/internal/scan does, and runs their actions.

import type { Action, Lexer, LexerOptions } from '../lexer.js';
import { ENDING_CUT, ENDING_MORE, KIND_ENTERS, KIND_MORE, KIND_VIRTUAL } from '../scan/constants.js';
import { advance, START } from '../scan/driver.js';
import type { Program } from '../scan/program.js';
import { injectedIn, Records } from '../scan/records.js';
import type { Kind } from '../scan/table.js';
import { typeOf } from '../scan/tokens.js';
import { codeOf } from './attributes.js';
import { ErrorFinder, type Span } from './errors.js';
import { Edit, type Freedom } from './match.js';
import { pushed, type State, toArray, track } from './state.js';
import { LexerToken, type Spot } from './token.js';

const DEFAULT_MAX_ERRORS = 100;

export class Spanner {
  state!: State;
  /** The place of the match whose action is running. */
  acting: Spot | undefined = undefined;
  /** Whether the last action was one that a rule with needs-host was waiting for. */
  lifted = false;

  readonly symbols: string[] = [];
  readonly errors: ErrorFinder;
  private readonly indexes = new Map<string, number>();
  private readonly actions: Map<string, Action>;

  constructor(
    private readonly lexer: Lexer,
    private readonly program: Program,
    private readonly options: LexerOptions,
  ) {
    this.actions = new Map(Object.entries(options.actions ?? {}));
    this.errors = new ErrorFinder(
      program,
      (options.maxErrors ?? DEFAULT_MAX_ERRORS) || Number.POSITIVE_INFINITY,
      !!options.errorPerCharacter,
    );
  }

  actionOf(kind: Kind, type: string): Action | undefined {
    const name = kind.properties.action?.[0];
    return (name && this.actions.get(name)) || (type ? this.actions.get(type) : undefined);
  }

  /** Takes a record of the outer language from the cursor. It returns what an action did, if one ran. */
  record(kind: Kind, units: number, freedom: Freedom): Edit | undefined {
    const { state } = this;
    const { pos } = state.cursor;
    const { embed, language: names, 'embed-start': restarts } = kind.properties;
    const language = embed && this.program.language(embed[0] || state.named);
    if (language) {
      state.cursor.take(units);
      this.embed(language, state.cursor.source.text.slice(pos, state.cursor.pos));
      return undefined;
    }
    this.closeInner();
    const text = state.cursor.take(units);
    if (names) state.named = state.held + text;
    if (restarts) state.language = undefined;
    return this.add(kind, text, state.cursor.pos - pos, freedom);
  }

  private add(kind: Kind, text: string, length: number, freedom: Freedom): Edit | undefined {
    const { state } = this;
    if (state.heldKind && !text && kind.onlyMoves) {
      const opened = state.innerOpen ? 'innerOpened' : 'opened';
      state[opened] = track(state[opened], kind, state.cursor.spot);
      return undefined;
    }
    if (!kind.unmatched) {
      if (state.heldKind?.unmatched) this.flush();
      return this.emit(this.span(kind, text, length), freedom);
    }
    if (!state.heldKind?.unmatched) state.badFrom = state.held.length;
    this.hold(this.span(kind, text, length));
    return undefined;
  }

  /** Makes a span of the held text and some more. */
  span(kind: Kind, text: string, length: number): Span {
    const { held, heldLength, heldTail, cursor, innerOpen, innerOpened, opened } = this.state;
    return {
      kind,
      text: held + text,
      length: heldLength + length,
      tail: length < text.length ? length : heldTail + length,
      held: held.length,
      at: cursor.spot,
      opened: innerOpen ? innerOpened : opened,
    };
  }

  private hold({ kind, text, length, tail }: Span): void {
    const { state } = this;
    state.held = text;
    state.heldLength = length;
    state.heldTail = tail;
    state.heldKind = kind;
  }

  /** Gives out the held text by itself. With `miss`, it is unmatched text that an action may move. */
  flush(miss?: Span['miss']): Edit | undefined {
    const { state } = this;
    const kind = state.heldKind;
    if (!kind) return undefined;
    const span = { ...this.span(kind, '', 0), miss };
    if (kind.unmatched && span.text) return this.emit(span, miss ? 'movable' : 'fixed');
    if (span.text) this.errors.check(state, span, false);
    this.release(span.length);
    return undefined;
  }

  private release(length: number): number {
    const { state } = this;
    state.held = state.previous = '';
    state.heldLength = state.heldTail = 0;
    state.heldKind = undefined;
    return state.cursor.pass(length);
  }

  private emit(span: Span, freedom: Freedom): Edit | undefined {
    const { state } = this;
    const { kind } = span;
    const type = span.text ? typeOf(kind, span.text) : kind.type;
    const action = this.actionOf(kind, type);
    const isHeld = (kind.flags & KIND_MORE) !== 0;
    if (kind.depth || kind.flags & KIND_ENTERS)
      state[state.innerOpen ? 'innerOpened' : 'opened'] = track(span.opened, kind, span.at);
    if (isHeld && !action) {
      this.hold(span);
      return undefined;
    }
    this.lifted = !!action && freedom !== 'fixed' && !!kind.properties['needs-host'];
    const token = this.token(span, type, this.errors.check(state, span, this.lifted));
    const edit = action && this.act(action, span, token, freedom);
    if (edit?.rejected) return edit;
    if (isHeld || edit?.held) {
      const quiet = this.program.kinds[this.program.unscanned]!;
      this.hold({
        ...span,
        kind: quiet,
        text: span.text + edit!.taken,
        length: span.length + edit!.takenLength,
        tail: edit!.takenLength + (edit!.takenLength < edit!.taken.length ? 0 : span.tail),
      });
      return edit;
    }
    token.lineBreaks = this.release(span.length);
    state.cursor.pass(edit?.takenLength ?? 0);
    if (type) state.previous = span.text;
    // An action may give a token to a rule that has no text, such as one for the end of input.
    if (token.type && (span.text || kind.flags & KIND_VIRTUAL || token.type !== type)) this.give(token);
    return edit;
  }

  /** Shows the host a match that its own rule rejects. */
  rejected(kind: Kind, units: number): void {
    const { cursor } = this.state;
    const action = this.actionOf(kind, '');
    if (!action && !kind.properties.error && !kind.properties.unclosed) return;
    const span = this.span(kind, cursor.look(units), Math.max(0, units - cursor.unput.length));
    const token = this.token(span, '', this.errors.check(this.state, span, false));
    if (action) this.act(action, span, token, 'fixed');
  }

  private token({ kind, text, length, at }: Span, type: string, value: unknown): LexerToken {
    const token = new LexerToken(
      type,
      codeOf(type, kind),
      text,
      at.source,
      at.index,
      length,
      at.line,
      at.col,
    );
    if (kind.properties.intern && !this.indexes.has(text))
      this.indexes.set(text, this.symbols.push(text) - 1);
    token.value = kind.properties.intern ? this.indexes.get(text) : (value ?? text);
    if (kind.properties.special) token.special = true;
    return token;
  }

  private act(action: Action, span: Span, token: LexerToken, freedom: Freedom): Edit {
    const { state } = this;
    const { type, code } = token;
    const report = (message: string) => this.errors.addAt(state, span, message);
    const edit = new Edit(this.lexer, state.cursor, span, token, freedom, report);
    this.acting = span.at;
    try {
      action(token, edit);
    } finally {
      this.acting = undefined;
    }
    if (token.type !== type && token.code === code) token.code = codeOf(token.type);
    return edit;
  }

  private give(token: LexerToken): void {
    const { state } = this;
    if (token.special && this.options.attachSpecial) {
      state.special = pushed(state.special, token);
      return;
    }
    if (state.special) token.before = toArray(state.special);
    state.special = undefined;
    state.queue.push(token);
  }

  private embed(language: Program, text: string): void {
    const { state } = this;
    if (state.language !== language) {
      this.closeInner();
      state.language = language;
      state.inner = START;
      state.innerOpened = undefined;
    }
    if (!state.innerOpen) this.flush();
    state.innerOpen = true;
    this.feedInner(text, ENDING_MORE);
  }

  closeInner(): void {
    if (!this.state.innerOpen) return;
    this.feedInner('', ENDING_CUT);
    this.flush();
    this.state.innerOpen = false;
  }

  private feedInner(text: string, ending: number): void {
    const { state } = this;
    const records = new Records(this.program);
    state.inner = advance(state.language!, state.inner!, text, ending, records, 1);
    for (let i = 0, from = 0; i < records.length; from = records.ends[i++]!) {
      const length = records.ends[i]! - from;
      const start = state.cursor.start + state.heldLength;
      const own = state.cursor.source.text.slice(start, start + length);
      this.add(this.program.kinds[records.kinds[i]!]!, injectedIn(records, i, i) + own, length, 'fixed');
    }
  }

  /** Gives out all that is being held, at the end of an input. */
  finish(): void {
    this.closeInner();
    this.flush();
  }
}
