// Takes a stream's chunks, split anywhere, and holds the text that is not yet in a finished span.

import type { Program } from '../../bridge/program.js';
import { type Place, Stretch } from '../lines.js';
import { endingOf, ORIGIN, type Step, step } from './checkpoint.js';

/** Text, or its UTF-8. */
export type Chunk = string | Uint8Array | ArrayBuffer;

export interface FeedOptions {
  /** The most UTF-16 units that may wait for a token to end. The default is 64 × 2²⁰. */
  tokenLength?: number;
}

const DEFAULT_TOKEN_LENGTH = 64 << 20;

export class Feed {
  checkpoint = ORIGIN;

  /** The text that lags. The unit before it is kept too: a CR ends a line only if no LF follows, and errors look behind. */
  private source = '';
  private origin: Place = { start: 0, line: 1, col: 1 };
  /** A last unit that cannot be scanned until the next is known. */
  private held = '';
  private decoder: InstanceType<typeof TextDecoder> | undefined;
  private failure: Error | undefined;
  private readonly tokenLength: number;

  /** With `holdsCR`, a CR is not scanned until it is known whether LF follows. */
  constructor(
    readonly program: Program,
    { tokenLength = DEFAULT_TOKEN_LENGTH }: FeedOptions,
    private readonly holdsCR = false,
  ) {
    if (typeof tokenLength !== 'number' || !(tokenLength > 0))
      throw new RangeError(`munchlex: tokenLength must be a positive number, not ${String(tokenLength)}`);
    this.tokenLength = tokenLength;
  }

  /** Scans a chunk. Returns the spans that it finishes, and their text. */
  write(chunk: Chunk, isLast: boolean): [taken: Step, text: Stretch] {
    if (this.failure) throw this.failure;
    const [piece, taken] = this.scan(this.held + this.decode(chunk, isLast), isLast);
    const skip = this.source.length - this.checkpoint.lag;
    const { end, length } = taken.records;
    this.checkpoint = taken.after;
    this.source += piece;
    const text = new Stretch(this.source, this.origin, skip);
    if (end) this.drop(skip + end);
    if (isLast) this.failure = new Error('munchlex: the stream has ended');
    else if (taken.after.lag > this.tokenLength) {
      this.failure = this.tooLong();
      // What came before the long token is still given. The next call throws.
      if (!length) throw this.failure;
    }
    return [taken, text];
  }

  private decode(chunk: Chunk, isLast: boolean): string {
    if (typeof chunk === 'string')
      return this.decoder && (chunk || isLast) ? this.decoder.decode() + chunk : chunk;
    if (!ArrayBuffer.isView(chunk) && !(chunk instanceof ArrayBuffer)) {
      const what = chunk === null ? 'null' : typeof chunk;
      throw new TypeError(`munchlex: a chunk must be a string or bytes, not ${what}`);
    }
    this.decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
    return this.decoder.decode(chunk, { stream: !isLast });
  }

  private scan(text: string, isLast: boolean): [piece: string, taken: Step] {
    const last = isLast ? 0 : text.charCodeAt(text.length - 1);
    this.held = '';
    if (last >> 10 !== 0x36 && !(last === 13 && this.holdsCR)) {
      const taken = step(this.program, this.checkpoint, text, endingOf(isLast));
      const { ends, length, end } = taken.records;
      // The line of an empty token after a CR depends on whether LF follows.
      if (last !== 13 || taken.after.lag || ends[length - 2] !== end) return [text, taken];
    }
    this.held = text.slice(-1);
    const piece = text.slice(0, -1);
    return [piece, step(this.program, this.checkpoint, piece, endingOf(false))];
  }

  private locate(offset: number): Place {
    return new Stretch(this.source, this.origin).locate(offset);
  }

  private drop(length: number): void {
    const cut = length - 1;
    this.origin = this.locate(cut);
    this.source = this.source.slice(cut);
  }

  private tooLong(): Error {
    const { line, col } = this.locate(this.source.length - this.checkpoint.lag);
    return new RangeError(
      `munchlex: the token at line ${line}, column ${col} is too long (the tokenLength limit is ${this.tokenLength})`,
    );
  }
}
