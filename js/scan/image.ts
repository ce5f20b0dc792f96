// Reads, compares and changes the image of a machine's state.
import { IMAGE_DONE, IMAGE_HELD, IMAGE_MODE, IMAGE_PREVIOUS, IMAGE_SIZE } from './constants.js';
import type { Image, Machine } from './machine.js';

/** Changes to a machine's state. `before` is text that the next match follows, of which the last character counts. */
export interface Adjustment {
  before?: string | undefined;
  held?: number | undefined;
  mode?: number | undefined;
  resume?: boolean | undefined;
}

export function adjusted(
  machine: Machine,
  image: Image | undefined,
  { before, held, mode, resume }: Adjustment,
): Image {
  const copy: Image = image?.slice() ?? new Uint8Array(IMAGE_SIZE);
  if (image?.pages) copy.pages = image.pages;
  if (resume) copy[IMAGE_DONE] = 0;
  if (before) {
    machine.release();
    machine.putText(before.slice(-2));
    machine.generation++;
    copy[IMAGE_PREVIOUS] = machine.wasm.previousAt(machine.textEnd);
  }
  if (held !== undefined) new DataView(copy.buffer).setUint32(IMAGE_HELD, held, true);
  if (mode !== undefined) new DataView(copy.buffer).setUint16(IMAGE_MODE, mode, true);
  return copy;
}

export const modeOf = (image: Image): number => image[IMAGE_MODE]! | (image[IMAGE_MODE + 1]! << 8);

export function sameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  if (a === b || !a || !b || a.length !== b.length) return a === b;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export const sameImage = (a: Image | undefined, b: Image | undefined): boolean =>
  sameBytes(a, b) && (a?.pages ?? []).every((page, i) => sameBytes(page, b!.pages![i]));
