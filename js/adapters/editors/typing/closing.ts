// Says which brackets and quotes an editor closes, and where.
import type { Dialect, Pair } from './dialect.js';
import { type Edit, typedOver, withCloser } from './edit.js';
import type { ScannedText } from './scanned-text.js';

/** No language has a longer prefix before a quote than `u8R`, or a short name. */
const LONGEST_PREFIX = 16;

export const closingPairs = ({ plainBrackets, quotes }: Dialect): Pair[] => [
  ...plainBrackets,
  ...quotes.map((quote): Pair => [quote, quote]),
];

export function wordBefore(text: ScannedText, pos: number): string {
  return /[\p{L}\p{N}_]*$/u.exec(text.before(pos, LONGEST_PREFIX))![0];
}

/** The pairs whose first mark, if it is typed at an offset, should bring the second. */
export function pairsToClose(text: ScannedText, pos: number): Pair[] {
  const pairs = closingPairs(text.dialectAt(pos));
  if (!text.isInLiteral(pos))
    return pairs.filter(([open, close]) => open !== close || startsString(text, pos, open));
  // In a string, only the bracket of a hole such as `${` is closed.
  return pairs.filter(
    ([open, close]) => open !== close && text.spanIfTyped(pos, open).role.category === 'code',
  );
}

/** After a word, a quote is an apostrophe unless the word is a prefix of the string, as in `f"…"`. */
function startsString(text: ScannedText, pos: number, quote: string): boolean {
  // A single quote would not close the long string that a third one makes, nor one such as `r#"`.
  if (text.charAt(pos - 1) === quote || text.isInLiteral(pos, `${quote}a${quote}`)) return false;
  if (!wordBefore(text, pos)) return true;
  const { from, role } = text.spanIfTyped(pos, quote);
  return role.category === 'string' && from < pos;
}

/** Says whether a quote that is typed at an offset would end a string, or a quotation where quotes make no string. */
export function endsQuoted(text: ScannedText, pos: number, quote: string): boolean {
  if (text.isInLiteral(pos, quote)) return false;
  if (text.isInLiteral(pos)) return true;
  const { from } = text.doc.lineAt(pos);
  const earlier = text.doc.sliceString(from, pos).lastIndexOf(quote);
  return earlier >= 0 && !wordBefore(text, from + earlier);
}

/** Closes a bracket or a quote, unless more text follows at once. */
export function closePair(text: ScannedText, pos: number, key: string): Edit | undefined {
  const next = text.charAt(pos);
  const isBeforeGap = /^[\s)\]};:,>]?$/.test(next) || (/["'`]/.test(next) && text.isInLiteral(pos));
  const pair = isBeforeGap && pairsToClose(text, pos).find(([open]) => open === key);
  return pair ? withCloser(pos, key, pair[1]) : undefined;
}

/**
 * Closes `"""`. The closer is typed over only once all three of its quotes have been typed again,
 * since one or two may belong to the string.
 */
export function closeLongQuote(text: ScannedText, pos: number, key: string): Edit | undefined {
  if (text.before(pos, 2) !== key + key || !text.dialectAt(pos).longQuotes.includes(key)) return undefined;
  const triple = key.repeat(3);
  if (text.isInLiteral(pos - 2)) {
    const isClosed = text.doc.sliceString(pos, pos + 3) === triple && endsQuoted(text, pos, key);
    return isClosed ? typedOver(pos, key, pos + 3) : undefined;
  }
  return /^[\s)\]};:,]?$/.test(text.charAt(pos)) ? withCloser(pos, key, triple) : undefined;
}
