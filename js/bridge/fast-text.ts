import type { Machine } from './machine.js';

/** Ways to move text that beat the standard ones. */
export interface FastText {
  /** Writes UTF-8 at an address with room for three bytes a unit and OVERRUN more. Gives the size, or 0 to decline. */
  encode(text: string, address: number): number;
  decode(from: number, to: number, isAscii: boolean): string;
}

/** A host that has such ways puts them here. node/fast-text.ts has Node's. */
export const host: { fastText?: (machine: Machine) => FastText } = {};
