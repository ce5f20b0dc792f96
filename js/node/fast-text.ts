// Node's encoder is ten times slower for a string that holds any character past U+00FF, but its buffers can copy one.
import { Buffer, isAscii } from 'node:buffer';
import { fastText } from '../scan/fast-text.js';
import type { Machine } from '../scan/machine.js';
import { toBytes } from '../text/bytes.js';
import inlined from './encoder-bytes.js';

type Encode = (input: number, from: number, count: number) => number;

/** Below this, the calls cost more than they save. */
const SHORTEST = 1000;

let compiled: WebAssembly.Module | undefined;
const encoders = new WeakMap<Machine, Encode>();

function encoderOf(machine: Machine): Encode {
  let encoder = encoders.get(machine);
  if (!encoder) {
    compiled ??= new WebAssembly.Module(toBytes(inlined));
    encoder = new WebAssembly.Instance(compiled, { scanner: { memory: machine.wasm.memory } }).exports
      .encode as Encode;
    encoders.set(machine, encoder);
  }
  return encoder;
}

function encode(machine: Machine, text: string): number {
  if (text.length < SHORTEST) return 0;
  // The units go where the bytes, which grow faster, never catch up with them.
  const units = machine.input + text.length + 32;
  const end = units + Buffer.from(machine.bytes.buffer, units).write(text, 'utf16le');
  machine.bytes.fill(0, end, end + 32);
  return encoderOf(machine)(machine.input, units, text.length);
}

const decode = (bytes: Uint8Array): string =>
  isAscii(bytes) ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1') : '';

export function useFastText(): void {
  Object.assign(fastText, { encode, decode });
}
