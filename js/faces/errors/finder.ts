// Finds the lexical errors among the spans of a scan, and words them, as core/internal/lexerr does.

import { encoder } from '../../bridge/bytes.js';
import { KIND_ENTERS, OVERFLOW_LINES, TELL_EMPTY_MOVE, TRAITS_THAT_JOIN } from '../../bridge/constants.js';
import type { Kind } from '../../bridge/description.js';
import type { LexicalError } from '../../bridge/grammar.js';
import { type List, pushed } from '../../bridge/list.js';
import { movesIn, type Notes } from '../../bridge/notes.js';
import type { Program } from '../../bridge/program.js';
import { Locator, type Source, type Spot } from '../lines.js';
import { attributeOf, type Report } from './attributes.js';
import { Probe, type Unclosed } from './probe.js';
import { quoteStart } from './quote.js';

/** A token, skipped text or an empty mark. The last `length` units of its text are the source's, from `at` on. */
export interface Span<Of extends Source = Source> {
  kind: Kind;
  text: string;
  length: number;
  at: Spot<Of>;
  /** For unmatched text outside an embedded language. */
  miss?: Miss | undefined;
  /** It is only the part of a token on one side of a hole, and so has no value. */
  isClipped?: boolean;
  /** It is what the text would be if it ended at a hole, so it is no error. */
  isTentative?: boolean;
}

/** What the scan knew when it met a run of unmatched text. */
export interface Miss {
  mode: number;
  /** Where the run starts in the span's text, which may begin with held text. */
  from: number;
  /** Text from unput that comes between the span and the rest of the source. */
  unput: string;
}

/** What a finder carries from span to span. A copy of it goes on from the same place. */
export class FinderState<Of extends Source = Source> {
  /** Where each mode on the stack was entered, in the outer language and in the one that it embeds. */
  opened: List<Spot<Of>> | undefined = undefined;
  innerOpened: List<Spot<Of>> | undefined = undefined;
  /** The line on which the stack last had no room, or 0. */
  lastOverflow = 0;
  /** The offset to which searches for an unclosed string have read. */
  searched = 0;
}

export interface Fault<Of extends Source> {
  code: LexicalError['code'];
  message: string;
  from: Spot<Of>;
  to: Pick<Spot<Of>, 'source' | 'index'>;
  hint?: string | undefined;
}

export const endOf = <Of extends Source>({ at, length }: Span<Of>): Fault<Of>['to'] => ({
  source: at.source,
  index: at.index + length,
});

const valueOfSpan = ({ kind, text, isClipped }: Span, report: Report): unknown =>
  text && !isClipped ? attributeOf(kind.properties, text, report) : undefined;

/** Returns a function that finds indexes of a span's text in the source. They are cheapest in rising order. */
function locator<Of extends Source>({ text, length, at }: Span<Of>): (index: number) => Spot<Of> {
  // One more unit shows whether a CR is followed by LF.
  const own = at.source.text.slice(at.index, at.index + length + 1);
  let lines: Locator | undefined;
  return (i) => {
    const offset = Math.max(0, i - (text.length - length));
    if (!lines || offset < lines.lineStart) lines = new Locator(own, 0, at.line, at.col);
    lines.seek(offset);
    return {
      source: at.source,
      index: at.index + offset,
      line: lines.line,
      col: offset - lines.lineStart + 1,
    };
  };
}

/** Every interface lists its errors through a subclass, which says where they go. */
export abstract class ErrorFinder<Of extends Source = Source> {
  protected perCharacter = false;
  private readonly outerKinds: ReadonlySet<Kind> | undefined;

  constructor(protected readonly program: Program) {
    this.outerKinds = program.embeds ? new Set(program.description.kinds) : undefined;
  }

  protected abstract readonly finderState: FinderState<Of>;

  abstract add(fault: Fault<Of>): void;

  /** Whether further errors would be dropped. */
  protected isFull(): boolean {
    return false;
  }

  /** Gives a hint for unmatched text. */
  protected suggest(_span: Span<Of>): string {
    return '';
  }

  private stackOf(kind: Kind): 'opened' | 'innerOpened' {
    return !this.outerKinds || this.outerKinds.has(kind) ? 'opened' : 'innerOpened';
  }

  /** Follows where modes are entered. Inside a pushed mode, a goto does not count as entering one. */
  move(depth: number, enters: boolean, at: Spot<Of>, stack: 'opened' | 'innerOpened' = 'opened'): void {
    let opened = this.finderState[stack] ?? pushed(undefined, at);
    for (let n = depth; n < 0; n++) opened = opened.rest ?? opened;
    for (let n = 0; n < depth; n++) opened = pushed(opened, at);
    this.finderState[stack] = enters && !opened.rest ? pushed(undefined, at) : opened;
  }

  /** Must be shown each record, with the place of its span: after `check` if it is the span's last, and else before. */
  track(kind: Kind, at: Spot<Of>): void {
    const enters = (kind.flags & KIND_ENTERS) !== 0;
    if (kind.depth || enters) this.move(kind.depth, enters, at, this.stackOf(kind));
    if (kind.special && kind.properties['embed-start']) this.finderState.innerOpened = undefined;
  }

  /**
   * Gives the changes of mode that a span has taken in. One that ends unmatched text, or held text that no token follows,
   * is made after the span, and any other before it. `own` is the span's text, without any from unput.
   */
  movesAround(notes: Notes | undefined, kind: Kind, own: string): [before: Kind[], after: Kind[]] {
    const moves: [Kind[], Kind[]] = [[], []];
    const size = notes && kind.traits & TRAITS_THAT_JOIN ? encoder.encode(own).length : Infinity;
    for (const { what, offset, value } of movesIn(notes))
      moves[what === TELL_EMPTY_MOVE && offset === size ? 1 : 0].push(this.program.kinds[value]!);
    return moves;
  }

  /** Reports the errors of a span, and returns its value, if it has one. If `excused`, its kind is no error in itself. */
  check(span: Span<Of>, excused = false): unknown {
    const { kind, at } = span;
    const { finderState } = this;
    if (span.isTentative) return valueOfSpan(span, () => {});
    if (kind.unmatched && span.text && !this.isFull()) this.unmatched(span);
    if (kind.idling) this.idling(at);
    if (!kind.special) return undefined;
    if (kind.overflow) {
      const last = finderState.lastOverflow;
      finderState.lastOverflow = at.line;
      if (last && at.line - last <= OVERFLOW_LINES) return undefined;
    }
    const { unclosed, error } = kind.properties;
    if (unclosed?.[0]) {
      const from = finderState[this.stackOf(kind)]?.top ?? at;
      this.add({ code: 'unclosed', message: unclosed[0], from, to: endOf(span) });
    } else if (error?.[0] && !excused) {
      this.add({
        code: kind.overflow ? 'too_deep' : 'reported',
        message: error[0],
        from: at,
        to: endOf(span),
      });
    }
    let locate: ((index: number) => Spot<Of>) | undefined;
    return valueOfSpan(span, (message, start, end) => {
      locate ??= locator(span);
      this.add({ code: 'bad_value', message, from: locate(start), to: locate(end) });
    });
  }

  /** Reports that text is being given back for ever. */
  idling(at: Spot<Of>, cause = 'unput goes on feeding itself'): void {
    this.add({ code: 'reported', message: `${cause}, so scanning stops here`, from: at, to: at });
  }

  private unmatched(span: Span<Of>): void {
    const { text, miss } = span;
    const unclosed = miss && this.findUnclosed(span, miss);
    const opener = unclosed?.opener ?? text.length;
    const locate = locator(span);
    for (let start = 0, end = 0; start < text.length && !this.isFull(); start = end) {
      if (this.perCharacter) end = start + (text.codePointAt(start)! > 0xffff ? 2 : 1);
      else end = start < opener ? opener : text.length;
      const places = { from: locate(start), to: locate(end) };
      if (start === opener) this.add({ code: 'unclosed', ...unclosed!, ...places });
      else {
        const message = `unexpected ${quoteStart(text.slice(start, end))}`;
        this.add({
          code: 'unexpected_text',
          message,
          hint: start || unclosed ? '' : this.suggest(span),
          ...places,
        });
      }
    }
  }

  private findUnclosed({ text, length, at }: Span<Of>, { mode, from, unput }: Miss): Unclosed | undefined {
    const near = text + unput;
    const { text: all, base } = at.source;
    // What turns an index past `near` into one in the source.
    const shift = at.index + length - near.length;
    const slice = (start: number, end: number): string => {
      if (start < 0) return all[at.index - 1] ?? (at.col > 1 ? ' ' : '');
      return (
        near.slice(start, end) +
        all.slice(shift + Math.max(start, near.length), shift + Math.max(end, near.length))
      );
    };
    const bad = { start: from, end: text.length, slice, reach: this.finderState.searched - base - shift };
    const unclosed = new Probe(this.program, mode).findUnclosed(bad);
    this.finderState.searched = bad.reach + base + shift;
    return unclosed;
  }
}
