// Takes the pull lexer from one match to the next, as the Stepper of core/internal/scan does.

import { encoder } from '../../bridge/bytes.js';
import {
  ENDING_END,
  KIND_UNMATCHED,
  MAX_UNPUTS,
  STATUS_DONE,
  STATUS_GOING,
  STATUS_REJECTED,
  STATUS_STARVED,
  STATUS_YIELDED,
  TRAIT_MOVES,
  TRAITS_THAT_END_A_RUN,
} from '../../bridge/constants.js';
import { pushed } from '../../bridge/list.js';
import type { Adjustment } from '../../bridge/matcher.js';
import type { Program } from '../../bridge/program.js';
import type { Step } from './batch.js';
import { Cursor } from './cursor.js';
import type { Edit, Host } from './match.js';
import { type PlainKinds, plainKinds, takePlain } from './plain.js';
import { Spanner, type SpanOptions } from './spans.js';
import { Thrown } from './state.js';
import { type InputSource, type LexerToken, newSource } from './token.js';

export interface StepperOptions extends SpanOptions {
  wrap?: () => { text: string; file?: string } | undefined;
}

/** Counts characters, as the machine does for a later `less(n)`. The bound keeps `more` linear. */
function countHeld(text: string, bytes: boolean): number {
  const start = text.slice(0, 1024);
  return bytes ? encoder.encode(start).length : [...start].length;
}

export class Stepper {
  readonly spans: Spanner;
  readonly plain: PlainKinds;
  private isWrapping = false;

  constructor(
    host: Host,
    private readonly program: Program,
    private readonly options: StepperOptions,
  ) {
    this.spans = new Spanner(host, program, options);
    this.plain = plainKinds(program, options.actions && ((kind) => !!this.spans.actionOf(kind, kind.type)));
  }

  mustNotBeActing(method: string): void {
    if (this.spans.acting) throw new Error(`munchlex: an action cannot call ${method}`);
  }

  mustBeIdle(method: string): void {
    this.mustNotBeActing(method);
    if (this.isWrapping)
      throw new Error(`munchlex: wrap cannot call ${method}: it must return the next input`);
  }

  /** Returns the next token, or undefined at the end of the input or chunk. If the state is plain, takePlain must have been tried. */
  next(): LexerToken | undefined {
    this.mustBeIdle('next');
    const { state, errors } = this.spans;
    while (state.given === state.queue.length) {
      if (!state.isPlain && state.isSettled) {
        state.isPlain = true;
        const token = takePlain(state, this.plain, errors);
        if (token) return token;
      }
      if (state.isPlain && this.endsPlainly()) return undefined;
      state.isPlain = false;
      const goesOn = !state.done && this.advance() && !state.done;
      if (!goesOn && state.given === state.queue.length) return undefined;
    }
    const item = state.queue[state.given++];
    state.isPlain = state.isSettled;
    if (item instanceof Thrown) throw item.error;
    return item;
  }

  /** Ends the scan, if that is all that there is to do. On short texts, this saves much of the time. */
  private endsPlainly(): boolean {
    const { state } = this.spans;
    if (state.includes || this.options.wrap || state.reachedEnd || !state.cursor.atEnd) return false;
    if (!state.matches.takeEnd()) return false;
    state.isPlain = false;
    state.done = state.reachedEnd = true;
    state.errorsBeforeEnd = state.errors;
    return true;
  }

  /** Does the next thing that there is to do. It returns false if that needs another chunk. */
  private advance(): boolean {
    const { state } = this.spans;
    if (state.held?.kind.unmatched) return this.endRun();
    if (this.changeInput()) return true;
    let step: Step;
    do step = state.matches.step();
    while (!this.match(step));
    return step.status !== STATUS_STARVED;
  }

  /** Returns false if the match was rejected. */
  private match(step: Step): boolean {
    const { spans, program } = this;
    const accepted = step.status === STATUS_REJECTED && spans.replaces(program.kinds[step.kinds.at(-1)!]!);
    const { status, kinds, lengths, mode } = accepted ? this.accept(step) : step;
    const { state } = spans;
    const { cursor } = state;
    const { unput, pos } = cursor;
    const count = status === STATUS_REJECTED ? kinds.length - 1 : kinds.length;
    const endsInput = status === STATUS_DONE && cursor.atEnd;
    if (cursor.atEnd && !state.reachedEnd) {
      state.reachedEnd = true;
      state.errorsBeforeEnd = state.errors;
    }
    if (kinds[0] === KIND_UNMATCHED) state.missMode = mode!;
    const before = cursor.before || cursor.source.text.charAt(pos - 1);
    let change: Adjustment | undefined;
    let acted = false;
    for (let i = 0; i < count; i++) {
      const length = lengths[i]!;
      // Once an action has moved the input, only the empty marks of its match still apply.
      if (change?.before && length) continue;
      const atStart = cursor.pos === pos && cursor.unput === unput;
      const last = cursor.look(length).slice(-1);
      const edit = spans.record(kinds[i]!, length, atStart && !endsInput ? 'whole' : 'movable');
      if (edit?.rejected) {
        Object.assign(cursor, { unput, pos });
        state.matches.reject();
        return false;
      }
      cursor.before = last || cursor.before;
      if (edit) change = this.changeBy(edit, before, change);
      acted ||= !!edit;
    }
    if (status === STATUS_REJECTED) {
      spans.rejected(program.kinds[kinds[count]!]!, lengths[count]!);
      return false;
    }
    if (accepted) change = { ...change, before: cursor.before, held: change?.held ?? 0 };
    const added = status === STATUS_YIELDED && program.kinds[kinds.at(-1)!]?.properties.unput?.[0];
    if (added) {
      cursor.unput = added + cursor.unput;
      change ??= {};
    }
    // At the end of input, an action that changes the mode or adds text gives the scan more to do.
    const goesOn =
      status === STATUS_DONE &&
      ((acted && state.matches.mode !== mode) || state.entering.length > 0 || (endsInput && !cursor.atEnd));
    if (goesOn) change = { ...change, resume: true };
    state.done ||= status === STATUS_DONE && !goesOn;
    if (change) this.apply(change, goesOn || !!cursor.unput || cursor.pos === pos || !!state.held?.text);
    if (state.done) spans.finish();
    return true;
  }

  /** Takes a match that its rule has rejected after all. The machine is yet to be moved past it. */
  private accept(step: Step): Step {
    const { cursor, matches } = this.spans.state;
    return cursor.atEnd
      ? { ...step, status: STATUS_DONE, mode: matches.mode }
      : { ...step, status: STATUS_GOING };
  }

  /** Says how the machine's state must follow what an action has done. `before` is what the match followed. */
  private changeBy(edit: Edit, before: string, earlier?: Adjustment): Adjustment | undefined {
    const { state } = this.spans;
    state.done ||= edit.stopped;
    if (!edit.moved && !edit.held && !edit.lifts) return earlier;
    if (edit.moved) state.cursor.before = edit.last || before;
    return {
      before: edit.moved ? state.cursor.before : earlier?.before,
      held: countHeld(state.held?.text ?? '', this.program.bytes),
      resume: edit.lifts || earlier?.resume,
    };
  }

  /** Has the machine go on from the cursor, unless text has been given back for too long. */
  private apply(change: Adjustment, gaveBack: boolean): void {
    const { spans } = this;
    const { state } = spans;
    const { cursor } = state;
    state.matches.setInput(cursor.input, change);
    if (cursor.pos > cursor.reached) state.idle = 0;
    cursor.reached = Math.max(cursor.reached, cursor.pos);
    if (!gaveBack || ++state.idle <= MAX_UNPUTS) return;
    spans.finish();
    spans.errors.idling(
      cursor.spot,
      cursor.unput ? undefined : 'an action goes on giving back all that it matched',
    );
    state.done = true;
  }

  /**
   * Takes the rest of a run of unmatched text. The match that ends it is only looked at, for the host to come first.
   * It returns false if the run may go on in another chunk.
   */
  private endRun(): boolean {
    const { spans } = this;
    const { state } = spans;
    const { cursor } = state;
    let following = '';
    while (!cursor.atEnd || cursor.expectsMore) {
      state.matches.fill();
      const ahead = state.matches.copy();
      const moves: number[] = [];
      let step = ahead.step();
      while (this.passesOver(step, moves)) step = ahead.step();
      const [length = 0] = step.lengths;
      if (step.status === STATUS_STARVED && !step.kinds.length) return false;
      if (step.kinds[0] !== KIND_UNMATCHED) {
        if (step.status !== STATUS_REJECTED) following = cursor.look(length);
        break;
      }
      state.matches = ahead;
      for (const kind of moves) spans.record(kind, 0, 'fixed');
      cursor.before = cursor.look(length).at(-1) ?? cursor.before;
      spans.record(KIND_UNMATCHED, length, 'fixed');
    }
    const edit = spans.flush(following);
    const change = edit && this.changeBy(edit, cursor.source.text[cursor.start - 1] ?? '\n');
    if (change) this.apply(change, true);
    return true;
  }

  /** Says whether a step leaves a run of unmatched text open. If it only changes the mode, it is added to `moves`. */
  private passesOver({ status, kinds, lengths }: Step, moves: number[]): boolean {
    const kind = this.program.kinds[kinds[0]!]!;
    if (status === STATUS_REJECTED) return !(kind.traits & TRAITS_THAT_END_A_RUN);
    const onlyMoves =
      status === STATUS_GOING && kinds.length === 1 && !lengths[0] && kind.traits === TRAIT_MOVES;
    if (onlyMoves) moves.push(kinds[0]!);
    return onlyMoves;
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
    this.spans.finish();
    state.includes = entering.length ? pushed(includes, cursor) : includes?.rest;
    state.entering = entering.slice(1);
    state.cursor = next;
    if (state.finderState) state.finderState.searched = 0;
    state.matches.setInput(next.input, {
      before: next.before || next.source.text[next.pos - 1],
      resume: true,
    });
    return true;
  }

  private following(source: InputSource): InputSource | null {
    if (source.next === undefined) {
      this.isWrapping = true;
      try {
        const next = this.options.wrap?.();
        source.next = next ? newSource(next.text, next.file ?? '', ENDING_END) : null;
      } finally {
        this.isWrapping = false;
      }
    }
    return source.next;
  }
}
