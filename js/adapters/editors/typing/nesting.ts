// Pairs brackets and tags. Pieces that lie between are passed over by their unpaired marks, which are few.
import { countPassing } from '../../../faces/incremental/search.js';
import { closes, endsStartTag, isElement, type Mark, marksOf } from './marks.js';
import type { ScannedText } from './scanned-text.js';

/** An open bracket or element, with those around it. */
export interface Opener {
  readonly from: number;
  readonly to: number;
  readonly key: string;
  readonly mayStayOpen?: boolean;
  readonly parent: Opener | undefined;
}

/** A closer also closes what was left open inside its pair. The bound keeps stray closers cheap. */
const MOST_LEFT_OPEN = 256;

export class Nesting {
  /** What is open at the start of each piece, as far as has been needed. */
  private readonly entering: (Opener | undefined)[] = [undefined];
  /** By piece, what is open after each of its marks. */
  private readonly detail = new Map<number, (Opener | undefined)[]>();
  /** From the start of an opener to that of its closer, or to undefined if it was left open inside a pair. */
  private readonly closers = new Map<number, number | undefined>();

  constructor(private readonly text: ScannedText) {}

  /** The innermost opener that is open at an offset. */
  openAt(pos: number): Opener | undefined {
    const piece = this.text.pieceAt(pos);
    const origin = this.text.originOf(piece);
    const passed = countPassing(marksOf(this.text, piece).all, ({ to }) => origin + to <= pos);
    return passed ? this.detailOf(piece)[passed - 1] : this.enter(piece);
  }

  /** The opener that the mark which starts at an offset belongs with: the one it closes, or whose start tag it ends. */
  endedAt(pos: number): Opener | undefined {
    // The name in an end tag may be finished by the next piece.
    for (const piece of new Set([this.text.pieceAt(pos), this.text.pieceAt(pos + 2)])) {
      const origin = this.text.originOf(piece);
      const { all } = marksOf(this.text, piece);
      const mark = all[countPassing(all, ({ from }) => origin + from < pos)];
      if (!mark || mark.opens || origin + mark.from !== pos) continue;
      const open = this.openAt(pos);
      return endsStartTag(mark.key) && open && isElement(open.key) ? open : partnerOf(mark, open);
    }
    return undefined;
  }

  /** Where an opener's closer starts, if it has one in the text that has been scanned. */
  closerOf({ from, to }: Opener): number | undefined {
    this.detailOf(this.text.pieceAt(to - 1));
    this.detailOf(this.text.pieceAt(to));
    while (!this.closers.has(from) && this.entering.length <= this.text.pieces.length)
      this.enter(this.entering.length);
    return this.closers.get(from);
  }

  private enter(piece: number): Opener | undefined {
    const { entering } = this;
    for (let i = entering.length - 1; i < piece; i++) {
      const origin = this.text.originOf(i);
      let open = entering[i];
      for (const mark of marksOf(this.text, i).unpaired) open = this.pass(mark, origin, open);
      entering.push(open);
    }
    return entering[piece];
  }

  private detailOf(piece: number): (Opener | undefined)[] {
    let detail = this.detail.get(piece);
    if (!detail) {
      const origin = this.text.originOf(piece);
      let open = this.enter(piece);
      detail = [];
      for (const mark of marksOf(this.text, piece).all) {
        open = this.pass(mark, origin, open);
        detail.push(open);
      }
      this.detail.set(piece, detail);
    }
    return detail;
  }

  /** Returns what is open after a mark. */
  private pass(mark: Mark, origin: number, open: Opener | undefined): Opener | undefined {
    const { from, to, key, mayStayOpen } = mark;
    if (mark.opens) return { from: origin + from, to: origin + to, key, mayStayOpen, parent: open };
    const partner = partnerOf(mark, open);
    if (!partner) return open;
    for (let left = open!; left !== partner; left = left.parent!) this.closers.set(left.from, undefined);
    this.closers.set(partner.from, origin + from);
    return partner.parent;
  }
}

function partnerOf({ key, siblings }: Mark, innermost: Opener | undefined): Opener | undefined {
  if (siblings) {
    for (let open = innermost; open?.mayStayOpen; open = open.parent)
      if (siblings.includes(open.key)) return open;
    return undefined;
  }
  let reach = endsStartTag(key) ? 1 : MOST_LEFT_OPEN;
  for (let open = innermost; open && reach--; open = open.parent) if (closes(key, open.key)) return open;
  return undefined;
}
