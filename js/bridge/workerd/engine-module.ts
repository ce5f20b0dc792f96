// workerd refuses to compile WebAssembly from bytes, and gives a compiled module for an import instead.
import compiled from '../../engine.wasm';

export const engineModule = async (): Promise<WebAssembly.Module> => compiled;
