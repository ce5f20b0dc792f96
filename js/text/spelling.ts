// Reads bytes as core/internal/jsmodule/spelling.go spells them. A fresh page only interprets JavaScript, and would
// spend a third of its time here, so the loop below reads no more than spelling.wasm, which reads the rest.
import { encoder } from './bytes.js';
import inlined from './spelling-bytes.js';

interface Reader {
  memory: WebAssembly.Memory;
  read(length: number): number;
}

/** Memory cannot shrink, so the reader is not kept after a longer text than this. */
const LONG = 1 << 20;

/** Null on a host that compiles no WebAssembly from bytes, such as workerd. */
let reader: Reader | null | undefined;

function makeReader(): Reader | null {
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(readSlowly(inlined))).exports as unknown as Reader;
  } catch {
    return null;
  }
}

export function toBytes(text: string): Uint8Array<ArrayBuffer> {
  if (reader === undefined) reader = makeReader();
  if (!reader) return readSlowly(text);
  const { memory, read } = reader;
  if (text.length > LONG) reader = undefined;
  if (text.length >= memory.buffer.byteLength) memory.grow(text.length >> 16);
  const bytes = new Uint8Array(memory.buffer);
  return bytes.slice(0, read(encoder.encodeInto(text, bytes.subarray(0, -1)).written));
}

function readSlowly(text: string): Uint8Array<ArrayBuffer> {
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
