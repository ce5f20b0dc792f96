// Suggests a repair for unmatched text, as core/internal/lexerr does.
import { ALPHABET, Probe } from '../errors/probe.js';
import { quote } from '../errors/quote.js';

/** Bounds, in units, the bad text that a repair is sought for, and each neighbour that it may draw in. */
const LONGEST_REPAIRED = 16;

/** Bad text, which lies at `from` to `to`, with or without its neighbours. */
interface Stretch {
  chars: string[];
  from: number;
  to: number;
}

type Repair = [how: string, result: string] | undefined;

const splice = ({ chars }: Stretch, i: number, n: number, other: string): string =>
  chars.slice(0, i).join('') + other + chars.slice(i + n).join('');

export class Repairer extends Probe {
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

  /** A comment would take any text, and so repairs none. Whatever its type, it is a token that takes further words. */
  private isRepair(text: string): boolean {
    const type = this.whole(text);
    return !!type && !/comment/i.test(type) && this.whole(`${text} n, n`) === undefined;
  }

  private swap(s: Stretch): Repair {
    for (let i = Math.max(0, s.from - 1); i < Math.min(s.to, s.chars.length - 1); i++) {
      const [a, b] = [s.chars[i]!, s.chars[i + 1]!];
      const result = splice(s, i, 2, b + a);
      if (a !== b && this.isRepair(result)) return [`swapping ${quote(a)} and ${quote(b)}`, result];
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
      if (this.isRepair(result)) return [`deleting ${quote(s.chars[i]!)}`, result];
    }
    return undefined;
  }

  private replace(s: Stretch): Repair {
    // A lone character could become any token of one character, which tells nothing.
    for (let i = s.from; i < s.to && s.chars.length > 1; i++) {
      const added = this.fill(s, i, 1);
      if (added) return [`replacing ${quote(s.chars[i]!)} with ${quote(added)}`, splice(s, i, 1, added)];
    }
    return undefined;
  }

  /** Looks for a character to stand in place of `n` at `i`. */
  private fill({ chars }: Stretch, i: number, n: number): string | undefined {
    const [head, tail] = [chars.slice(0, i).join(''), chars.slice(i + n).join('')];
    return this.isOpen(head) ? [...ALPHABET].find((added) => this.isRepair(head + added + tail)) : undefined;
  }
}
