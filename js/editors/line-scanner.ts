// A short cut for the common line of code, where the general driver's set-up would cost more than the scan.

import type { Checkpoint } from '../incremental/checkpoint.js';
import {
  ENDING_MORE,
  IMAGE_USED,
  KIND_UNMATCHED,
  REPORT_SIZE,
  STACK_PAGE,
  STATUS_STARVED,
} from '../scan/constants.js';
import type { Image, Machine } from '../scan/machine.js';
import type { Program } from '../scan/program.js';
import { START } from '../scan/state.js';

/** Beyond this, a TextEncoder is quicker than a loop. */
const LONGEST_LINE = 1024;

/** Bounds on the checkpoints that are kept for sharing. */
const MOST_SHARED = 4096;
const LARGEST_SHARED = 1024;

export class LineScanner {
  /** By hash. Lines end in few distinct states, and sharing them spares the collector. */
  private readonly shared = new Map<number, { checkpoint: Checkpoint; words: Uint32Array }>();
  /** Where the last line left the machine. It is still there if it has had no other input. */
  private last: Checkpoint | undefined;
  private machine: Machine | undefined;
  private generation = 0;

  /**
   * Does what `step` does for a line and an LF, and leaves the records in the machine. It gives up,
   * and returns undefined, unless the line is short, is ASCII, and leaves no more than the LF undecided.
   */
  scan({ machine, coversAll }: Program, before: Checkpoint, line: string): Checkpoint | undefined {
    const size = before.lag + line.length + 1;
    if (!coversAll || before.open || size > LONGEST_LINE) return undefined;
    if (before !== this.last || machine !== this.machine || machine.generation !== this.generation)
      machine.restore(before.scan.image);
    this.last = undefined;
    this.machine = machine;
    machine.release();
    const input = machine.wasm.borrow(size + 1);
    machine.refresh();
    const { bytes } = machine;
    if ((copy(before.scan.pending, bytes, input) | copy(line, bytes, input + before.lag)) > 0x7f)
      return undefined;
    bytes[input + size - 1] = 10;
    machine.beginAt(input, input + size, ENDING_MORE);
    this.generation = machine.generation;
    if (machine.run(0) !== STATUS_STARVED) return undefined;
    const lag = size - machine.pos;
    if (lag > 1 || (machine.count && machine.kinds[machine.count - 1] === KIND_UNMATCHED)) return undefined;
    this.last = this.checkpointOf(machine, lag);
    return this.last;
  }

  private checkpointOf(machine: Machine, lag: number): Checkpoint {
    const address = machine.viewImage();
    const withImage = (image: Image): Checkpoint => ({
      scan: { ...START, image, pending: lag ? '\n' : '' },
      open: undefined,
      lag,
    });
    if (machine.report(address + IMAGE_USED) >= STACK_PAGE) return withImage(machine.save());
    const first = address >> 2;
    const count = machine.report(REPORT_SIZE) >> 2;
    const { words } = machine;
    let hash = lag;
    for (let i = 0; i < count; i++) hash = Math.imul(hash ^ words[first + i]!, 16777619) ^ (hash >>> 15);
    // Small integers make quicker keys.
    hash &= 0x3fffffff;

    const known = this.shared.get(hash);
    if (known?.words.length === count && known.checkpoint.lag === lag) {
      let same = 0;
      while (same < count && known.words[same] === words[first + same]) same++;
      if (same === count) return known.checkpoint;
    }
    const own = words.slice(first, first + count);
    const checkpoint = withImage(new Uint8Array(own.buffer));
    if (this.shared.size === MOST_SHARED) this.shared.clear();
    if (own.byteLength <= LARGEST_SHARED) this.shared.set(hash, { checkpoint, words: own });
    return checkpoint;
  }
}

/** Copies units as bytes, and returns all their bits together. */
function copy(text: string, bytes: Uint8Array, at: number): number {
  let all = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    all |= unit;
    bytes[at + i] = unit;
  }
  return all;
}
