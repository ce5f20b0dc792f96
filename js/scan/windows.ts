// Feeds a text to a machine in pieces small enough to stay in the processor's cache.
import { ENDING_MORE, STATUS_STARVED } from './constants.js';
import type { Machine } from './machine.js';

export const WINDOW = 1 << 16;

/** Moves a place on, if need be, so that it splits neither a surrogate pair nor a CRLF. */
export function safeCut(text: string, at: number): number {
  if (at >= text.length) return text.length;
  const before = text.charCodeAt(at - 1);
  const after = text.charCodeAt(at);
  return (before >> 10 === 0x36 && after >> 10 === 0x37) || (before === 13 && after === 10) ? at + 1 : at;
}

export interface Progress {
  status: number;
  /** In UTF-16 units. */
  consumed: number;
  carry: Uint8Array | undefined;
}

/**
 * Goes on from the machine's present state until the text runs out, or the scan stops or yields.
 * `drain` must run the machine until it has a status other than going. It is told where the window starts.
 */
export function eachWindow(
  machine: Machine,
  text: string,
  ending: number,
  carry: Uint8Array | undefined,
  drain: (start: number) => number,
): Progress {
  for (let consumed = 0, size = WINDOW; ; ) {
    const end = safeCut(text, consumed + size);
    machine.begin(text.slice(consumed, end), end < text.length ? ENDING_MORE : ending, carry);
    const status = drain(consumed);
    const left = machine.unitsLeft();
    consumed = end - left;
    carry = machine.carry();
    if (status !== STATUS_STARVED || end === text.length) return { status, consumed, carry };
    // What was left is scanned again, so the next window is made much larger than that.
    size = Math.max(WINDOW, 4 * left);
  }
}
