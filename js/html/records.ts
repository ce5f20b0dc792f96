// Writes the HTML of a text that has been scanned already.
import { BATCH, ENDS, KINDS } from '../scan/constants.js';
import { type Machine, sharedMachine } from '../scan/machine.js';
import type { Records } from '../scan/records.js';
import type { Layout } from './layout.js';
import { StringWriter } from './writer.js';

/** The records must cover the text, which may have one more character: that shows whether a CR is followed by LF. */
export function recordsToHtml(
  { program, ends, kinds, length }: Records,
  text: string,
  layout: Layout,
): string {
  const machine = sharedMachine();
  const writer = new StringWriter(layout);
  let first = 0;
  do {
    const start = first && ends[first - 1]!;
    const count = Math.min(BATCH, length - first);
    machine.release();
    machine.generation++;
    const from = machine.putText(text.slice(start, count && ends[first + count - 1]! + 1));
    machine.kinds.set(kinds.subarray(first, first + count));
    machine.ends.set(ends.subarray(first, first + count));
    toAddresses(machine, count, start, from);
    first += count;
    if (count) writer.add(program, from, KINDS, ENDS, count);
    writer.flush(first === length);
  } while (first < length);
  program.tidy();
  return writer.result(text);
}

/** Turns the machine's ends from UTF-16 units into addresses. The text at `from` starts `start` units in. */
function toAddresses({ bytes, ends, ascii }: Machine, count: number, start: number, from: number): void {
  // Up to the byte at `at`, a place in units plus `shift` is its address.
  for (let i = 0, at = from, shift = from - start; i < count; i++) {
    while (!ascii && at < ends[i]! + shift) {
      const width = Math.clz32(~bytes[at]! << 24);
      at += width || 1;
      shift += width && width - (width >> 2) - 1;
    }
    ends[i]! += shift;
  }
}
