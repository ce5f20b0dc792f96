// Node's buffers move a short text in half the time of its TextEncoder and TextDecoder. Both encode ten times slower
// if a string holds any character past U+00FF, so a long one is copied as it is, and encoded by encoder.wasm.
import { Buffer, isAscii } from 'node:buffer';
import { type FastText, host } from '../scan/fast-text.js';
import type { Memory } from '../scan/memory.js';
import { toBytes } from '../text/bytes.js';
import inlined from './encoder-bytes.js';

/** These are what `write` and `toString` call, after checks that take as long as a short text does. */
interface RawBuffer extends Buffer {
  utf8Write?(text: string, at: number): number;
  latin1Slice?(from: number, to: number): string;
}

type Encode = (address: number, from: number, count: number) => number;

/** Below this, encoder.wasm costs more than it saves. */
const LONG = 1000;

let compiled: WebAssembly.Module | undefined;

class BufferText implements FastText {
  private readonly buffer: RawBuffer;
  private encodeUnits: Encode | undefined = undefined;

  constructor(private readonly memory: Memory) {
    this.buffer = Buffer.from(memory.bytes.buffer);
  }

  encode(text: string, address: number): number {
    return text.length < LONG
      ? (this.buffer.utf8Write?.(text, address) ?? 0)
      : this.encodeLong(text, address);
  }

  private encodeLong(text: string, address: number): number {
    const { wasm, bytes } = this.memory;
    compiled ??= new WebAssembly.Module(toBytes(inlined));
    this.encodeUnits ??= new WebAssembly.Instance(compiled, { scanner: { memory: wasm.memory } }).exports
      .encode as Encode;
    // The units go where the bytes, which grow faster, never catch up with them.
    const units = address + text.length + 32;
    const end = units + this.buffer.write(text, units, 'utf16le');
    bytes.fill(0, end, end + 32);
    return this.encodeUnits(address, units, text.length);
  }

  decode(from: number, to: number): string {
    const { ascii, bytes } = this.memory;
    return ((ascii || isAscii(bytes.subarray(from, to))) && this.buffer.latin1Slice?.(from, to)) || '';
  }
}

export function useFastText(): void {
  host.fastText = (memory) => new BufferText(memory);
}
