export const encoder = new TextEncoder();

/** Keeps a byte-order mark, which is part of the user's text. */
export const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Reads bytes that are spelt with one character each, starting from `first`. Ours start from "0". */
export function toBytes(text: string, first = 48): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i) - first;
  return bytes;
}

/** Our modules are valid, so a refusal to compile one nearly always comes from the page's policy. */
export const explainRefusal = (cause: unknown): Error =>
  new Error(
    `munchlex needs WebAssembly. If there is a content security policy, add 'wasm-unsafe-eval' to its script-src. (${cause})`,
    { cause },
  );
