// Runs the pull lexer's matches, as the Stepper of core/internal/scan does.

import type { Lexer, LexerOptions } from '../lexer.js';
import {
  ENDING_END,
  KIND_UNMATCHED,
  MAX_UNPUTS,
  STATUS_DONE,
  STATUS_GOING,
  STATUS_REJECTED,
  STATUS_STARVED,
  STATUS_YIELDED,
} from '../scan/constants.js';
import type { Adjustment } from '../scan/image.js';
import type { Program } from '../scan/program.js';
import type { Kind } from '../scan/table.js';
import { encoder } from '../text/bytes.js';
import { codeOf } from './attributes.js';
import type { Edit } from './match.js';
import { Spanner } from './spans.js';
import { Cursor, pushed } from './state.js';
import { REJECT, Stepper } from './stepper.js';
import { LexerToken, type Source } from './token.js';

export function newSource(text: string, file = '', ending = ENDING_END): Source {
  if (typeof text !== 'string')
    throw new TypeError(`munchlex: the text must be a string, not ${typeof text}`);
  return { file, text, base: 0, chunk: 0, ending };
}

/** Counts characters, as the machine does for a later `less(n)`. The bound keeps `more` linear. */
function countHeld(text: string, bytes: boolean): number {
  const start = text.slice(0, 1024);
  return bytes ? encoder.encode(start).length : [...start].length;
}

export class Scan {
  readonly stepper: Stepper;
  readonly spans: Spanner;
  /** For each kind that has been met: its code if it needs nothing but a token, and else -1. */
  private readonly plainCodes: number[];

  constructor(
    lexer: Lexer,
    private readonly program: Program,
    private readonly options: LexerOptions,
  ) {
    this.stepper = new Stepper(program);
    this.spans = new Spanner(lexer, program, options);
    this.plainCodes = new Array(program.unscanned);
  }

  /** Returns the next token, or undefined at the end of the input or chunk. */
  next(): LexerToken | undefined {
    const { stepper } = this;
    const { state } = this.spans;
    while (state.given === state.queue.length) {
      if (state.done) return undefined;
      if (state.heldKind?.unmatched && !state.innerOpen) {
        state.clearQueue();
        if (this.endRun()) continue;
        return undefined;
      }
      const { cursor } = state;
      if ((state.entering.length || cursor.pos === cursor.source.text.length) && this.changeInput()) continue;
      const status = stepper.step();
      const id = stepper.kinds[0]!;
      const isSimple =
        status === STATUS_GOING &&
        stepper.count === 1 &&
        !cursor.unput &&
        !state.heldKind &&
        !state.innerOpen &&
        !state.special;
      const code = isSimple ? (this.plainCodes[id] ?? this.learn(id)) : -1;
      const length = stepper.lengths[0]!;
      if (code < 0 || !length) {
        state.clearQueue();
        if (!this.handle(status) && !state.queue.length) return undefined;
        continue;
      }
      // Most matches come this way.
      const { type } = this.program.kinds[id]!;
      const { source, start, line, lineStart } = cursor;
      const text = type && source.text.slice(start, start + length);
      const lineBreaks = cursor.pass(length);
      cursor.pos = cursor.start;
      cursor.before = '';
      state.previous = text;
      if (!type) continue;
      const token = new LexerToken(type, code, text, source, start, length, line, start - lineStart + 1);
      token.lineBreaks = lineBreaks;
      return token;
    }
    return state.queue[state.given++];
  }

  private learn(id: number): number {
    const kind = this.program.kinds[id]!;
    const isPlain =
      !kind.unmatched &&
      !kind.flags &&
      !kind.depth &&
      !Object.keys(kind.properties).length &&
      !this.spans.actionOf(kind, kind.type);
    this.plainCodes[id] = isPlain ? codeOf(kind.type) : -1;
    return this.plainCodes[id];
  }

  /** Deals with a step, and with those that follow if it is rejected. It returns false if the scan needs another chunk. */
  private handle(first: number): boolean {
    let status = first;
    while (!this.match(status)) status = this.stepper.step();
    return status !== STATUS_STARVED;
  }

  /** Returns false if the match was rejected. */
  private match(status: number): boolean {
    const { spans, stepper } = this;
    const { state } = spans;
    const { cursor } = state;
    const { unput, pos } = cursor;
    const { count } = stepper;
    const mode = status === STATUS_DONE && stepper.mode;
    const kinds = stepper.kinds.slice(0, count).map((id) => this.program.kinds[id]!);
    const lengths = stepper.lengths.slice(0, count);
    const rejection = status === STATUS_REJECTED ? kinds.pop() : undefined;
    const ends = status === STATUS_DONE && cursor.atEnd;
    if (cursor.atEnd) state.errorsBeforeEnd ??= { list: state.errors };
    const before = cursor.before || cursor.source.text[pos - 1]!;
    let change: Adjustment | undefined;
    for (const [i, kind] of kinds.entries()) {
      // Once an action has moved the input, only the empty marks of its match still apply.
      if (change?.before && lengths[i]) continue;
      const atStart = cursor.pos === pos && cursor.unput === unput;
      const last = lengths[i] ? cursor.look(lengths[i]!).at(-1)! : '';
      const edit = spans.record(kind, lengths[i]!, atStart && !ends ? 'whole' : 'movable');
      if (edit?.rejected) {
        Object.assign(cursor, { unput, pos });
        stepper.perform(REJECT);
        return false;
      }
      cursor.before = last || cursor.before;
      if (edit) change = this.changeBy(edit, before, change);
    }
    if (rejection) {
      spans.rejected(rejection, lengths.at(-1)!);
      return false;
    }
    const added = status === STATUS_YIELDED && kinds.at(-1)?.properties.unput?.[0];
    if (added) {
      cursor.unput = added + cursor.unput;
      change ??= {};
    }
    // At the end of input, an action that changes the mode or adds text gives the scan more to do.
    const goesOn =
      status === STATUS_DONE &&
      (stepper.mode !== mode || state.entering.length > 0 || (ends && !cursor.atEnd));
    if (goesOn) change = { ...change, resume: true };
    state.done ||= status === STATUS_DONE && !goesOn;
    if (change) this.apply(change, goesOn || !!cursor.unput || cursor.pos === pos || !!state.held);
    if (state.done) spans.finish();
    return true;
  }

  /** Says how the machine's state must follow what an action has done. `before` is what the match followed. */
  private changeBy(edit: Edit, before: string, earlier?: Adjustment): Adjustment | undefined {
    const { state, lifted } = this.spans;
    state.done ||= edit.stopped;
    if (!edit.moved && !edit.held && !lifted) return earlier;
    if (edit.moved) state.cursor.before = edit.last || before;
    return {
      before: edit.moved ? state.cursor.before : earlier?.before,
      held: countHeld(state.held, this.program.bytes),
      resume: lifted || earlier?.resume,
    };
  }

  /** Has the machine go on from the cursor, unless text has been given back for too long. */
  private apply(change: Adjustment, gaveBack: boolean): void {
    const { spans } = this;
    const { state } = spans;
    const { cursor } = state;
    this.stepper.setInput(cursor.input, change);
    if (cursor.pos > cursor.reached) state.idle = 0;
    cursor.reached = Math.max(cursor.reached, cursor.pos);
    if (!gaveBack || ++state.idle <= MAX_UNPUTS) return;
    spans.finish();
    const cause = cursor.unput
      ? 'unput goes on feeding itself'
      : 'an action goes on giving back all that it matched';
    spans.errors.add(state, cursor.spot, cursor.spot, `${cause}, so scanning stops here`);
    state.done = true;
  }

  /**
   * Takes the rest of a run of unmatched text. The match that ends it is taken back, for the host to come first.
   * It returns false if the run may go on in another chunk.
   */
  private endRun(): boolean {
    const { spans, stepper } = this;
    const { cursor } = spans.state;
    const { kinds } = this.program;
    const miss = { mode: stepper.mode, next: '' };
    while (!cursor.atEnd || cursor.expectsMore) {
      const place = stepper.place();
      let status = stepper.step();
      const moves: Kind[] = [];
      for (; ; status = stepper.step()) {
        const kind = kinds[stepper.kinds[0]!]!;
        if (status === STATUS_GOING && stepper.count === 1 && !stepper.lengths[0] && kind.onlyMoves)
          moves.push(kind);
        else if (status !== STATUS_REJECTED || spans.actionOf(kind, '')) break;
      }
      if (status === STATUS_STARVED && !stepper.count) {
        if (moves.length) stepper.goTo(place);
        return false;
      }
      if (!stepper.count || stepper.kinds[0] !== KIND_UNMATCHED) {
        if (stepper.count && status !== STATUS_REJECTED) miss.next = cursor.look(stepper.lengths[0]!);
        // Only the last step can be repeated for nothing.
        if (moves.length) stepper.goTo(place);
        else stepper.takeBack(place);
        break;
      }
      for (const kind of moves) spans.record(kind, 0, 'fixed');
      cursor.before = cursor.look(stepper.lengths[0]!).at(-1) ?? cursor.before;
      spans.record(kinds[KIND_UNMATCHED]!, stepper.lengths[0]!, 'fixed');
    }
    const edit = spans.flush(miss);
    const change = edit && this.changeBy(edit, cursor.source.text[cursor.start - 1] ?? '\n');
    if (change) this.apply(change, true);
    return true;
  }

  /** Moves to another input, if it is time to. */
  private changeInput(): boolean {
    const { state } = this.spans;
    const { cursor, entering, includes } = state;
    let next: Cursor;
    if (entering.length) next = new Cursor(entering[0]!);
    else if (!cursor.atEnd || cursor.expectsMore) return false;
    else if (includes) next = includes.top.copy();
    else if (this.following(cursor.source)) next = new Cursor(cursor.source.next!);
    else return false;
    state.clearQueue();
    this.spans.finish();
    state.includes = entering.length ? pushed(includes, cursor) : includes?.rest;
    state.entering = entering.slice(1);
    state.cursor = next;
    this.stepper.setInput(next.input, {
      before: next.before || next.source.text[next.pos - 1],
      resume: true,
    });
    return true;
  }

  private following(source: Source): Source | null {
    if (source.next === undefined) {
      const next = this.options.wrap?.();
      source.next = next ? newSource(next.text, next.file) : null;
    }
    return source.next;
  }
}
