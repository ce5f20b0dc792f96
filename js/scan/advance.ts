// Scans into `Records`, for the faces that give tokens.
import { ENDING_END, KINDS, REPORT_MARKS } from './constants.js';
import { scanText } from './driver.js';
import { sharedMachine } from './machine.js';
import type { Program } from './program.js';
import { Records } from './records.js';
import type { Sink } from './sink.js';
import { type ScanState, START } from './state.js';

export class RecordSink implements Sink {
  constructor(private readonly out: Records) {}

  add(program: Program, from: number, kinds: number, ends: number, count: number): void {
    const { out } = this;
    const machine = sharedMachine();
    // Only a whole batch, straight from the machine, can be known to hold nothing but tokens.
    out.irregular ||= kinds !== KINDS || program.bytes;
    machine.wasm.toUnits(ends, count, from, out.end, +machine.ascii);
    machine.refresh();
    out.append(machine, kinds, count, program === out.program ? 0 : out.program.firstKindOf(program));
    out.irregular ||= machine.report(REPORT_MARKS) !== 0;
  }

  inject(text: string): void {
    this.out.injected = (this.out.injected ?? new Map()).set(this.out.length, text);
  }
}

/** Does as `scanText`, and adds the records to `out`. */
export const advance = (
  program: Program,
  state: ScanState,
  chunk: string,
  ending: number,
  out: Records,
): ScanState => scanText(program, state, chunk, ending, new RecordSink(out));

/** Scans a whole text. */
export function scanWhole(program: Program, text: string): Records {
  const records = new Records(program, text?.length);
  advance(program, START, text, ENDING_END, records);
  return records;
}
