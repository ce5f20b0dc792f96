// Text goes to the machine in windows, which are small enough to stay in the processor's cache.
import { ENDING_MORE, REPORT_LAG } from './constants.js';
import type { Machine } from './machine.js';

const WINDOW = 1 << 16;

export function checkText(text: string): string {
  if (typeof text !== 'string')
    throw new TypeError(`munchlex: the text must be a string, not ${typeof text}`);
  return text;
}

/** Moves a place on, if need be, so that it splits neither a surrogate pair nor a CRLF. */
export function safeCut(text: string, at: number): number {
  if (at >= text.length) return text.length;
  const before = text.charCodeAt(at - 1);
  const after = text.charCodeAt(at);
  return (before >> 10 === 0x36 && after >> 10 === 0x37) || (before === 13 && after === 10) ? at + 1 : at;
}

/** Scans the window of a text that begins at `start`, and returns where it ends. */
export function scanWindow(machine: Machine, text: string, start: number, ending: number): number {
  // What lags may be scanned again, so a window is no smaller than that.
  const end = safeCut(text, start + Math.max(WINDOW, start && machine.word(REPORT_LAG)));
  const from = machine.roomFor(end - start);
  const to = machine.encode(text.length > WINDOW ? text.slice(start, end) : text, from);
  machine.wasm.scan(from, to, end < text.length ? ENDING_MORE : ending, 0);
  machine.refresh();
  return end;
}
