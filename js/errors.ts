import { KIND_ENTERS } from './constants.js';
import type { LexicalError } from './grammar.js';
import type { LineIndex } from './lines.js';
import type { Records } from './records.js';

const MOST_QUOTED = 20;

function quoteStart(text: string): string {
  const start = [...text.slice(0, 2 * MOST_QUOTED)].slice(0, MOST_QUOTED).join('');
  return JSON.stringify(start) + (start.length < text.length ? '…' : '');
}

/** Lists the lexical errors in the records of a whole text. */
export function findErrors(records: Records, text: string, lines: () => LineIndex): LexicalError[] {
  const errors: LexicalError[] = [];
  const { kinds } = records.program;
  // Where each mode on the stack was entered. Inside a pushed mode, a goto does not count.
  const opened: number[] = [];
  records.eachSpan((kind, from, end, first, last) => {
    const { error, unclosed } = kind.properties;
    const start = unclosed ? (opened.at(-1) ?? from) : from;
    const message = kind.unmatched
      ? end > start && `unexpected ${quoteStart(text.slice(start, end))}`
      : (unclosed ?? error)?.[0];
    if (message) errors.push({ message, start, end, ...lines().locate(start) });
    for (let i = first; i <= last; i++) {
      const { depth, flags } = kinds[records.kinds[i]!]!;
      if (!depth && !(flags & KIND_ENTERS)) continue;
      if (!opened.length) opened.push(from);
      opened.length = Math.max(1, opened.length + Math.min(0, depth));
      for (let n = 0; n < depth; n++) opened.push(from);
      if (flags & KIND_ENTERS && opened.length === 1) opened[0] = from;
    }
  });
  return errors;
}
