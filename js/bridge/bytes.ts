export const encoder = new TextEncoder();

/** Keeps a byte-order mark, which is part of the user's text. */
export const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** The smallest module that has a vector: one function type that returns one. */
const vectorModule = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123);

/** Our modules are valid, so a refusal to compile one comes from the host's age or the page's policy. */
export function explainRefusal(cause: unknown): Error {
  const isOld = !globalThis.WebAssembly?.validate(vectorModule) || cause instanceof RangeError;
  const need = isOld
    ? ' with SIMD, in Chrome 115, Firefox 92, Safari 16.4, Node 20 or later'
    : ": a content security policy must allow 'wasm-unsafe-eval'";
  return new Error(`munchlex needs WebAssembly${need} (${cause})`, { cause });
}
