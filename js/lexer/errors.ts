// Finds and words the pull lexer's errors, as core/internal/lexerr does.

import { OVERFLOW_LINES } from '../scan/constants.js';
import { quoteStart } from '../scan/errors.js';
import type { Program } from '../scan/program.js';
import type { Kind } from '../scan/table.js';
import { attributeOf } from './attributes.js';
import { Probe, type Unclosed } from './repair.js';
import { type List, pushed, type State } from './state.js';
import { excerpt, type Spot } from './token.js';

/** How many errors of one scan are worth a search for a repair. */
const MOST_HINTS = 20;

/** A token, skipped text or an empty mark. `length` units of its text are from the source. */
export interface Span {
  kind: Kind;
  text: string;
  length: number;
  /** The source's units that end the text, with nothing from unput among them. */
  tail: number;
  /** How much of the text was held from earlier matches. */
  held: number;
  at: Spot;
  opened: List<Spot> | undefined;
  /** For unmatched text outside an embedded language: the mode, and the text of the match that ended the run. */
  miss?: { mode: number; next: string } | undefined;
}

/** Returns a function that finds indexes of a span's text in the source. They are cheapest in rising order. */
function locator({ text, length, at }: Span): (index: number) => Spot {
  let last = at;
  return (i) => {
    const index = at.index + Math.max(0, i - (text.length - length));
    let { line, col, index: from } = index < last.index ? at : last;
    for (const all = at.source.text; from < index; from++) {
      const ends = all[from] === '\n' || (all[from] === '\r' && all[from + 1] !== '\n');
      line += Number(ends);
      col = ends ? 1 : col + 1;
    }
    last = { source: at.source, index, line, col };
    return last;
  };
}

export class ErrorFinder {
  constructor(
    private readonly program: Program,
    private readonly most: number,
    private readonly perCharacter: boolean,
  ) {}

  private isFull(state: State): boolean {
    return (state.errors?.length ?? 0) > this.most;
  }

  /** Reports an error that runs from one place to another, unless there have been too many. */
  add(
    state: State,
    { source, index, line, col }: Spot,
    to: Pick<Spot, 'source' | 'index'>,
    message: string,
    hint = '',
  ): void {
    if (this.isFull(state)) return;
    const isLast = (state.errors?.length ?? 0) + 1 > this.most;
    const start = source.base + index;
    state.errors = pushed(state.errors, {
      message: isLast ? `too many errors: only the first ${this.most} are reported` : message,
      start,
      end: Math.max(
        start,
        to.source.file === source.file ? to.source.base + to.index : source.base + source.text.length,
      ),
      line,
      col,
      file: source.file,
      hint: isLast ? '' : hint,
      excerpt: excerpt(source.text, index),
    });
  }

  addAt(state: State, span: Span, message: string, from = span.at): void {
    this.add(state, from, { source: span.at.source, index: span.at.index + span.length }, message);
  }

  /** Reports the errors of a span, and returns its value. If `excused`, its kind is not an error in itself. */
  check(state: State, span: Span, excused: boolean): unknown {
    const { properties, unmatched, overflow } = span.kind;
    if (overflow) {
      const gap = span.at.line - state.lastOverflow;
      state.lastOverflow = span.at.line;
      if (gap <= OVERFLOW_LINES) return undefined;
    }
    if (unmatched && span.text && !this.isFull(state)) this.unmatched(state, span);
    if (properties.unclosed?.[0]) this.addAt(state, span, properties.unclosed[0], span.opened?.top);
    else if (properties.error?.[0] && !excused) this.addAt(state, span, properties.error[0]);
    if (!span.text) return undefined;
    let locate: ((index: number) => Spot) | undefined;
    return attributeOf(properties, span.text, (message, start, end) => {
      locate ??= locator(span);
      this.add(state, locate(start), locate(end), message);
    });
  }

  private unmatched(state: State, span: Span): void {
    const { text, miss } = span;
    const probe = miss && new Probe(this.program, miss.mode);
    const unclosed = probe && findUnclosed(state, span, probe);
    const opener = unclosed?.opener ?? text.length;
    const locate = locator(span);
    for (let start = 0, end = 0; start < text.length && !this.isFull(state); start = end) {
      if (this.perCharacter) end = start + (text.codePointAt(start)! > 0xffff ? 2 : 1);
      else end = start < opener ? opener : text.length;
      const seeksRepair = probe && !start && !unclosed && (state.errors?.length ?? 0) < MOST_HINTS;
      const { message, hint } =
        start === opener
          ? unclosed!
          : {
              message: `unexpected ${quoteStart(text.slice(start, end))}`,
              hint: seeksRepair ? probe.suggest(state.previous, text, miss.next) : '',
            };
      this.add(state, locate(start), locate(end), message, hint);
    }
  }
}

function findUnclosed({ cursor, badFrom }: State, span: Span, probe: Probe): Unclosed | undefined {
  const PIECE = 64;
  const near = span.text + cursor.unput;
  const { text } = cursor.source;
  const origin = cursor.pos - near.length;
  const read = (i: number): string => {
    if (i < 0) return text[span.at.index - 1] ?? '';
    return i < near.length ? near.slice(i, i + PIECE) : text.slice(origin + i, origin + i + PIECE);
  };
  const seen = { reach: cursor.searched - origin };
  const found = probe.findUnclosed(read, badFrom, span.text.length, seen);
  cursor.searched = seen.reach + origin;
  return found;
}
