/** Counts lines in a text, going forwards. LF, CRLF and CR each end one. */
export class LineCounter {
  /** From 1. */
  line = 1;
  lineStart = 0;

  private nextStart = 0;
  private nextLF = -1;
  private nextCR = -1;

  constructor(private readonly text: string) {
    this.findNext();
  }

  /** Moves to the line that holds an offset, which must not be before the present one. */
  seek(offset: number): void {
    while (offset >= this.nextStart) {
      this.line++;
      this.lineStart = this.nextStart;
      this.findNext();
    }
  }

  private findNext(): void {
    if (this.nextLF < this.lineStart) this.nextLF = this.find('\n');
    if (this.nextCR < this.lineStart) this.nextCR = this.find('\r');
    const isLoneCR = this.nextCR + 1 < this.nextLF || this.nextCR + 1 === this.text.length;
    this.nextStart = (isLoneCR && this.nextCR < this.nextLF ? this.nextCR : this.nextLF) + 1;
  }

  private find(lineBreak: string): number {
    const at = this.text.indexOf(lineBreak, this.lineStart);
    return at < 0 ? this.text.length : at;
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
