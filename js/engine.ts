// Calls into engine.wasm, which is loaded on first use. wasm/engine/main.go gives the protocol.
import { decoder, encoder } from './bytes.js';
import { engineModule } from './engine-module.js';
import { wasiImports } from './wasi.js';

interface EngineExports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  request(size: number): number;
  respond(): number;
}

/** An instance that has grown past this is dropped after its call, since its memory cannot shrink. */
const MOST_MEMORY = 48 << 20;

let compiled: Promise<WebAssembly.Module> | WebAssembly.Module | undefined;
let running: EngineExports | undefined;

async function loadModule(): Promise<WebAssembly.Module> {
  try {
    compiled ??= engineModule();
    // Keeping the module itself spares a Worker from awaiting another request's promise.
    compiled = await compiled;
    return compiled;
  } catch (error) {
    compiled = undefined;
    throw error;
  }
}

async function instantiate(): Promise<EngineExports> {
  const module = await loadModule();
  const imports = wasiImports(module, () => engine.memory);
  const engine = (await WebAssembly.instantiate(module, imports)).exports as unknown as EngineExports;
  engine._initialize();
  return engine;
}

export type Fields = Record<string, string | Uint8Array | undefined>;

/** Runs an operation. It gives a JSON value, and for some operations bytes as well. */
export async function callEngine<Result>(operation: string, fields: Fields): Promise<[Result, Uint8Array]> {
  const parts = Object.entries({ ...fields, operation })
    .filter((field): field is [string, string] => field[1] !== undefined)
    .flat()
    .map((part) => (typeof part === 'string' ? encoder.encode(part) : part));
  const engine = running ?? (await instantiate());
  // If the call throws, the instance is not used again.
  running = undefined;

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
  if (buffer.byteLength <= MOST_MEMORY) running = engine;

  const result = JSON.parse(decoder.decode(next()));
  if (result?.failure) throw new Error(`munchlex: ${result.failure}`);
  return [result, next()];
}
