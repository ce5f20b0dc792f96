import { BYTES_AT, BYTES_USED, ENDING_END, OUTPUT } from '../../bridge/constants.js';
import { scanWindow } from '../../bridge/windows.js';
import type { Painter } from './painter.js';

/** Gives HTML as UTF-8, a piece for each window of the text. */
export function paintBytes(painter: Painter, text: string): Uint8Array<ArrayBuffer>[] {
  const machine = painter.start();
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let start = 0;
  do {
    start = scanWindow(machine, text, start, ENDING_END);
    const from = machine.word(OUTPUT + BYTES_AT);
    const size = machine.word(OUTPUT + BYTES_USED);
    if (size) pieces.push(machine.bytes.slice(from, from + size));
    machine.words[(OUTPUT + BYTES_USED) >> 2] = 0;
  } while (start < text.length);
  painter.table.tidy();
  return pieces;
}
