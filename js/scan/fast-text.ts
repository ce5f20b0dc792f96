import type { Machine } from './machine.js';

/** Ways to move text that beat the standard ones, where a host has them. node/fast-text.ts has Node's. */
export const fastText: {
  /** Writes UTF-8 at the machine's input, which has three bytes for each unit and 64 more. Gives the size, or 0 to decline. */
  encode?(machine: Machine, text: string): number;
  /** Gives `''` to decline. */
  decode?(bytes: Uint8Array): string;
} = {};
