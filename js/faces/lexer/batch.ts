// The matches in one window of a text, and the way to the place where they start.

import { STATUS_DONE, STATUS_GOING } from '../../bridge/constants.js';
import type { Image } from '../../bridge/image.js';
import type { List } from '../../bridge/list.js';

/** What is left to scan: `unput`, and then `text` from `pos` on. */
export interface Input {
  readonly unput: string;
  readonly text: string;
  readonly pos: number;
  readonly ending: number;
}

/** The records of one match, with their lengths in units. A rejection is one more record. */
export interface Step {
  readonly status: number;
  readonly kinds: readonly number[];
  readonly lengths: readonly number[];
  /** The mode that follows. It is there for unmatched text, and for records that end the scan. */
  readonly mode?: number;
}

export type Move = 'goto' | 'push' | 'pop';

/** Something that the machine is to do again: so many steps, a change of mode, or a rejection. */
export type Deed = readonly [what: Move | 'step' | 'reject', argument: number];

/** Leads to a place: take up `image`, begin a window of `size` units of the input, and repeat the `history`. */
export interface Route {
  readonly image: Image | undefined;
  readonly carry: Uint8Array | undefined;
  readonly input: Input;
  readonly size: number;
  readonly history: List<Deed> | undefined;
}

/** The tags of matches that are more than one record of some rule's. Those from FIRST_STEP on count in `steps`. */
export const ENDED = 0x10000;
const FIRST_STEP = ENDED + 1;

const ended: Step = { status: STATUS_DONE, kinds: [], lengths: [] };

/** An array costs more than scanning a line, so batches take their parts of a shared one, which is never reused. */
const POOL = 4096;
let pool = new Int32Array();
let pooled = 0;

/** The matches in one window. It does not change once it is made, so saved places share it. */
export class Batch {
  /**
   * From `from` to `to`, two numbers for each match: a tag, and the index in the text of its end.
   * Most matches are one record, and have its kind for a tag.
   */
  entries = pool;
  from = pooled;
  to = pooled;
  /** The index in the text at which the first match starts. */
  start = 0;
  private steps: Step[] | undefined = undefined;

  constructor(
    readonly route: Route,
    /** Leads to the place after the last match. It is left out at the end of the scan. */
    public next?: Route,
  ) {}

  /** Makes room for more matches, and returns where they go. Only the newest batch can grow. */
  grow(count: number): number {
    if (this.to + 2 * count > this.entries.length) this.moveToNewArray(count);
    const index = this.to;
    this.to += 2 * count;
    if (this.entries === pool) pooled = this.to;
    return index;
  }

  private moveToNewArray(count: number): void {
    const old = this.entries.subarray(this.from, this.to);
    this.entries = new Int32Array(Math.max(POOL, 2 * old.length + 3 * count));
    this.entries.set(old);
    this.from = 0;
    this.to = old.length;
    // A very large one must go when its batch does.
    if (this.entries.length <= 4 * POOL) pool = this.entries;
  }

  add(match: number | Step, end: number): void {
    const index = this.grow(1);
    if (typeof match !== 'number') this.steps ??= [];
    this.entries[index] = typeof match === 'number' ? match : FIRST_STEP + this.steps!.push(match) - 1;
    this.entries[index + 1] = end;
  }

  startAt(index: number): number {
    return index > this.from ? this.entries[index - 1]! : this.start;
  }

  stepAt(index: number): Step {
    const tag = this.entries[index]!;
    if (tag >= ENDED) return tag === ENDED ? ended : this.steps![tag - FIRST_STEP]!;
    return { status: STATUS_GOING, kinds: [tag], lengths: [this.entries[index + 1]! - this.startAt(index)] };
  }
}
