// workerd refuses to compile WebAssembly from bytes, and gives a compiled module for an import instead.
import compiled from '../../scanner.wasm';

export const scannerModule = (): WebAssembly.Module => compiled;
