// Reads bytes as core/internal/jsmodule/spelling.go spells them. A fresh page only interprets JavaScript, and would
// spend a third of its time here, so `readSlowly` reads only spelling.wasm, which reads the rest.
// The build puts workerd/spelling.ts in place of this file for Cloudflare Workers.
import { encoder, readSlowly } from './bytes.js';
import inlined from './spelling-bytes.js';

interface Reader {
  memory: WebAssembly.Memory;
  read(length: number): number;
}

/** Memory cannot shrink, so the reader is not kept after a longer text than this. */
const LONG = 1 << 20;

/** Null on a host that refuses WebAssembly. The first scan then explains why. */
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
