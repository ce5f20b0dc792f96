// Has scanner.wasm write the spans of a text.
import { BATCH, ENDING_END, ENDING_MORE, KIND_MORE, STATUS_GOING, STATUS_STARVED } from './constants.js';
import { scanWhole } from './driver.js';
import type { Machine } from './machine.js';
import { closingTag, type Markup, markupFor, type Styler } from './markup.js';
import type { Program } from './program.js';
import type { Records } from './records.js';
import { eachWindow } from './windows.js';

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

const nothing = new Uint8Array();

/** Writes the records of one window after another. */
class Writer {
  private open = 0;
  private address = 0;
  private before: Uint8Array;

  constructor(
    private readonly machine: Machine,
    private readonly markup: Markup,
    private readonly request: HtmlRequest,
    private readonly sink: HtmlSink,
  ) {
    this.before = request.before;
  }

  startWindow(): void {
    const { block } = this.markup;
    this.address = this.machine.put(this.machine.wasm.allocate(block.length), block);
    this.add(this.before);
    this.before = nothing;
  }

  write(from: number, count: number): void {
    const { wasm } = this.machine;
    this.open = wasm.write(
      this.address,
      this.markup.longest,
      +this.request.splitLines,
      this.open,
      from,
      count,
    );
  }

  endWindow(isLast: boolean): void {
    if (isLast && this.open) this.add(closingTag);
    if (isLast) this.add(this.request.after);
    this.sink(this.machine.result(this.machine.wasm.html()), this.machine.ascii);
  }

  private add(bytes: Uint8Array): void {
    this.machine.put(this.machine.wasm.htmlSpace(bytes.length), bytes);
  }
}

/** Scans a text and writes its HTML. */
export function writeHtml(program: Program, text: string, request: HtmlRequest, sink: HtmlSink): void {
  if (!program.machine.coversAll || typeof text !== 'string') {
    writeRecords(scanWhole(program, text), text, request, sink);
    return;
  }
  const { machine } = program;
  const writer = new Writer(machine, markupFor(program, request.styler), request, sink);
  machine.restore();
  eachWindow(machine, text, ENDING_END, undefined, () => {
    writer.startWindow();
    for (let from = 0; ; from = machine.pos) {
      const status = machine.run(0);
      writer.write(from, machine.count);
      machine.refresh();
      if (status === STATUS_GOING) continue;
      writer.endWindow(status !== STATUS_STARVED);
      return status;
    }
  });
  program.tidy();
}

/** Writes the HTML of a text that has been scanned. The records must cover it. */
export function writeRecords(records: Records, text: string, request: HtmlRequest, sink: HtmlSink): void {
  const { program, ends, kinds, length } = records;
  const { machine } = program;
  const writer = new Writer(machine, markupFor(program, request.styler), request, sink);
  const shown = program.holds ? kindsOfTokens(records) : kinds;
  let first = 0;
  do {
    const start = first && ends[first - 1]!;
    const count = Math.min(BATCH, length - first);
    // One more character shows whether a CR is followed by LF.
    machine.begin(text.slice(start, count && ends[first + count - 1]! + 1), ENDING_MORE);
    writer.startWindow();
    machine.kinds.set(shown.subarray(first, first + count));
    machine.ends.set(ends.subarray(first, first + count));
    if (start || !machine.ascii) toByteOffsets(machine, count, start);
    writer.write(0, count);
    first += count;
    writer.endWindow(first === length);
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
function toByteOffsets({ bytes, words, ends, input }: Machine, count: number, start: number): void {
  // Up to the byte at `at`, a place in units plus `shift` is its address.
  for (let i = 0, at = input, shift = input - start; i < count; i++) {
    while (at < ends[i]! + shift) {
      const lead = bytes[at]!;
      if (lead > 127) {
        const size = Math.clz32(~lead << 24);
        at += size;
        shift += size - (size >> 2) - 1;
      } else at += at & 3 || words[at >> 2]! & 0x80808080 ? 1 : 4;
    }
    ends[i]! += shift - input;
  }
}
