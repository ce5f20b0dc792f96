import { ENDING_MORE } from '../../bridge/constants.js';
import { Locator, type Spot } from '../lines.js';
import type { Input } from './batch.js';
import { CONTEXT, type InputSource } from './token.js';

/** A place in one input. */
export class Cursor {
  /** What the machine reads next: text from unput, and then the source's from `pos` on. */
  unput = '';
  pos = 0;
  /** Where the next token starts. Between here and `pos`, text is held, or an embedded language has it. */
  start = 0;
  /** The character that the next match follows, or `''` if that is the one before `pos`. */
  before = '\n';
  /** The furthest that a match has left `pos`. */
  reached = 0;

  constructor(
    public source: InputSource,
    /** It is on the line of `start`. */
    public lines = new Locator(source.text),
  ) {}

  copy(): Cursor {
    return Object.assign(new Cursor(this.source, this.lines), this, { lines: this.lines.copy() });
  }

  get input(): Input {
    return { unput: this.unput, text: this.source.text, pos: this.pos, ending: this.source.ending };
  }

  get atEnd(): boolean {
    return this.pos === this.source.text.length && !this.unput;
  }

  get expectsMore(): boolean {
    return this.source.ending === ENDING_MORE;
  }

  get spot(): Spot<InputSource> {
    const { source, start, lines } = this;
    return { source, index: start, line: lines.line, col: start - lines.lineStart + 1 };
  }

  look(length: number): string {
    const { unput, source, pos } = this;
    return unput.slice(0, length) + source.text.slice(pos, pos + Math.max(0, length - unput.length));
  }

  take(length: number): string {
    const text = this.look(length);
    this.pos += Math.max(0, text.length - this.unput.length);
    this.unput = this.unput.slice(length);
    return text;
  }

  /** Moves the start of the next token on, and returns how many lines that ends. */
  pass(length: number): number {
    const { lines } = this;
    const { line } = lines;
    this.start += length;
    lines.seek(this.start);
    return lines.line - line;
  }

  /** Adds a chunk to the input, and drops the text that no token or excerpt will show. */
  extend(chunk: string, ending: number): void {
    const { file, text: old, base } = this.source;
    const { line, col } = this.spot;
    const drop = Math.max(0, this.start - 2 * CONTEXT - 2);
    const text = old.slice(drop) + chunk;
    this.source = { file, text, base: base + drop, chunk: old.length - drop, ending, next: undefined };
    this.pos -= drop;
    this.start -= drop;
    this.reached -= drop;
    const countedTooSoon = col === 1 && this.start > 0 && text.startsWith('\r\n', this.start - 1);
    this.lines = new Locator(text, this.start, countedTooSoon ? line - 1 : line, col);
  }
}
