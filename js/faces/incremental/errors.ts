// Lists the lexical errors of a text that is kept in pieces. It reads only the pieces that are new and can have one.

import { TRAIT_HELD } from '../../bridge/constants.js';
import type { Kind } from '../../bridge/description.js';
import type { LexicalError } from '../../bridge/grammar.js';
import { movesIn } from '../../bridge/notes.js';
import type { Program } from '../../bridge/program.js';
import { ErrorReader } from '../errors/reader.js';
import { type Spot, Stretch } from '../lines.js';
import type { ScannedPiece } from './checkpoint.js';
import type { Pieces } from './pieces.js';

interface Found {
  /** Their offsets count from the start of the piece. */
  readonly errors: readonly LexicalError[];
  /** The pieces that were read, of which it is the last. The errors hold for as long as those stay. */
  readonly basis: readonly ScannedPiece[];
}

/** What a piece does to the depth of the mode stack: its change in all, and the lowest that the change has been. */
interface DepthChange {
  readonly net: number;
  readonly lowest: number;
}

/** Stands for the places where modes were entered before the first piece that is read. */
const UNREAD: Spot = { source: new Stretch(''), index: -1, line: 1, col: 1 };

/** The depth of an embedded language's stack is not followed, so it is taken to be deep. */
const EMBEDDED_DEPTH = 1024;

export class PieceErrors {
  private readonly found = new WeakMap<ScannedPiece, Found>();
  private readonly depthChanges = new WeakMap<ScannedPiece, DepthChange>();

  constructor(
    private readonly program: Program,
    private readonly pieces: Pieces,
  ) {}

  /** The first `most`, as `tokenize` would give them. */
  list(most = Infinity): LexicalError[] {
    const { all } = this.pieces;
    const errors: LexicalError[] = [];
    for (const [index, piece] of all.entries()) {
      let found = this.found.get(piece);
      if (!found?.basis.every((each, i, basis) => each === all[index + 1 - basis.length + i])) {
        found = this.find(index);
        this.found.set(piece, found);
      }
      for (const error of found.errors) {
        if (errors.length === most) return errors;
        errors.push({
          ...error,
          ...this.pieces.locate(piece.start + error.start),
          end: piece.start + error.end,
        });
      }
    }
    return errors;
  }

  private find(index: number): Found {
    const { all } = this.pieces;
    const { records, start } = all[index]!;
    const { kinds } = this.program;
    const has = (test: (kind: Kind) => unknown): boolean =>
      records.kinds.subarray(0, records.length).some((kind) => test(kinds[kind]!));
    if (!has((kind) => kind.special || kind.unmatched || kind.idling)) return { errors: [], basis: [] };

    // Whether an overflow is an error of its own depends on all those before it.
    let first = has((kind) => kind.overflow) ? 0 : index;
    const needsModes = has((kind) => kind.properties.unclosed);
    for (;;) {
      const errors = this.read(first, index, needsModes);
      if (errors.every((error) => error.start !== UNREAD.index)) {
        const moved = errors.map((error) => ({
          ...error,
          start: error.start - start,
          end: error.end - start,
        }));
        return { errors: moved, basis: all.slice(first, index + 1) };
      }
      // A mode is not closed, and was entered further back.
      first = Math.max(0, 2 * first - index - 1);
    }
  }

  /** Reads a run of pieces, and returns the errors of the last. */
  private read(first: number, last: number, needsModes: boolean): LexicalError[] {
    const { pieces } = this;
    let errors: LexicalError[] = [];
    const reader = new ErrorReader(this.program, (error) => errors.push(error));
    if (first && needsModes) {
      reader.move(this.depthAt(first), false, UNREAD);
      reader.move(EMBEDDED_DEPTH, false, UNREAD, 'innerOpened');
    }
    for (let i = first; i <= last; i++) {
      const { start, before, records } = pieces.all[i]!;
      // The reader looks at one character on each side.
      const from = Math.max(0, start - before.lag - 1);
      const text = pieces.slice(from, this.endOf(i) + 1);
      errors = [];
      reader.read(records, new Stretch(text, pieces.locate(from), start - before.lag - from));
    }
    return errors;
  }

  private depthAt(index: number): number {
    let depth = 0;
    for (let i = 0; i < index; i++) {
      const { net, lowest } = this.depthChangeOf(i);
      // A pop with an empty stack does nothing to it.
      depth = Math.max(depth, -lowest) + net;
    }
    return depth;
  }

  private depthChangeOf(index: number): DepthChange {
    const piece = this.pieces.all[index]!;
    if (!this.depthChanges.has(piece)) {
      const { records } = piece;
      let net = 0;
      let lowest = 0;
      const move = (kind: number): void => {
        if (kind < this.program.unscanned) net += this.program.kinds[kind]!.depth;
        lowest = Math.min(lowest, net);
      };
      for (let i = 0; i < records.length; i++) {
        for (const { value } of movesIn(records.notes?.get(i))) move(value);
        if (!(records.kindAt(i).traits & TRAIT_HELD)) move(records.kinds[i]!);
      }
      this.depthChanges.set(piece, { net, lowest });
    }
    return this.depthChanges.get(piece)!;
  }

  private endOf(index: number): number {
    return this.pieces.all[index + 1]?.start ?? this.pieces.length;
  }
}
