// Writes the HTML of a text that has been scanned already.
import { BATCH, SPAN_ENDS, SPAN_KINDS } from '../../bridge/constants.js';
import type { Records } from '../../bridge/records.js';
import { type Painter, takeHtml, withLoneSurrogates } from './painter.js';

const bytesOf = (lead: number): number => (lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
const unitsOf = (lead: number): number => (lead < 0xf0 ? 1 : 2);

/** The records must cover the text, which may have one more character: that shows whether a CR is followed by LF. */
export function paintRecords(painter: Painter, records: Records, text: string): string {
  const { ends, kinds, length } = records;
  const machine = painter.start();
  let html = '';
  for (let first = 0; first < length; first += BATCH) {
    const count = Math.min(BATCH, length - first);
    let unit = records.startAt(first);
    const part = text.slice(unit, ends[first + count - 1]! + 1);
    const from = machine.roomFor(part.length);
    const to = machine.encode(part, from);
    const { bytes, words, halves } = machine;
    bytes[to] = 0;
    for (let i = 0, at = from; i < count; i++) {
      for (; unit < ends[first + i]!; at += bytesOf(bytes[at]!)) unit += unitsOf(bytes[at]!);
      words[(SPAN_ENDS >> 2) + i] = at;
      halves[(SPAN_KINDS >> 1) + i] = kinds[first + i]!;
    }
    machine.wasm.paint(from, count);
    machine.refresh();
    html += takeHtml(machine, false);
  }
  machine.wasm.closeHtml();
  machine.refresh();
  html += takeHtml(machine, true);
  painter.table.tidy();
  return withLoneSurrogates(html, text);
}
