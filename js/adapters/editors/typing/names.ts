// Lists the names that a text has, for completion.
import type { Role } from './roles.js';
import type { ScannedText } from './scanned-text.js';

/** How many pieces are read on each side of the cursor: about 100 KB. */
const REACH = 24;

const isName = ({ category, type }: Role): boolean =>
  category === 'code' && /^(name|constant|identifier|tag|attribute|$)/.test(type);

/** Sigils such as `$` and `@` stay on a name only where they are part of the language's words. */
const wordsOf = (token: string, { dialect }: Role): string[] =>
  (token.match(dialect.wordPattern) ?? []).filter((word) => /^\D/.test(word) && /\p{L}/u.test(word));

/** By a piece's records, which outlive the edits elsewhere. */
const known = new WeakMap<object, Map<string, Role>>();

function namesIn(text: ScannedText, piece: number, except = -1): Map<string, Role> {
  const names = new Map<string, Role>();
  text.eachSpan(piece, (from, to, role) => {
    if (!isName(role) || (from < except && except <= to)) return;
    for (const word of wordsOf(text.doc.sliceString(from, to), role)) names.set(word, role);
  });
  return names;
}

/** The names around an offset, with the role that each had, less the one that is being typed there. */
export function* namesNear(text: ScannedText, pos: number): Generator<[string, Role]> {
  const here = text.pieceAt(pos - 1);
  for (let piece = Math.max(0, here - REACH); piece <= here + REACH && piece < text.pieces.length; piece++) {
    const { records } = text.pieces[piece]!;
    if (piece !== here && !known.has(records)) known.set(records, namesIn(text, piece));
    yield* piece === here ? namesIn(text, piece, pos) : known.get(records)!;
  }
}
