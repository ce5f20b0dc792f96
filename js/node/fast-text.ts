// Node's buffers move a short text in half the time of its TextEncoder and TextDecoder. Both encode ten times slower
// if a string holds any character past U+00FF, so a long one is copied as it is, and encoded by encoder.wasm.
import { Buffer, isAscii } from 'node:buffer';
import { fastText } from '../scan/fast-text.js';
import type { Memory } from '../scan/memory.js';
import { toBytes } from '../text/bytes.js';
import inlined from './encoder-bytes.js';

type Encode = (address: number, from: number, count: number) => number;

/** Below this, encoder.wasm costs more than it saves. */
const LONG = 1000;

/** They hang on a view of the memory, so that they go when it does. */
type Aids = { buffer: Buffer; encode?: Encode };
type View = Uint8Array & { aids?: Aids };

function aidsOf({ bytes }: Memory): Aids {
  const view: View = bytes;
  view.aids ??= { buffer: Buffer.from(bytes.buffer) };
  return view.aids;
}

let compiled: WebAssembly.Module | undefined;

function encode(memory: Memory, text: string, address: number): number {
  const aids = aidsOf(memory);
  if (text.length < LONG) return aids.buffer.write(text, address);
  compiled ??= new WebAssembly.Module(toBytes(inlined));
  aids.encode ??= new WebAssembly.Instance(compiled, { scanner: { memory: memory.wasm.memory } }).exports
    .encode as Encode;
  // The units go where the bytes, which grow faster, never catch up with them.
  const units = address + text.length + 32;
  const end = units + aids.buffer.write(text, units, 'utf16le');
  memory.bytes.fill(0, end, end + 32);
  return aids.encode(address, units, text.length);
}

const decode = (memory: Memory, from: number, to: number): string =>
  memory.ascii || isAscii(memory.bytes.subarray(from, to))
    ? aidsOf(memory).buffer.toString('latin1', from, to)
    : '';

export function useFastText(): void {
  Object.assign(fastText, { encode, decode });
}
