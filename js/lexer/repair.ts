// Explains unmatched text by running scanner.wasm on made-up text, as core/internal/lexerr does.
import { ENDING_END, ENDING_MORE, KIND_UNMATCHED, KIND_VIRTUAL, STATUS_STARVED } from '../scan/constants.js';
import { adjusted } from '../scan/image.js';
import { Machine } from '../scan/machine.js';
import type { Program } from '../scan/program.js';

/** Bounds on the work, in units. */
const LONGEST_REPAIRED = 16;
const SAMPLE = 32;
const REREAD = 256;

/** The characters that a repair may add, in the order that they are tried. */
const ALPHABET =
  '="\'`0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ)]}>/*!#$%&(+,-.:;<?@[\\^_{|~';

const quote = JSON.stringify;

/** Probes have a machine of their own, since taking the scan's would cost it the memo that keeps it linear. */
let spare: { program: Program; machine: Machine } | undefined;

/** Bad text, which lies at `from` to `to`, with or without its neighbours. */
interface Stretch {
  chars: string[];
  from: number;
  to: number;
}

type Repair = [how: string, result: string] | undefined;

const splice = ({ chars }: Stretch, i: number, n: number, other: string): string =>
  chars.slice(0, i).join('') + other + chars.slice(i + n).join('');

export interface Unclosed {
  /** In the run of bad text. */
  opener: number;
  message: string;
  hint: string;
}

/** Runs a table in the mode where a match failed. */
export class Probe {
  private readonly machine: Machine;
  private readonly atLineStart: Uint8Array;
  private readonly inLine: Uint8Array;

  constructor(
    private readonly program: Program,
    mode: number,
  ) {
    if (spare?.program !== program) spare = { program, machine: new Machine(program.description) };
    this.machine = spare.machine;
    this.atLineStart = adjusted(undefined, { mode });
    this.inLine = adjusted(undefined, { mode, before: ' ' });
  }

  private step(text: string, ending: number, image = this.atLineStart): number {
    const { machine } = this;
    machine.restore(image);
    machine.begin(text, ending);
    const status = machine.wasm.step(0);
    machine.refresh();
    return status;
  }

  private isOpen(text: string): boolean {
    return this.step(text, ENDING_MORE) === STATUS_STARVED;
  }

  /** If one rule, which is not an error, takes all of a text, returns the first type that it gives, or `''`. */
  private whole(text: string): string | undefined {
    const { machine } = this;
    this.step(text, ENDING_END);
    let first = '';
    for (let i = 0; i < machine.count; i++) {
      const { type, flags, unmatched, properties } = this.program.kinds[machine.kinds[i]!]!;
      if (unmatched || properties.error || properties.unclosed) return undefined;
      if (!(flags & KIND_VIRTUAL)) first ||= type;
    }
    return machine.pos === machine.size ? first : undefined;
  }

  /**
   * Looks in bad text, from `start` to `end`, for where a rule began that then ran into the end of the line or input.
   * `read` gives some of the text from an index on. Text before `seen.reach` has been read by an earlier search.
   */
  findUnclosed(
    read: (index: number) => string,
    start: number,
    end: number,
    seen: { reach: number },
  ): Unclosed | undefined {
    const { machine } = this;
    for (let opener = start, first = ''; opener < end; opener += first.length) {
      first = String.fromCodePoint(read(opener).codePointAt(0)!);
      const image = /^[\r\n]|^$/.test(read(opener - 1)) ? this.atLineStart : this.inLine;
      let state = this.step(first, ENDING_MORE, image) === STATUS_STARVED ? machine.waiting : 0;
      const most = opener < seen.reach ? opener + REREAD : Number.POSITIVE_INFINITY;
      let sample = first;
      for (let at = opener + first.length; state && at < most; ) {
        const piece = /^[\r\n]|^[^\r\n]*/.exec(read(at))![0];
        machine.begin(piece, ENDING_MORE);
        state = piece ? machine.wasm.wait(state) : 0;
        if (!state && /^[\r\n]?$/.test(piece)) {
          const found = this.explain(sample.slice(0, SAMPLE), piece ? 'line' : 'input');
          return found && { opener, ...found };
        }
        if (sample.length < SAMPLE) sample += piece;
        at += piece.length;
        if (state) seen.reach = Math.max(seen.reach, at);
      }
    }
    return undefined;
  }

  /** Gives undefined for a rule that was not in the midst of free text, such as the first half of an operator. */
  private explain(sample: string, where: string): Omit<Unclosed, 'opener'> | undefined {
    const open = `${sample}nnnnnnnn`;
    if (!this.isOpen(open)) return undefined;
    this.step(open, ENDING_END);
    if (!this.machine.count || this.machine.kinds[0] !== KIND_UNMATCHED) return undefined;
    const mirror = [...sample.slice(0, 4)].map((c) => ')]}>'['([{<'.indexOf(c)] ?? c);
    const mirrors = mirror.map((_, i) =>
      mirror
        .slice(0, i + 1)
        .reverse()
        .join(''),
    );
    const closer = [...mirrors, '-->', ...ALPHABET].find((end) => this.whole(open + end) !== undefined);
    const what = closer ? this.whole(open + closer)!.split('.')[0] || 'comment' : 'text';
    return {
      message: `this ${what} is not closed before the end of the ${where}`,
      hint: closer ? `close it with ${quote(closer)}` : '',
    };
  }

  /** Looks for one edit that makes bad text a token. It prefers those that lose no character, and then the longest token. */
  suggest(previous: string, bad: string, next: string): string {
    if (bad.length > LONGEST_REPAIRED) return '';
    const before = previous.length > LONGEST_REPAIRED ? '' : previous;
    const after = next.length > LONGEST_REPAIRED || !this.whole(next) ? '' : next;
    const stretches: Stretch[] = [];
    for (const left of new Set([before, ''])) {
      for (const right of new Set([after, ''])) {
        const from = [...left].length;
        stretches.push({ chars: [...left, ...bad, ...right], from, to: from + [...bad].length });
      }
    }
    for (const edit of [this.swap, this.insert, this.remove, this.replace]) {
      for (const stretch of stretches) {
        const repair = edit.call(this, stretch);
        if (repair) return `${repair[0]} gives ${quote(repair[1])}`;
      }
    }
    return '';
  }

  private swap(s: Stretch): Repair {
    for (let i = Math.max(0, s.from - 1); i < Math.min(s.to, s.chars.length - 1); i++) {
      const [a, b] = [s.chars[i]!, s.chars[i + 1]!];
      const result = splice(s, i, 2, b + a);
      if (a !== b && this.whole(result)) return [`swapping ${quote(a)} and ${quote(b)}`, result];
    }
    return undefined;
  }

  private insert(s: Stretch): Repair {
    for (let i = s.chars.length; i >= s.from; i--) {
      const added = this.fill(s, i, 0);
      if (added) return [`inserting ${quote(added)}`, splice(s, i, 0, added)];
    }
    return undefined;
  }

  private remove(s: Stretch): Repair {
    for (let i = s.from; i < s.to; i++) {
      const result = splice(s, i, 1, '');
      if (this.whole(result)) return [`deleting ${quote(s.chars[i])}`, result];
    }
    return undefined;
  }

  private replace(s: Stretch): Repair {
    // A lone character could become any token of one character, which tells nothing.
    for (let i = s.from; i < s.to && s.chars.length > 1; i++) {
      const added = this.fill(s, i, 1);
      if (added) return [`replacing ${quote(s.chars[i])} with ${quote(added)}`, splice(s, i, 1, added)];
    }
    return undefined;
  }

  /** Looks for a character to stand in place of `n` at `i`. */
  private fill({ chars }: Stretch, i: number, n: number): string | undefined {
    const [head, tail] = [chars.slice(0, i).join(''), chars.slice(i + n).join('')];
    return this.isOpen(head) ? [...ALPHABET].find((added) => this.whole(head + added + tail)) : undefined;
  }
}
