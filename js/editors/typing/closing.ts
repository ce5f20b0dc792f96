// Says which brackets and quotes an editor closes, and where.
import type { Dialect, Pair } from './dialect.js';
import type { ScannedText } from './scanned-text.js';

/** No language has a longer prefix before a quote than `u8R`, or a short name. */
const LONGEST_PREFIX = 16;

export const closingPairs = ({ plainBrackets, quotes }: Dialect): Pair[] => [
  ...plainBrackets,
  ...quotes.map((quote): Pair => [quote, quote]),
];

export function wordBefore(text: ScannedText, pos: number): string {
  return /[\p{L}\p{N}_]*$/u.exec(text.doc.sliceString(Math.max(0, pos - LONGEST_PREFIX), pos))![0];
}

/** The pairs whose first mark, if it is typed at an offset, should bring the second. */
export function pairsToClose(text: ScannedText, pos: number): Pair[] {
  if (text.isInLiteral(pos)) return [];
  return closingPairs(text.dialectAt(pos)).filter(
    ([open, close]) => open !== close || startsString(text, pos, open),
  );
}

/** After a word, a quote is an apostrophe unless the word is a prefix of the string, as in `f"…"`. */
function startsString(text: ScannedText, pos: number, quote: string): boolean {
  // A third quote makes a long string, which a single one would not close.
  if (text.charAt(pos - 1) === quote) return false;
  if (!wordBefore(text, pos)) return true;
  const { from, role } = text.spanIfTyped(pos, quote);
  return role.category === 'string' && from < pos;
}
