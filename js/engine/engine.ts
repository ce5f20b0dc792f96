// Calls into engine.wasm or workbench.wasm. wasm/engine/main.go gives the protocol.
import { decoder, encoder } from '../text/bytes.js';
import { wasiImports } from './wasi.js';

interface EngineExports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  request(size: number): number;
  respond(): number;
}

/** An instance that has grown past this is dropped after its call, since its memory cannot shrink. */
const MOST_MEMORY = 48 << 20;

export type Fields = Record<string, string | Uint8Array | undefined>;

const exportsOf = (instance: WebAssembly.Instance) => instance.exports as unknown as EngineExports;

/** One of the engine's modules, which is loaded on first use. */
export class Engine {
  private compiled: WebAssembly.Module | undefined;
  private running: EngineExports | undefined;

  constructor(private readonly load: () => Promise<WebAssembly.Module>) {}

  /** Loads the module and starts an instance, unless that has been done. */
  async prepare(): Promise<void> {
    // No promise is kept, since a Worker may not await another request's.
    this.compiled ??= await this.load();
    if (this.running) return;
    const imports = wasiImports(this.compiled, () => engine.memory);
    const engine = exportsOf(await WebAssembly.instantiate(this.compiled, imports));
    engine._initialize();
    this.running ??= engine;
  }

  private instantiateNow(): EngineExports {
    const imports = wasiImports(this.compiled!, () => engine.memory);
    const engine = exportsOf(new WebAssembly.Instance(this.compiled!, imports));
    engine._initialize();
    return engine;
  }

  /** Runs an operation. It gives a JSON value, and for some operations bytes as well. */
  async call<Result>(operation: string, fields: Fields): Promise<[Result, Uint8Array]> {
    while (!this.running) await this.prepare();
    return this.callNow(operation, fields);
  }

  /** Like `call`, for an engine that has been prepared. */
  callNow<Result>(operation: string, fields: Fields): [Result, Uint8Array] {
    const parts = Object.entries({ ...fields, operation })
      .filter((field): field is [string, string] => field[1] !== undefined)
      .flat()
      .map((part) => (typeof part === 'string' ? encoder.encode(part) : part));
    const engine = this.running ?? this.instantiateNow();
    // If the call throws, the instance is not used again.
    this.running = undefined;

    let at = engine.request(parts.reduce((size, part) => size + 4 + part.length, 0));
    for (const part of parts) {
      new DataView(engine.memory.buffer).setUint32(at, part.length, true);
      new Uint8Array(engine.memory.buffer).set(part, at + 4);
      at += 4 + part.length;
    }
    at = engine.respond();
    const { buffer } = engine.memory;
    const next = (): Uint8Array => {
      const size = new DataView(buffer).getUint32(at, true);
      at += 4 + size;
      return new Uint8Array(buffer.slice(at - size, at));
    };
    if (buffer.byteLength <= MOST_MEMORY) this.running = engine;

    const result = JSON.parse(decoder.decode(next()));
    if (result?.failure) throw new Error(`munchlex: ${result.failure}`);
    return [result, next()];
  }
}
