// Scans a text piece by piece. Streams, documents and editors are built on this.

import { ASK_TEXT, ENDING_END, ENDING_MORE, MAX_EMBEDDING, WORTH_WAITING } from '../../bridge/constants.js';
import { type Image, restore, sameImage, save } from '../../bridge/image.js';
import { type Listener, sharedMachine } from '../../bridge/machine.js';
import { type Notes, sameNotes } from '../../bridge/notes.js';
import type { Program } from '../../bridge/program.js';
import { Records } from '../../bridge/records.js';
import { safeCut } from '../../bridge/windows.js';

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
    const part = start || end < piece.length ? piece.slice(start, end) : piece;
    after = stepOnce(after, {
      piece: part,
      ending: end < piece.length ? ENDING_MORE : ending,
      records,
      kind,
    });
    start = end;
  } while (start < piece.length);
  program.tidy();
  return { records, after };
}

/** While this is the machine's listener, no other scan has run, and the machine is still at the checkpoint. */
const paused = { at: ORIGIN, answer: () => 0 };

/** `lagging` is as much of the text that lags as the scanner is to have. Undefined says that it has it already. */
function scan(before: Checkpoint, lagging: string | undefined, job: Job, listener: Listener): void {
  const { records, piece } = job;
  if (before.notes) records.notes = (records.notes ?? new Map()).set(records.length, before.notes);
  const machine = lagging === undefined ? sharedMachine() : restore(records.program.table, before.image);
  records.listenTo(machine, listener);
  const start = machine.roomFor((lagging?.length ?? 0) + piece.length);
  const from = lagging ? machine.encode(lagging, start) : start;
  machine.wasm.scan(from, machine.encode(piece, from), job.ending, job.kind + 1);
}

interface Job {
  readonly piece: string;
  readonly ending: number;
  readonly records: Records;
  readonly kind: number;
}

function scanAfterLongLag(before: Checkpoint, job: Job): void {
  const { records } = job;
  try {
    scan(before, before.recent, job, withoutText(records));
  } catch (thrown) {
    if (thrown !== LACKS_TEXT) throw thrown;
    for (const index of records.notes?.keys() ?? [])
      if (index >= records.length) records.notes!.delete(index);
    scan(before, before.lagging, job, records);
  }
}

function stepOnce(before: Checkpoint, job: Job): Checkpoint {
  const { piece, ending, records } = job;
  const { end } = records;
  const machine = sharedMachine();
  const isLong = before.lag > 2 * RECENT && ending === ENDING_MORE;
  const isThere = machine.listener === paused && paused.at === before;
  if (isLong) scanAfterLongLag(before, job);
  else scan(before, isThere ? undefined : before.lagging, job, records);

  const finished = records.end - end;
  const lagging = finished ? lagAfter(before, piece, finished) : before.lagging + piece;
  const after = {
    image: ending === ENDING_END ? undefined : save(machine),
    lagging,
    lag: lagging.length,
    recent: lagging.length <= RECENT ? lagging : lastOf(finished ? lagging : before.recent + piece),
    notes: records.notes?.get(records.length),
  };
  // A long lag is neither all in the machine, nor to be kept alive here.
  const canGoOn = !isLong && after.lag <= RECENT && ending === ENDING_MORE && piece.length <= RECENT;
  paused.at = canGoOn ? after : ORIGIN;
  machine.listener = canGoOn ? paused : records.program.table;
  return after;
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
