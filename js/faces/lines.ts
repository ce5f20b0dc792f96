// Turns offsets into lines and columns. LF, CRLF and CR each end a line.

/** A place in a whole input. */
export interface Place {
  start: number;
  line: number;
  col: number;
}

/** As much of an input as is at hand. `base` is the place in the whole input of the text's first unit. */
export interface Source {
  readonly text: string;
  readonly base: number;
}

/** A place in a source. `index` is in its text. */
export interface Spot<Of extends Source = Source> {
  readonly source: Of;
  readonly index: number;
  readonly line: number;
  readonly col: number;
}

/** Counts lines in a text, going forwards. */
export class Locator {
  /** From 1. */
  line: number;
  lineStart: number;

  /** Where the next line starts, or 0 until that has been looked for. */
  private nextStart = 0;
  private nextLF = -1;
  private nextCR = -1;

  /** It starts at the index `from`, which is at a line and column. */
  constructor(
    private text: string,
    private from = 0,
    line = 1,
    col = 1,
  ) {
    this.line = line;
    this.lineStart = from + 1 - col;
  }

  /** Moves to the line that holds an offset, which must not be before the present one. */
  seek(offset: number): void {
    while (offset >= this.nextStart) {
      if (this.nextStart) {
        this.line++;
        this.lineStart = this.from = this.nextStart;
      }
      if (this.nextLF < this.from) this.nextLF = this.find('\n');
      if (this.nextCR < this.from) this.nextCR = this.find('\r');
      const { nextLF, nextCR } = this;
      const isCRLF = nextCR + 1 === nextLF && nextLF < this.text.length;
      this.nextStart = (nextCR < nextLF && !isCRLF ? nextCR : nextLF) + 1;
    }
  }

  private find(lineBreak: string): number {
    const at = this.text.indexOf(lineBreak, this.from);
    return at < 0 ? this.text.length : at;
  }

  copy(): Locator {
    return Object.assign(new Locator(''), this);
  }
}

/** A stretch of an input. Its offsets count from `skip` units into `text`, which starts at `origin`. */
export class Stretch implements Source {
  readonly base: number;
  private readonly lines: Locator;

  constructor(
    readonly text: string,
    origin: Place = { start: 0, line: 1, col: 1 },
    readonly skip = 0,
  ) {
    this.base = origin.start;
    this.lines = new Locator(text, 0, origin.line, origin.col);
  }

  slice(start: number, end: number): string {
    return this.text.slice(this.skip + start, this.skip + end);
  }

  /** Finds an offset in the whole input. Calls must go forwards. */
  locate(offset: number): Place {
    const index = this.skip + offset;
    this.lines.seek(index);
    return { start: this.base + index, line: this.lines.line, col: index - this.lines.lineStart + 1 };
  }

  copy(): Stretch {
    return Object.assign(new Stretch(''), this, { lines: this.lines.copy() });
  }
}

/** Finds the line of any offset in a text. */
export class LineIndex {
  readonly starts: number[] = [0];

  constructor(text: string) {
    for (const { index, 0: lineBreak } of text.matchAll(/\r\n?|\n/g))
      this.starts.push(index + lineBreak.length);
  }

  locate(offset: number): { line: number; col: number } {
    let line = 1;
    for (let high = this.starts.length; line < high; ) {
      const middle = (line + high) >> 1;
      if (this.starts[middle]! <= offset) line = middle + 1;
      else high = middle;
    }
    return { line, col: offset - this.starts[line - 1]! + 1 };
  }
}
