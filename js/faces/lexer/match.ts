// What an action can do to its match.
import type { Span } from '../errors/finder.js';
import type { Cursor } from './cursor.js';
import type { InputSource, LexerToken } from './token.js';

/** The lexer, as far as a match needs it. */
export interface Host {
  setMode(name: string): void;
}

export interface EditedSpan extends Span<InputSource> {
  /** The source's units that end the text, with nothing from unput among them. */
  tail: number;
  /** How much of the text was held from earlier matches. */
  held: number;
}

/** The controls that an action gets. They last only for the call. */
export interface Controls {
  /** Gives no token. */
  skip(): void;
  /** Reports a lexical error at the match. The token is still given. */
  error(message: string): void;
  /** Replaces the mode. */
  begin(mode: string): void;
  /** Keeps the first `n` units of the text, or if `n` is negative all but the last `-n`. The rest is scanned again. */
  less(n: number): void;
  /** Gives no token, and keeps the text as the start of the next. */
  more(): void;
  /** Gives no token, and takes the next best match. Changes of mode stay made. */
  reject(): void;
  /** Takes the next character away from the scanner. It gives `''` at the end of the present input. */
  input(): string;
  /** Has text scanned next, before what earlier calls have put back. */
  unput(text: string): void;
  /** Ends the scan after this match. */
  stop(): void;
}

/** What can be done to a span: nothing, anything but a rejection, or anything. */
export type Freedom = 'fixed' | 'movable' | 'whole';

export class Edit implements Controls {
  /** What `input` has taken, of which `takenLength` units are from the source. */
  taken = '';
  takenLength = 0;
  held = false;
  rejected = false;
  stopped = false;
  /** The action is one that its rule, with needs-host, was waiting for. */
  lifts = false;

  /** Units that `unput` has added and `input` has not taken again. */
  private added = 0;
  private cut = false;
  private hasExpired = false;

  constructor(
    readonly lexer: Host,
    private readonly cursor: Cursor,
    private readonly span: EditedSpan,
    private readonly token: LexerToken,
    private readonly freedom: Freedom,
    private readonly report: (message: string) => void,
  ) {}

  get moved(): boolean {
    return this.cut || !!this.taken || this.added > 0;
  }

  /** The last character that stays consumed. */
  get last(): string {
    return (this.taken || this.span.text).slice(-1);
  }

  /** Call this when the action has returned. The scan then moves on, and the match can no longer be changed. */
  expire(): void {
    this.hasExpired = true;
  }

  private mustBeLive(method: string): void {
    if (this.hasExpired)
      throw new Error(`munchlex: match.${method} cannot be called after the action has returned`);
  }

  private may(method: string): boolean {
    this.mustBeLive(method);
    if (this.freedom === 'fixed')
      this.error(`${method} does not apply in an embedded language, or in a rule that rejects`);
    return this.freedom !== 'fixed';
  }

  // A property, so that an action may take it out of the match.
  readonly error = (message: string): void => {
    this.mustBeLive('error');
    this.report(message);
  };

  skip(): void {
    this.mustBeLive('skip');
    this.token.type = '';
  }

  begin(mode: string): void {
    this.mustBeLive('begin');
    this.lexer.setMode(mode);
  }

  less(n: number): void {
    const { span, token } = this;
    if (!this.may('less')) return;
    let keep = span.text.slice(0, n).length;
    if (keep && span.text.codePointAt(keep - 1)! > 0xffff) keep--;
    // Held text can be scanned again where it stands, unless unput has had a hand in it.
    if (keep < span.held && (span.text.length - keep > span.tail || this.cursor.unput)) keep = span.held;
    const back = span.text.slice(keep);
    this.giveBack(this.taken, this.takenLength);
    const length = Math.min(back.length, span.tail);
    this.giveBack(back, length);
    this.cut ||= !!back;
    this.taken = '';
    this.takenLength = 0;
    if (token.value === token.text) token.value = span.text.slice(0, keep);
    token.text = span.text = span.text.slice(0, keep);
    span.length -= length;
    span.tail -= length;
    token.end = token.start + span.length;
  }

  /** Returns text whose last `length` units came from the source. They go behind anything that unput has added. */
  private giveBack(text: string, length: number): void {
    const { cursor } = this;
    cursor.pos -= length;
    cursor.unput =
      cursor.unput.slice(0, this.added) +
      text.slice(0, text.length - length) +
      cursor.unput.slice(this.added);
  }

  more(): void {
    this.held = this.may('more');
  }

  reject(): void {
    if (!this.may('reject')) return;
    this.rejected = this.freedom === 'whole';
    if (!this.rejected) this.error("reject applies only at the start of a rule's match");
  }

  input(): string {
    if (!this.may('input')) return '';
    const { cursor } = this;
    const { pos } = cursor;
    const character = cursor.take(cursor.look(2).codePointAt(0)! > 0xffff ? 2 : 1);
    if (this.added) this.added -= character.length;
    else this.taken += character;
    this.takenLength += cursor.pos - pos;
    return character;
  }

  unput(text: string): void {
    if (!this.may('unput') || !text) return;
    const { cursor } = this;
    // What input has just taken keeps its place in the source.
    if (!this.added && this.taken.endsWith(text)) {
      const length = Math.min(text.length, this.takenLength);
      this.giveBack(text, length);
      this.takenLength -= length;
      this.taken = this.taken.slice(0, -text.length);
    } else {
      cursor.unput = text + cursor.unput;
      this.added += text.length;
    }
  }

  stop(): void {
    this.stopped = this.may('stop');
  }
}
