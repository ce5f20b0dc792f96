import { KIND_ENTERS, OVERFLOW_LINES } from './constants.js';
import type { LexicalError } from './grammar.js';
import type { LineIndex } from './lines.js';
import { eachSpan, type Records } from './records.js';
import type { Kind } from './table.js';

const MOST_QUOTED = 20;

export function quoteStart(text: string): string {
  const start = [...text.slice(0, 2 * MOST_QUOTED)].slice(0, MOST_QUOTED).join('');
  return JSON.stringify(start) + (start.length < text.length ? '…' : '');
}

/** Says what is wrong with a span, if anything is. Only unmatched spans need their text. */
export const messageOf = ({ unmatched, properties }: Kind, text: string): string | undefined =>
  unmatched ? text && `unexpected ${quoteStart(text)}` : (properties.unclosed ?? properties.error)?.[0];

/** Returns a test that is shown the line of each overflow, and passes the first of each run, which is one error. */
export function overflowRuns(): (line: number) => boolean {
  let last = -Infinity;
  return (line) => {
    const gap = line - last;
    last = line;
    return gap > OVERFLOW_LINES;
  };
}

/** Follows where each mode on the stack was entered. Inside a pushed mode, a goto does not count. */
export function trackModes<Place>(opened: Place[], { depth, flags }: Kind, place: Place): void {
  if (!depth && !(flags & KIND_ENTERS)) return;
  if (!opened.length) opened.push(place);
  opened.length = Math.max(1, opened.length + Math.min(0, depth));
  for (let n = 0; n < depth; n++) opened.push(place);
  if (flags & KIND_ENTERS && opened.length === 1) opened[0] = place;
}

/** Lists the lexical errors in the records of a whole text. */
export function findErrors(records: Records, text: string, lines: () => LineIndex): LexicalError[] {
  const errors: LexicalError[] = [];
  const { kinds } = records.program;
  const opened: number[] = [];
  const startsRun = overflowRuns();
  eachSpan(records, (kind, from, end, first, last) => {
    const start = kind.properties.unclosed ? (opened.at(-1) ?? from) : from;
    const message = messageOf(kind, kind.unmatched ? text.slice(from, end) : '');
    const place = message && lines().locate(start);
    if (place && (!kind.overflow || startsRun(place.line))) errors.push({ message, start, end, ...place });
    for (let i = first; i <= last; i++) trackModes(opened, kinds[records.kinds[i]!]!, from);
  });
  return errors;
}
