// Calls into engine.wasm or workbench.wasm. wasm/engine/main.go gives the protocol.
import { decoder, encoder } from '../bytes.js';
import { COLLECTORS, OutOfMemory, wasiImports } from './wasi.js';

interface EngineExports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  request(size: number): number;
  respond(): number;
}

/** An instance that has grown past this is dropped after its call, since its memory cannot shrink. */
const MOST_MEMORY = 48 << 20;

export type Fields = Record<string, string | Uint8Array | undefined>;

/** This leaves a Worker some of its 128 MB. */
export const USUAL_MEMORY = 120_000_000;

const PAGE = 1 << 16;
/** An instance starts with 8 MB, which is more than its data. */
const FIRST_PAGES = 128;
const MOST_PAGES = 1 << 16;

/** One of the engine's modules, which is loaded on first use. */
export class Engine {
  private running: { engine: EngineExports; mostBytes: number } | undefined;

  /** Given the `compiled` module, it needs no `prepare`. */
  constructor(
    private readonly load: () => Promise<WebAssembly.Module>,
    private compiled?: WebAssembly.Module,
  ) {}

  /** Loads the module and starts an instance that may grow to `mostBytes`, unless that has been done. */
  async prepare(mostBytes = USUAL_MEMORY): Promise<void> {
    // No promise is kept, since a Worker may not await another request's.
    this.compiled ??= await this.load();
    if (this.running?.mostBytes === mostBytes) return;
    const { imports, start } = link(this.compiled, newMemory(mostBytes), COLLECTORS.quick);
    this.running = { engine: start(await WebAssembly.instantiate(this.compiled, imports)), mostBytes };
  }

  private instantiateNow(memory: WebAssembly.Memory, collector: readonly string[]): EngineExports {
    const { imports, start } = link(this.compiled!, memory, collector);
    return start(new WebAssembly.Instance(this.compiled!, imports));
  }

  /** Runs an operation. It gives a JSON value, and for some operations bytes as well. */
  async call<Result>(operation: string, fields: Fields, mostBytes = Infinity): Promise<[Result, Uint8Array]> {
    while (this.running?.mostBytes !== mostBytes) await this.prepare(mostBytes);
    return this.callNow(operation, fields, mostBytes);
  }

  /** Like `call`, for an engine that has been prepared. It throws OutOfMemory if `mostBytes` are too few. */
  callNow<Result>(operation: string, fields: Fields, mostBytes = USUAL_MEMORY): [Result, Uint8Array] {
    const parts = Object.entries({ ...fields, operation })
      .filter((field): field is [string, string] => field[1] !== undefined)
      .flat()
      .map((part) => (typeof part === 'string' ? encoder.encode(part) : part));
    const engine =
      this.running?.mostBytes === mostBytes
        ? this.running.engine
        : this.instantiateNow(newMemory(mostBytes), COLLECTORS.quick);
    // If the call throws, the instance is not used again.
    this.running = undefined;

    let response: [Uint8Array, Uint8Array];
    try {
      response = exchange(engine, parts);
      if (engine.memory.buffer.byteLength <= MOST_MEMORY) this.running = { engine, mostBytes };
    } catch (error) {
      if (!(error instanceof OutOfMemory)) throw error;
      // Much of it may have been garbage. The second try has the same memory, since a Worker has no room for two.
      new Uint8Array(engine.memory.buffer).fill(0);
      response = exchange(this.instantiateNow(engine.memory, COLLECTORS.frugal), parts);
    }
    const result = JSON.parse(decoder.decode(response[0]));
    if (result?.failure) throw new Error(`munchlex: ${result.failure}`);
    return [result, response[1]];
  }
}

function newMemory(mostBytes: number): WebAssembly.Memory {
  const maximum = Math.min(Math.max(Math.floor(mostBytes / PAGE), FIRST_PAGES), MOST_PAGES);
  return new WebAssembly.Memory({ initial: FIRST_PAGES, maximum });
}

/** Gives the imports for one instance, and the function that starts it. */
function link(module: WebAssembly.Module, memory: WebAssembly.Memory, collector: readonly string[]) {
  let engine: EngineExports;
  return {
    imports: { ...wasiImports(module, () => engine.memory, collector), env: { memory } },
    start(instance: WebAssembly.Instance): EngineExports {
      engine = instance.exports as unknown as EngineExports;
      engine._initialize();
      return engine;
    },
  };
}

/** Sends a request, and gives the two pieces of the response. */
function exchange(engine: EngineExports, parts: readonly Uint8Array[]): [Uint8Array, Uint8Array] {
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
  return [next(), next()];
}
