// Runs a table on made-up text, to learn why real text did not match. It mirrors core/internal/lexerr.
import {
  ENDING_END,
  ENDING_MORE,
  KIND_UNMATCHED,
  KIND_VIRTUAL,
  REPORT_WAITING,
  STATUS_STARVED,
} from '../../bridge/constants.js';
import { adjusted, Matcher } from '../../bridge/matcher.js';
import type { Program } from '../../bridge/program.js';

/** Bounds on the work, in units: of an open string's start, and of text that an earlier search has read. */
const SAMPLE = 32;
const REREAD = 256;

/** Text is read in pieces. A line break is one by itself, to show whether it is what ends a rule. */
const PIECE = /^[\r\n]|^[^\r\n]{0,64}/u;

/** The characters that may close a string or repair a token, in the order that they are tried. */
export const ALPHABET =
  '="\'`0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ)]}>/*!#$%&(+,-.:;<?@[\\^_{|~';

export interface Unclosed {
  /** In the run of bad text. */
  opener: number;
  message: string;
  hint: string;
}

/** Bad text, from `start` to `end`, and what follows it. `slice` also gives the character before, at -1. */
export interface BadText {
  start: number;
  end: number;
  slice(from: number, to: number): string;
  /** How far searches have read. It keeps them linear. */
  reach: number;
}

/** Runs a table in the mode where a match failed. */
export class Probe {
  constructor(
    private readonly program: Program,
    private readonly mode: number,
  ) {}

  /** Makes one match, and gives the machine's status. */
  private step(text: string, ending: number, before?: string): [Matcher, status: number] {
    const image = adjusted(this.program, undefined, { mode: this.mode, before });
    const matcher = new Matcher(this.program, image, text, ending);
    const status = matcher.machine.wasm.step(0);
    matcher.machine.refresh();
    return [matcher, status];
  }

  protected isOpen(text: string): boolean {
    return this.step(text, ENDING_MORE)[1] === STATUS_STARVED;
  }

  /** If one rule, which is not an error, takes all of a text, returns the first type that it gives, or `''`. */
  protected whole(text: string): string | undefined {
    const [matcher] = this.step(text, ENDING_END);
    let first = '';
    for (let i = 0; i < matcher.count; i++) {
      const { type, flags, unmatched, properties } = this.program.kinds[matcher.kindAt(i)]!;
      if (unmatched || properties.error || properties.unclosed) return undefined;
      if (!(flags & KIND_VIRTUAL)) first ||= type;
    }
    return matcher.from + matcher.pos === matcher.to ? first : undefined;
  }

  /** Looks in bad text for where a rule began that then ran into the end of the line or input. */
  findUnclosed(text: BadText): Unclosed | undefined {
    for (let opener = text.start, first = ''; opener < text.end; opener += first.length) {
      first = String.fromCodePoint(text.slice(opener, opener + 2).codePointAt(0)!);
      const [matcher, status] = this.step(first, ENDING_MORE, text.slice(opener - 1, opener));
      let state = status === STATUS_STARVED ? matcher.machine.word(REPORT_WAITING) : 0;
      const most = opener < text.reach ? opener + REREAD : Infinity;
      let sample = first;
      for (let at = opener + first.length; state && at < most; ) {
        const piece = PIECE.exec(text.slice(at, at + 128))![0];
        matcher.begin(piece, ENDING_MORE);
        state = piece ? matcher.machine.wasm.wait(state) : 0;
        if (!state && /^[\r\n]?$/.test(piece)) {
          const found = this.explain([...sample].slice(0, SAMPLE).join(''), piece ? 'line' : 'input');
          return found && { opener, ...found };
        }
        if (sample.length < SAMPLE) sample += piece;
        at += piece.length;
        if (state) text.reach = Math.max(text.reach, at);
      }
    }
    return undefined;
  }

  /** Gives undefined for a rule that was not in the midst of free text, such as the first half of an operator. */
  private explain(sample: string, where: string): Omit<Unclosed, 'opener'> | undefined {
    const open = `${sample}nnnnnnnn`;
    if (!this.isOpen(open)) return undefined;
    const [matcher] = this.step(open, ENDING_END);
    if (!matcher.count || matcher.kindAt(0) !== KIND_UNMATCHED) return undefined;
    const mirror = [...sample.slice(0, 4)].map((c) => ')]}>'['([{<'.indexOf(c)] ?? c).reverse();
    const mirrors = mirror.map((_, i) => mirror.slice(-i - 1).join(''));
    const closer = [...mirrors, '-->', ...ALPHABET].find((end) => this.whole(open + end) !== undefined);
    const what = closer ? this.whole(open + closer)!.split('.')[0] || 'comment' : 'text';
    return {
      message: `this ${what} is not closed before the end of the ${where}`,
      hint: closer ? `close it with ${JSON.stringify(closer)}` : '',
    };
  }
}
