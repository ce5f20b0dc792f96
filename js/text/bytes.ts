export const encoder = new TextEncoder();

/** Keeps a byte-order mark, which is part of the user's text. */
export const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Reads bytes as core/internal/jsmodule/spelling.go spells them. */
export function toBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let size = 0;
  for (let i = 0; i < text.length; ) {
    let n = (text.charCodeAt(i++) + 83) % 92;
    if (n >= 72) n = 72 + (n - 72) * 92 + ((text.charCodeAt(i++) + 83) % 92);
    if (n > 255) {
      bytes[size++] = n | 128;
      n = (n >> 7) - 1;
    }
    bytes[size++] = n;
  }
  return bytes.subarray(0, size);
}

/** Our modules are valid, so a refusal to compile one nearly always comes from the page's policy. */
export const explainRefusal = (cause: unknown): Error =>
  new Error(
    `munchlex needs WebAssembly: a content security policy must allow 'wasm-unsafe-eval' (${cause})`,
    { cause },
  );
