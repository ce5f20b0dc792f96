// Reads and changes the image of a machine's state.

/** Where wasm/scanner/state.wat keeps these in an image. */
const IMAGE = { mode: 0, done: 2, previous: 3, held: 12, size: 24 };

/** Changes to a machine's state. `before` is the character that the next match follows. */
export interface Adjustment {
  before?: string | undefined;
  held?: number | undefined;
  mode?: number | undefined;
  resume?: boolean | undefined;
}

export function adjusted(
  image: Uint8Array | undefined,
  { before, held, mode, resume }: Adjustment,
): Uint8Array {
  const copy = image?.slice() ?? new Uint8Array(IMAGE.size);
  if (resume) copy[IMAGE.done] = 0;
  if (before) copy[IMAGE.previous] = before === '\n' ? 0 : before === '\r' ? 1 : 2;
  if (held !== undefined) new DataView(copy.buffer).setUint32(IMAGE.held, held, true);
  if (mode !== undefined) new DataView(copy.buffer).setUint16(IMAGE.mode, mode, true);
  return copy;
}

export const modeOf = (image: Uint8Array): number => image[IMAGE.mode]! | (image[IMAGE.mode + 1]! << 8);
