// Gives likely types to text that is not decided yet.

import { decoder } from '../../bridge/bytes.js';
import {
  ENDING_CUT,
  ENDING_MORE,
  IMAGE_OPEN_TRAITS,
  OP_HOLD,
  RULE_CODES,
  SCAN_FEEDS,
  SCAN_FIRST_KIND,
  SCAN_MODE,
  SCAN_WAITING,
  STATE_LIST,
  TRAIT_HELD,
} from '../../bridge/constants.js';
import { restore, scansIn } from '../../bridge/image.js';
import { type List, pushed, toArray } from '../../bridge/list.js';
import type { Machine } from '../../bridge/machine.js';
import type { Program } from '../../bridge/program.js';
import type { Records } from '../../bridge/records.js';
import { type Checkpoint, step } from './checkpoint.js';
import { countPassing } from './search.js';

/**
 * Returns the spans of a checkpoint's lag. It scans as if an open token were closed straight away,
 * or failing that, as if the text stopped there.
 */
export function provisional(program: Program, at: Checkpoint): Records {
  const closing = closingText(program, at);
  if (closing) {
    const { records } = step(program, at, closing, ENDING_CUT);
    const last = countPassing(records.ends, (end) => end < at.lag, records.length);
    // If no token crosses into the invented text, it only served as lookahead, which is too bold a guess.
    if (last < records.length && records.ends[last]! > at.lag) {
      records.ends[last] = at.lag;
      records.length = last + 1;
      return records;
    }
  }
  return step(program, at, '', ENDING_CUT).records;
}

/** Scans on from a checkpoint, and returns the kind and the length of the span that the text most likely ends in. */
export function likelySpan(
  program: Program,
  before: Checkpoint,
  text: string,
): { kind: number; length: number } {
  const { records, after } = step(program, before, text, ENDING_MORE);
  const { ends, kinds, length, end } = after.lag ? provisional(program, after) : records;
  // Empty spans may follow the one that is wanted.
  const last = countPassing(ends, (each) => each < end, length);
  return length
    ? { kind: kinds[last]!, length: end - (last && ends[last - 1]!) }
    : { kind: program.unscanned, length: 0 };
}

/** By outermost language, and then by the first kind of the waiting language and its state. */
const closings = new WeakMap<Program, Map<string, string>>();

/** An embedded language's open token starts sooner than its host's, so it comes first. */
function closingText(program: Program, { image }: Checkpoint): string {
  const machine = restore(program.table, image);
  const scans = scansIn(machine);
  const known = closings.get(program) ?? new Map<string, string>();
  closings.set(program, known);
  for (const scan of [...scans].reverse()) {
    const waiting = machine.word(scan + SCAN_WAITING);
    const key = `${machine.word(scan + SCAN_FIRST_KIND)} ${waiting}`;
    if (waiting && !known.has(key)) known.set(key, shortestEnd(machine, scan, waiting));
    if (known.get(key)) return known.get(key)!;
  }
  const isHeld = image && image.words[IMAGE_OPEN_TRAITS >> 2]! & TRAIT_HELD;
  return isHeld ? shortestEnd(machine, scans.find((scan) => !machine.word(scan + SCAN_FEEDS))!, 0) : '';
}

/**
 * Finds, breadth first, the shortest text that takes a waiting state to one that ends a token.
 * State 0 stands for the start of the scan's mode. Visible characters are tried before line breaks.
 */
function shortestEnd(machine: Machine, scan: number, waiting: number): string {
  const { wasm } = machine;
  wasm.enter(scan);
  const start = waiting ? wasm.state(waiting) : wasm.startOf(machine.word(scan + SCAN_MODE), 0);
  const paths = new Map<number, List<number> | undefined>([[start, undefined]]);
  for (const [state, path] of paths) {
    machine.refresh();
    const list = machine.word(state + STATE_LIST);
    if (list && !(machine.word(machine.word(list) + RULE_CODES) & (1 << OP_HOLD)))
      return decoder.decode(Uint8Array.from(toArray(path)));
    for (let i = 0; i < 256; i++) {
      const byte = (FIRST_VISIBLE + i) % 256;
      const next = wasm.follow(state, byte);
      if (next && !paths.has(next)) paths.set(next, pushed(path, byte));
    }
  }
  return '';
}

const FIRST_VISIBLE = 33;
