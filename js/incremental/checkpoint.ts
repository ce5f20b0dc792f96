// Scans a text piece by piece. Streams, documents and editors are built on this.

import { ASK_TEXT, ENDING_END, ENDING_MORE, MAX_EMBEDDING, WORTH_WAITING } from '../scan/constants.js';
import { type Image, restore, sameImage, save } from '../scan/image.js';
import type { Listener } from '../scan/machine.js';
import { type Notes, sameNotes } from '../scan/notes.js';
import type { Program } from '../scan/program.js';
import { Records } from '../scan/records.js';
import { safeCut } from '../scan/windows.js';

/** A scan after some text. It never changes, and nothing that comes later in the text can affect it. */
export interface Checkpoint {
  readonly image: Image | undefined;
  /** The end of the text that is in no finished span, and its length. */
  readonly lagging: string;
  readonly lag: number;
  /** The last of that text. Reading `lagging` itself would join all the pieces that it was made of. */
  readonly recent: string;
  /** For the span that is not finished. */
  readonly notes: Notes | undefined;
}

export const ORIGIN: Checkpoint = { image: undefined, lagging: '', lag: 0, recent: '', notes: undefined };

/** What scanning the piece of a text that begins at `start` gave. */
export interface ScannedPiece {
  readonly start: number;
  readonly before: Checkpoint;
  /** The spans that this piece finishes. They start `before.lag` units before it. */
  readonly records: Records;
}

export interface Step {
  /** The spans that were finished. They start `lag` units before the piece. */
  readonly records: Records;
  readonly after: Checkpoint;
}

/** This is all that the languages together may scan again while a long token goes on. */
const RECENT = (MAX_EMBEDDING + 1) * WORTH_WAITING;

/** A longer piece is scanned in parts, to bound the machine's memory. */
const LONGEST_PIECE = 1 << 16;

const LACKS_TEXT = Symbol();

/** The scanner asks for the rest of a long lag only when the token in it ends, so a stream stays linear. */
const withoutText = (records: Records): Listener => ({
  answer(question, first, second, third) {
    if (question === ASK_TEXT) throw LACKS_TEXT;
    return records.answer(question, first, second, third);
  },
});

/**
 * Scans the next piece, which must not end inside a surrogate pair. `records` must be empty. With `kind`,
 * the caller has matched the piece itself, as one record of that kind. After ENDING_END the checkpoint means nothing.
 */
export function step(
  program: Program,
  before: Checkpoint,
  piece: string,
  ending: number,
  records = new Records(program),
  kind = -1,
): Step {
  let after = before;
  let start = 0;
  do {
    const end = kind < 0 ? safeCut(piece, start + Math.max(LONGEST_PIECE, after.lag)) : piece.length;
    after = stepOnce(
      after,
      piece.slice(start, end),
      end < piece.length ? ENDING_MORE : ending,
      records,
      kind,
    );
    start = end;
  } while (start < piece.length);
  program.tidy();
  return { records, after };
}

function stepOnce(
  before: Checkpoint,
  piece: string,
  ending: number,
  records: Records,
  kind: number,
): Checkpoint {
  const { end, length, program } = records;
  const scan = (lagging: string, listener: Listener): Image | undefined => {
    if (before.notes) records.notes = (records.notes ?? new Map()).set(length, before.notes);
    else records.notes?.delete(length);
    const machine = restore(program.table, before.image);
    machine.listener = listener;
    const from = machine.encode(lagging, machine.roomFor(lagging.length + piece.length));
    machine.wasm.scan(from, machine.encode(piece, from), ending, kind + 1);
    machine.listener = program.table;
    return ending === ENDING_END ? undefined : save(machine);
  };
  let image: Image | undefined;
  if (before.lag <= 2 * RECENT || ending !== ENDING_MORE) image = scan(before.lagging, records);
  else {
    try {
      image = scan(before.recent, withoutText(records));
    } catch (thrown) {
      if (thrown !== LACKS_TEXT) throw thrown;
      for (const index of records.notes?.keys() ?? []) if (index > length) records.notes!.delete(index);
      image = scan(before.lagging, records);
    }
  }
  const finished = records.end - end;
  const lagging = finished ? lagAfter(before, piece, finished) : before.lagging + piece;
  const recent = lagging.length <= RECENT ? lagging : lastOf(finished ? lagging : before.recent + piece);
  return { image, lagging, lag: lagging.length, recent, notes: records.notes?.get(records.length) };
}

const lagAfter = ({ lagging, lag }: Checkpoint, piece: string, finished: number): string =>
  finished >= lag ? piece.slice(finished - lag) : lagging.slice(finished) + piece;

const lastOf = (text: string): string => text.slice(safeCut(text, Math.max(0, text.length - RECENT)));

export const endingOf = (isLast: boolean): number => (isLast ? ENDING_END : ENDING_MORE);

/** Scanning this much takes about as long as the rest of an edit. */
const SPACING = 4096;

/** How far on to keep the next checkpoint. Large ones are kept further apart. */
export const spacingAfter = ({ image }: Checkpoint): number =>
  Math.max(SPACING, 4 * (image?.words.length ?? 0));

/** Says whether two scans will treat all further text alike. It takes time in proportion to their lag. */
export function inStep(a: Checkpoint, b: Checkpoint): boolean {
  if (a === b) return true;
  return (
    a.lag === b.lag && sameNotes(a.notes, b.notes) && sameImage(a.image, b.image) && a.lagging === b.lagging
  );
}
