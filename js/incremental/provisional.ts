// Gives likely types to text that is not decided yet.

import { ENDING_CUT, ENDING_MORE, KIND_MORE, PATH_BEFORE, PATH_BYTE } from '../scan/constants.js';
import type { Program } from '../scan/program.js';
import type { Records } from '../scan/records.js';
import type { ScanState } from '../scan/state.js';
import { decoder } from '../text/bytes.js';
import { type Checkpoint, joinSpans, step } from './checkpoint.js';
import { countPassing } from './search.js';

/**
 * Returns a record for each span of a checkpoint's lag. It scans as if an open token were closed straight away,
 * or failing that, as if the text stopped there.
 */
export function provisional(program: Program, at: Checkpoint): Records {
  const closing = closingText(program, at.scan) || (at.open ? afterHeldText(program, at) : '');
  if (closing) {
    const records = joinSpans(step(program, at, closing, ENDING_CUT).records);
    let last = 0;
    while (records.ends[last]! < at.lag) last++;
    // If no token crosses into the invented text, it only served as lookahead, which is too bold a guess.
    if (last < records.length && records.ends[last]! > at.lag) {
      records.ends[last] = at.lag;
      records.length = last + 1;
      return records;
    }
  }
  return joinSpans(step(program, at, '', ENDING_CUT).records);
}

/** Scans on from a checkpoint, and returns the kind and the length of the span that the text most likely ends in. */
export function likelySpan(
  program: Program,
  before: Checkpoint,
  text: string,
): { kind: number; length: number } {
  const { records, after } = step(program, before, text, ENDING_MORE);
  const { ends, kinds, length, end } = after.lag ? provisional(program, after) : joinSpans(records);
  // Empty spans may follow the one that is wanted.
  const last = countPassing(ends, (each) => each < end, length);
  return length
    ? { kind: kinds[last]!, length: end - (last && ends[last - 1]!) }
    : { kind: program.unscanned, length: 0 };
}

/** By program, and then by waiting state. */
const closings = new WeakMap<Program, Map<number, string>>();

/** An embedded language's open token starts sooner than its host's, so it comes first. */
function closingText(program: Program, { language, inner, waiting }: ScanState): string {
  const embedded = language && inner && closingText(language, inner);
  if (embedded || !waiting) return embedded || '';
  const known = closings.get(program) ?? new Map<number, string>();
  closings.set(program, known);
  if (!known.has(waiting)) known.set(waiting, shortestEnd(program, waiting));
  return known.get(waiting)!;
}

function afterHeldText(program: Program, { scan, open }: Checkpoint): string {
  if (!(program.kinds[open!.kind]!.flags & KIND_MORE)) return '';
  if (open!.kind > program.unscanned && scan.language && scan.inner) {
    scan.language.machine.restore(scan.inner.image);
    return shortestEnd(scan.language, 0);
  }
  program.machine.restore(scan.image);
  return shortestEnd(program, 0);
}

/** Reads the path that wasm/scanner/guess.wat finds. */
function shortestEnd({ machine }: Program, state: number): string {
  const bytes: number[] = [];
  let step = machine.wasm.guess(state);
  machine.refresh();
  for (; step && machine.report(step + PATH_BEFORE); step = machine.report(step + PATH_BEFORE))
    bytes.push(machine.report(step + PATH_BYTE));
  return decoder.decode(Uint8Array.from(bytes.reverse()));
}
