// Has scanner.wasm write the spans of a text.
import { encoder } from './bytes.js';
import { BATCH, ENDING_END, ENDING_MORE, KIND_MORE, STATUS_GOING, STATUS_STARVED } from './constants.js';
import { scanWhole } from './driver.js';
import type { Machine } from './machine.js';
import { type Markup, markupFor, type Styler } from './markup.js';
import type { Program } from './program.js';
import type { Records } from './records.js';
import { eachWindow, WINDOW } from './windows.js';

export interface HtmlRequest {
  styler: Styler;
  /** Puts a NUL, outside any span, after each line break. */
  splitLines: boolean;
  /** Written with the spans, so that the result is one flat string. */
  before: Uint8Array;
  after: Uint8Array;
}

/** Takes each piece of the HTML in turn. The bytes last only for the call. */
export type HtmlSink = (piece: Uint8Array) => void;

const closingTag = encoder.encode('</span>');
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
    this.sink(this.machine.result(this.machine.wasm.html()));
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
  let first = 0;
  let token = -1; // the record that ends the token which the present one is in
  do {
    const start = first && ends[first - 1]!;
    let count = 0;
    while (first + count < length && count < BATCH && (!count || ends[first + count]! - start < 2 * WINDOW))
      count++;
    // One more character shows whether a CR is followed by LF.
    machine.begin(text.slice(start, count && ends[first + count - 1]! + 1), ENDING_MORE);
    writer.startWindow();
    const { ascii, bytes, input } = machine;
    for (let i = 0, byte = 0, unit = start; i < count; i++) {
      const end = ends[first + i]!;
      if (ascii) byte = end - start;
      else {
        for (let lead = 0; unit < end; unit += lead < 0xf0 ? 1 : 2) {
          lead = bytes[input + byte]!;
          byte += Math.max(1, Math.clz32(~lead << 24));
        }
      }
      if (token < first + i) token = first + i;
      while (token + 1 < length && program.kinds[kinds[token]!]!.flags & KIND_MORE) token++;
      machine.ends[i] = byte;
      machine.kinds[i] = kinds[token]!;
    }
    writer.write(0, count);
    first += count;
    writer.endWindow(first === length);
  } while (first < length);
  program.tidy();
}
