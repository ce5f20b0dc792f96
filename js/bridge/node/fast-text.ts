// Node's buffers move a short text in half the time of its TextEncoder and TextDecoder. But all of them are ten times
// slower on a long text that is not ASCII, so that is copied as UTF-16, and converted by encoder.wasm.
import { Buffer } from 'node:buffer';
import { type FastText, host } from '../fast-text.js';
import type { Machine } from '../machine.js';
import { toBytes } from '../spelling.js';
import inlined from './encoder-bytes.js';

/** These are what `write` and `toString` call, after checks that take as long as a short text does. */
interface RawBuffer extends Buffer {
  utf8Write?(text: string, at: number): number;
  latin1Slice?(from: number, to: number): string;
}

/** The comments in wasm/encoder say what these do. */
interface Encoder {
  encode(address: number, from: number, count: number): number;
  decode(from: number, end: number, to: number): number;
}

/** Below this, using encoder.wasm costs more than it saves. */
const LONG = 1000;

/** The bytes that are decoded at a time. */
const PART = 1 << 18;

let compiled: WebAssembly.Module | undefined;

class BufferText implements FastText {
  private raw: RawBuffer;
  private instance: Encoder | undefined = undefined;

  constructor(private readonly machine: Machine) {
    this.raw = Buffer.from(machine.wasm.memory.buffer);
  }

  /** A view is emptied when the memory grows. */
  private get buffer(): RawBuffer {
    if (!this.raw.length) this.raw = Buffer.from(this.machine.wasm.memory.buffer);
    return this.raw;
  }

  private get encoder(): Encoder {
    compiled ??= new WebAssembly.Module(toBytes(inlined));
    this.instance ??= new WebAssembly.Instance(compiled, { scanner: { memory: this.machine.wasm.memory } })
      .exports as unknown as Encoder;
    return this.instance;
  }

  encode(text: string, address: number): number {
    const { buffer } = this;
    if (text.length < LONG) return buffer.utf8Write?.(text, address) ?? 0;
    // The units go where the bytes, which grow faster, never catch up with them.
    const units = address + text.length + 32;
    const end = units + buffer.write(text, units, 'utf16le');
    this.machine.bytes.fill(0, end, end + 32);
    return this.encoder.encode(address, units, text.length);
  }

  decode(from: number, to: number, isAscii: boolean): string {
    const { machine } = this;
    if (isAscii) return this.buffer.latin1Slice?.(from, to) ?? this.buffer.toString('latin1', from, to);
    if (to - from < LONG) return this.buffer.toString('utf8', from, to);
    const units = machine.wasm.spare(2 * Math.min(PART, to - from) + 64);
    machine.refresh();
    let text = '';
    for (let start = from, end = to; start < to; start = end) {
      end = to - start > PART ? machine.characterAt(start + PART) : to;
      text += this.buffer.toString('utf16le', units, this.encoder.decode(start, end, units));
    }
    return text;
  }
}

export function useFastText(): void {
  host.fastText = (machine) => new BufferText(machine);
}
