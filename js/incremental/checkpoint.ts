// Scans a text piece by piece, giving whole spans. Streams, documents and editors are built on this.

import { advance } from '../scan/advance.js';
import { ENDING_END, ENDING_MORE } from '../scan/constants.js';
import { sameBytes, sameImage } from '../scan/image.js';
import type { Program } from '../scan/program.js';
import { eachSpan, injectedIn, joins, Records } from '../scan/records.js';
import { type ScanState, START } from '../scan/state.js';

/** A span that the next record may continue: unmatched text, or text held by `more`. */
interface OpenSpan {
  readonly length: number;
  readonly kind: number;
  readonly injected: string;
  /** The kinds of the changes of mode that have come after it. */
  readonly moves: readonly number[];
}

/** A scan after some text. It never changes, and nothing that comes later in the text can affect it. */
export interface Checkpoint {
  readonly scan: ScanState;
  readonly open: OpenSpan | undefined;
  /** How much of the end of the text is in no finished span. */
  readonly lag: number;
}

export const ORIGIN: Checkpoint = { scan: START, open: undefined, lag: 0 };

/** What scanning the piece of a text that begins at `start` gave. */
export interface ScannedPiece {
  readonly start: number;
  readonly before: Checkpoint;
  /** The spans that this piece finishes, one record each. They start `before.lag` units before it. */
  readonly records: Records;
}

export interface Step {
  /** The spans that were finished. They start `lag` units before the piece. */
  readonly records: Records;
  /** The number of records, with those of the open span less its last moves, which lie beyond `records.length`. */
  readonly scanned: number;
  readonly after: Checkpoint;
}

/** Scans the next piece, which must not end inside a surrogate pair. */
export function step(
  program: Program,
  before: Checkpoint,
  piece: string,
  ending: number,
  records = new Records(program),
): Step {
  if (before.open) {
    records.push(before.open.length, before.open.kind);
    if (before.open.injected) records.injected = new Map([[0, before.open.injected]]);
    for (const kind of before.open.moves) records.push(before.open.length, kind);
  }
  const scan = advance(program, before.scan, piece, ending, records);
  const all = records.length;
  const open = ending === ENDING_MORE ? takeOpenSpan(records) : undefined;
  const scanned = all - (open?.moves.length ?? 0);
  return { records, scanned, after: { scan, open, lag: before.lag + piece.length - records.end } };
}

export const endingOf = (isLast: boolean): number => (isLast ? ENDING_END : ENDING_MORE);

function takeOpenSpan(records: Records): OpenSpan | undefined {
  const { kinds, length, end, program } = records;
  const before = (index: number): number => {
    let i = index - 1;
    while (i > 0 && records.onlyMoves(i)) i--;
    return i;
  };
  const last = before(length);
  let first = length;
  for (let i = last; i >= 0; first = i, i = before(i)) {
    if (!joins(program.kinds[kinds[i]!]!, program.kinds[kinds[i === last ? i : first]!]!)) break;
  }
  if (first === length) return undefined;
  records.length = first;
  const injected = injectedIn(records, first, last);
  return {
    length: end - records.end,
    kind: kinds[last]!,
    injected,
    moves: [...kinds.subarray(last + 1, length)],
  };
}

/** Rewrites records so that each is a whole span. */
export function joinSpans(records: Records): Records {
  if (!records.irregular) return records;
  const { ends, kinds } = records;
  const injected = records.injected && new Map<number, string>();
  let length = 0;
  eachSpan(records, (_kind, _start, end, first, last) => {
    const text = injected && injectedIn(records, first, last);
    if (text) injected.set(length, text);
    ends[length] = end;
    kinds[length++] = kinds[last]!;
  });
  records.length = length;
  records.injected = injected;
  return records;
}

/** Scanning this much takes about as long as the rest of an edit. */
const SPACING = 4096;

/** How far on to keep the next checkpoint. Under deep nesting they are large, and so are kept further apart. */
export function spacingAfter({ scan }: Checkpoint): number {
  let size = 0;
  for (let state: ScanState | undefined = scan; state; state = state.inner) size += state.image?.length ?? 0;
  return Math.max(SPACING, size);
}

/** Says whether two scans will treat all further text alike. It takes time in proportion to their lag. */
export function inStep(a: Checkpoint, b: Checkpoint): boolean {
  if (a === b) return true;
  return (
    a.lag === b.lag &&
    a.open?.kind === b.open?.kind &&
    a.open?.injected === b.open?.injected &&
    `${a.open?.moves}` === `${b.open?.moves}` &&
    sameState(a.scan, b.scan)
  );
}

function sameState(a: ScanState | undefined, b: ScanState | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  return (
    sameImage(a.image, b.image) &&
    sameBytes(a.carry, b.carry) &&
    a.injected === b.injected &&
    a.unputs === b.unputs &&
    a.named === b.named &&
    a.language === b.language &&
    a.owed === b.owed &&
    a.hidden === b.hidden &&
    a.open === b.open &&
    sameState(a.inner, b.inner) &&
    a.pending === b.pending
  );
}
