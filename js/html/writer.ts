// Has scanner.wasm write the spans of a text.
import {
  BATCH,
  ENDING_END,
  ENDING_MORE,
  KIND_MORE,
  STATUS_GOING,
  STATUS_STARVED,
} from '../scan/constants.js';
import { scanWhole } from '../scan/driver.js';
import type { Machine } from '../scan/machine.js';
import type { Program } from '../scan/program.js';
import type { Records } from '../scan/records.js';
import { eachWindow } from '../scan/windows.js';
import { closingTag, markupFor, type Styler } from './markup.js';

export interface HtmlRequest {
  styler: Styler;
  /** Puts a NUL, outside any span, after each line break. */
  splitLines: boolean;
  /** Written with the spans, so that the result is one flat string. */
  before: Uint8Array;
  after: Uint8Array;
}

/** Takes each piece of the HTML in turn. The bytes last only for the call. */
export type HtmlSink = (piece: Uint8Array, isASCII: boolean) => void;

/**
 * Returns a function that writes the HTML for the machine's present input. That hands `scan` a function to write
 * some records with, and `scan` says whether the text ends there.
 */
function writer(program: Program, { styler, splitLines, before, after }: HtmlRequest, sink: HtmlSink) {
  const { machine } = program;
  const { wasm } = machine;
  const [block, longest] = markupFor(program, styler);
  const add = (bytes: Uint8Array) => machine.put(wasm.htmlSpace(bytes.length), bytes);
  let open = 0;
  return (scan: (write: (from: number, count: number) => void) => boolean): void => {
    const markup = machine.put(wasm.allocate(block.length), block);
    add(before);
    before = before.subarray(0, 0);
    const isLast = scan((from, count) => {
      open = wasm.write(markup, longest, +splitLines, open, from, count);
      machine.refresh();
    });
    if (isLast && open) add(closingTag);
    if (isLast) add(after);
    sink(machine.result(wasm.html()), machine.ascii);
  };
}

/** Scans a text and writes its HTML. */
export function writeHtml(program: Program, text: string, request: HtmlRequest, sink: HtmlSink): void {
  if (!program.coversAll || typeof text !== 'string') {
    writeRecords(scanWhole(program, text), text, request, sink);
    return;
  }
  const { machine } = program;
  const writeWindow = writer(program, request, sink);
  machine.restore();
  eachWindow(machine, text, ENDING_END, undefined, () => {
    let status: number = STATUS_GOING;
    writeWindow((write) => {
      for (let from = 0; status === STATUS_GOING; from = machine.pos) {
        status = machine.run(0);
        write(from, machine.count);
      }
      return status !== STATUS_STARVED;
    });
    return status;
  });
  program.tidy();
}

/** Writes the HTML of a text that has been scanned. The records must cover it. */
export function writeRecords(records: Records, text: string, request: HtmlRequest, sink: HtmlSink): void {
  const { program, ends, kinds, length } = records;
  const { machine } = program;
  const writeWindow = writer(program, request, sink);
  const shown = program.holds ? kindsOfTokens(records) : kinds;
  let first = 0;
  do {
    const start = first && ends[first - 1]!;
    const count = Math.min(BATCH, length - first);
    // One more character shows whether a CR is followed by LF.
    machine.begin(text.slice(start, count && ends[first + count - 1]! + 1), ENDING_MORE);
    machine.refresh();
    machine.kinds.set(shown.subarray(first, first + count));
    machine.ends.set(ends.subarray(first, first + count));
    if (start || !machine.ascii) toByteOffsets(machine, count, start);
    first += count;
    writeWindow((write) => {
      write(0, count);
      return first === length;
    });
  } while (first < length);
  program.tidy();
}

/** Gives held text the kind of the token that it starts. */
function kindsOfTokens(records: Records): Uint16Array {
  const { kinds, length, program } = records;
  const shown = kinds.slice();
  for (let i = length - 1; i-- > 0; )
    if (program.kinds[kinds[i]!]!.flags & KIND_MORE || records.onlyMoves(i)) shown[i] = shown[i + 1]!;
  return shown;
}

/** Turns the machine's ends from UTF-16 units, of which `start` come before its input, into bytes. */
function toByteOffsets({ bytes, words, ends, input, size }: Machine, count: number, start: number): void {
  // Up to the byte at `at`, a place in units plus `shift` is its address.
  for (let i = 0, at = input, shift = input - start; i < count; i++) {
    while (at < ends[i]! + shift) {
      const width = Math.clz32(~bytes[at]! << 24);
      at += width || 1;
      shift += width && width - (width >> 2) - 1;
      while (!(at & 3 || words[at >> 2]! & 0x80808080) && at < input + size) at += 4;
    }
    ends[i]! += shift - input;
  }
}
