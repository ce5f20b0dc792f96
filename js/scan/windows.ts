// Text goes to the machine in windows, which are small enough to stay in the processor's cache.

export const WINDOW = 1 << 16;

/** Moves a place on, if need be, so that it splits neither a surrogate pair nor a CRLF. */
export function safeCut(text: string, at: number): number {
  if (at >= text.length) return text.length;
  const before = text.charCodeAt(at - 1);
  const after = text.charCodeAt(at);
  return (before >> 10 === 0x36 && after >> 10 === 0x37) || (before === 13 && after === 10) ? at + 1 : at;
}
