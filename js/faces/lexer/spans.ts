// Runs the actions of the pull lexer's records, and queues the tokens that they leave. An action may read and change held
// text, so the outermost language's is kept here. The scanner makes the spans of embedded languages.

import {
  ENDING_CUT,
  ENDING_MORE,
  KIND_MORE,
  TRAIT_EMBEDS,
  TRAIT_MOVES,
  TRAIT_NAMES,
  TRAIT_OPENS_HOLE,
  TRAIT_RESTARTS,
} from '../../bridge/constants.js';
import type { Kind } from '../../bridge/description.js';
import { pushed, toArray } from '../../bridge/list.js';
import { isClipped, isTentative, textOf } from '../../bridge/notes.js';
import type { Program } from '../../bridge/program.js';
import type { Records } from '../../bridge/records.js';
import { endOf, type Miss } from '../errors/finder.js';
import { step } from '../incremental/checkpoint.js';
import type { Spot } from '../lines.js';
import { isToken, typeOf } from '../tokens/token-list.js';
import { ErrorLog, type ErrorOptions } from './errors.js';
import { Edit, type EditedSpan, type Freedom, type Host } from './match.js';
import { type State, Thrown } from './state.js';
import { codeOf, type InputSource, LexerToken } from './token.js';

type Action = (token: LexerToken, match: Edit) => void;

export interface SpanOptions extends ErrorOptions {
  actions?: Record<string, Action>;
  attachSpecial?: boolean;
}

const CONCERNS_EMBEDDING = TRAIT_EMBEDS | TRAIT_OPENS_HOLE | TRAIT_NAMES | TRAIT_RESTARTS;

export class Spanner {
  state!: State;
  /** The place of the match whose action is running. */
  acting: Spot<InputSource> | undefined = undefined;

  readonly errors: ErrorLog;
  readonly symbols: string[] = [];
  private readonly indexes = new Map<string, number>();
  private readonly actions: Map<string, Action>;

  constructor(
    private readonly host: Host,
    private readonly program: Program,
    private readonly options: SpanOptions,
  ) {
    this.actions = new Map(Object.entries(options.actions ?? {}));
    this.errors = new ErrorLog(program, options, this);
  }

  actionOf(kind: Kind, type: string): Action | undefined {
    const name = kind.properties.action?.[0];
    return (name && this.actions.get(name)) || (type ? this.actions.get(type) : undefined);
  }

  /** Says whether a bound action does all the work for a kind. Its match then counts, even if the rule rejects it. */
  replaces({ properties }: Kind): boolean {
    return !!properties['stand-in'] && this.actions.has(properties.action?.[0] ?? '');
  }

  /** Takes a record of the outer language from the cursor. It returns what an action did, if one ran. */
  record(number: number, units: number, freedom: Freedom): Edit | undefined {
    const { state } = this;
    const { cursor } = state;
    const kind = this.program.kinds[number]!;
    if ((state.feeds || kind.traits & CONCERNS_EMBEDDING) && this.embed(number, units)) return undefined;
    const { pos } = cursor;
    const text = cursor.take(units);
    const length = cursor.pos - pos;
    if (state.held && !text && kind.traits === TRAIT_MOVES) {
      this.errors.track(kind, cursor.spot);
      return undefined;
    }
    if (state.held?.kind.unmatched && !kind.unmatched) this.flush();
    const span = this.span(kind, text, length);
    if (!kind.unmatched) return this.emit(span, freedom);
    state.held = { ...span, badFrom: state.held?.kind.unmatched ? state.held.badFrom : span.held };
    return undefined;
  }

  /** Makes a span of the held text and some more. */
  private span(kind: Kind, text: string, length: number, miss?: Miss): EditedSpan {
    const { held, cursor } = this.state;
    return {
      kind,
      text: held ? held.text + text : text,
      length: held ? held.length + length : length,
      tail: held && length === text.length ? held.tail + length : length,
      held: held ? held.text.length : 0,
      at: cursor.spot,
      miss,
    };
  }

  /** Gives out the held text by itself. If a match has ended it, it is unmatched text that an action may move. */
  flush(following?: string): Edit | undefined {
    const { held, cursor, missMode } = this.state;
    if (!held) return undefined;
    const miss =
      following === undefined ? undefined : { mode: missMode, from: held.badFrom, unput: cursor.unput };
    const span = this.span(held.kind, '', 0, miss);
    this.errors.following = following ?? '';
    if (held.kind.unmatched && span.text) return this.emit(span, miss ? 'movable' : 'fixed');
    if (span.text) this.errors.check(span);
    this.release(span.length);
    return undefined;
  }

  private release(length: number): number {
    const { state } = this;
    state.held = undefined;
    state.previous = '';
    return state.cursor.pass(length);
  }

  private emit(span: EditedSpan, freedom: Freedom): Edit | undefined {
    const { state, errors } = this;
    const { kind } = span;
    const ownType = span.text ? typeOf(kind, span.text) : kind.type;
    const type = this.replaces(kind) ? '' : ownType;
    const action = this.actionOf(kind, type);
    const isHeld = (kind.flags & KIND_MORE) !== 0;
    const lifts = !!action && freedom !== 'fixed' && !!kind.properties['needs-host'];
    const token = isHeld && !action ? undefined : this.token(span, type, errors.check(span, lifts));
    if (!span.isTentative) errors.track(kind, span.at);
    const edit = action && this.act(action, span, token!, freedom);
    if (edit) edit.lifts = lifts;
    if (edit?.rejected) return edit;
    if (!token) state.held = { ...span, badFrom: 0 };
    else if (isHeld || edit?.held) {
      const { taken, takenLength } = edit!;
      state.held = {
        // Its errors have been reported, and its action has run.
        kind: { ...this.program.kinds[this.program.unscanned]!, flags: KIND_MORE },
        text: span.text + taken,
        length: span.length + takenLength,
        tail: takenLength + (takenLength < taken.length ? 0 : span.tail),
        badFrom: 0,
      };
    } else {
      token.lineBreaks = this.release(span.length);
      state.cursor.pass(edit?.takenLength ?? 0);
      if (type) state.previous = span.text;
      // An action may give a token to a rule that has none, such as one for the end of input.
      if (token.type && (token.type !== type || isToken(kind, span.text !== ''))) this.give(token);
    }
    return edit;
  }

  /** Shows the host a match that its own rule rejects. */
  rejected(kind: Kind, units: number): void {
    const { cursor } = this.state;
    const action = this.actionOf(kind, '');
    if (!action && !kind.properties.error && !kind.properties.unclosed) return;
    const span = this.span(kind, cursor.look(units), Math.max(0, units - cursor.unput.length));
    const token = this.token(span, '', this.errors.check(span));
    if (action) this.act(action, span, token, 'fixed');
  }

  private token({ kind, text, length, at }: EditedSpan, type: string, value: unknown): LexerToken {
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
    const { intern, special } = kind.properties;
    if (intern && !this.indexes.has(text)) this.indexes.set(text, this.symbols.push(text) - 1);
    token.value = intern ? this.indexes.get(text) : (value ?? text);
    if (special) token.special = true;
    return token;
  }

  private act(action: Action, span: EditedSpan, token: LexerToken, freedom: Freedom): Edit {
    const { type, code } = token;
    const report = (message: string) =>
      this.errors.add({ code: 'reported', message, from: span.at, to: endOf(span) });
    const edit = new Edit(this.host, this.state.cursor, span, token, freedom, report);
    this.acting = span.at;
    try {
      action(token, edit);
    } catch (error) {
      edit.skip();
      this.state.enqueue(new Thrown(error));
    }
    this.acting = undefined;
    edit.expire();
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
    state.enqueue(token);
  }

  /** Shows the scanner the next record, and gives the embedded spans that this finishes. Says whether it was embedded text. */
  private embed(number: number, units: number): boolean {
    const { state, program } = this;
    const { cursor } = state;
    const embeds = !!(program.kinds[number]!.traits & TRAIT_EMBEDS);
    const text = cursor.look(units);
    const shown = embeds ? text.slice(cursor.unput.length) : (state.held?.text ?? '') + text;
    const { records, after } = step(
      program,
      state.embedded,
      shown,
      embeds ? ENDING_MORE : ENDING_CUT,
      undefined,
      number,
    );
    // A record that is not embedded comes back as the last span.
    state.feeds = records.kinds[records.length - 1] !== number;
    state.embedded = after;
    if (state.feeds) {
      this.flush();
      cursor.take(units);
    }
    for (let i = 0; i < records.length - (state.feeds ? 0 : 1); i++) this.emitEmbedded(records, i);
    return state.feeds;
  }

  private emitEmbedded(records: Records, index: number): void {
    const { errors } = this;
    const { cursor } = this.state;
    const notes = records.notes?.get(index);
    const kind = records.kindAt(index);
    const length = records.ends[index]! - records.startAt(index);
    const own = cursor.source.text.slice(cursor.start, cursor.start + length);
    const span = this.span(kind, textOf(own, notes), length);
    if (isClipped(notes)) span.isClipped = true;
    if (isTentative(notes)) span.isTentative = true;
    const [before, after] = errors.movesAround(span.isTentative ? undefined : notes, kind, own);
    for (const move of before) errors.track(move, span.at);
    if (kind.flags & KIND_MORE) {
      errors.check(span);
      this.release(length);
    } else this.emit(span, 'fixed');
    for (const move of after) errors.track(move, cursor.spot);
  }

  /** Gives out all that is being held, at the end of an input. */
  finish(): void {
    if (this.state.feeds) this.embed(this.program.unscanned, 0);
    this.flush();
  }
}
