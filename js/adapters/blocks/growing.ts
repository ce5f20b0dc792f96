// Scans a text that grows at its end, as a chat's answer does, without going over finished lines again.

import { programOf } from '../../bridge/program.js';
import { type Checkpoint, endingOf, ORIGIN, step } from '../../faces/incremental/checkpoint.js';
import type { Block } from './block.js';
import { type Line, type Piece, piecesOf, plainKind, toLines } from './lines.js';
import { markLines, NO_PROGRESS, type Progress, type ShownLine, shownLines } from './marks.js';

export class GrowingLines {
  /** Lines that nothing later can change. It only grows, or is replaced if the text is no longer the same. */
  finished: ShownLine[] = [];

  /** The languages that the text has named, as the fences of Markdown do. */
  readonly languages = new Set<string>();

  /** The text that has been scanned for good. It is whole lines. */
  #fed = '';
  #checkpoint: Checkpoint = ORIGIN;
  /** Certain pieces of the lines that are not finished. */
  #loose: Piece[] = [];
  #progress: Progress = NO_PROGRESS;

  constructor(private readonly block: Block) {}

  /** Returns the lines after the finished ones, exactly as they would be if the text ended here. */
  update(text: string): ShownLine[] {
    // The margin of a diff depends on all its lines.
    if (this.block.info.diff) return shownLines(this.block, text);
    if (!text.startsWith(this.#fed)) this.#restart();
    // Markdown ends even an unfinished block with a line break, so the last line may still change.
    const settled = text.length < 2 ? 0 : text.lastIndexOf('\n', text.length - 2) + 1;
    if (settled > this.#fed.length) this.#feed(text.slice(0, settled));
    const [pieces] = this.#scan(text, true);
    return this.#mark(this.#linesOf([...this.#loose, ...pieces], text))[0];
  }

  #restart(): void {
    this.finished = [];
    this.#fed = '';
    this.#checkpoint = ORIGIN;
    this.#loose = [];
    this.#progress = NO_PROGRESS;
  }

  #feed(text: string): void {
    const [pieces, checkpoint] = this.#scan(text, false);
    const lines = this.#linesOf([...this.#loose, ...pieces], text);
    this.#loose = lines.at(-1)?.text.endsWith('\n') ? [] : [...(lines.pop()?.pieces ?? [])];
    const [shown, progress] = this.#mark(lines);
    for (const line of shown) this.finished.push(line);
    this.#fed = text;
    this.#checkpoint = checkpoint;
    this.#progress = progress;
  }

  #scan(text: string, isLast: boolean): [Piece[], Checkpoint] {
    const { grammar } = this.block;
    const start = this.#fed.length;
    if (!grammar) return [[{ start, text: text.slice(start), kind: plainKind }], ORIGIN];
    const { records, after } = step(
      programOf(grammar),
      this.#checkpoint,
      text.slice(start),
      endingOf(isLast),
    );
    const pieces = piecesOf(records, text, start - this.#checkpoint.lag);
    for (const piece of pieces) {
      const isComplete = piece.start + piece.text.length < text.length - 1 || !isLast;
      if (piece.kind.properties?.language && isComplete) this.languages.add(piece.text);
    }
    return [pieces, after];
  }

  #linesOf(pieces: Piece[], text: string): Line[] {
    const last = pieces.at(-1);
    return last ? toLines(pieces, text.slice(pieces[0]!.start, last.start + last.text.length)) : [];
  }

  #mark(lines: Line[]): [ShownLine[], Progress] {
    return markLines(this.block, lines, this.#progress);
  }
}
