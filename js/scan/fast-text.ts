import type { Memory } from './memory.js';

/** Ways to move text that beat the standard ones, where a host has them. node/fast-text.ts has Node's. */
export const fastText: {
  /** Writes UTF-8 at an address with room for three bytes a unit and OVERRUN more. Gives the size, or 0 to decline. */
  encode?(memory: Memory, text: string, address: number): number;
  /** Gives `''` to decline. */
  decode?(memory: Memory, from: number, to: number): string;
} = {};
