// workerd refuses to compile WebAssembly from bytes, and gives a compiled module for an import instead.
import compiled from '../../workbench.wasm';

export const workbenchModule = async (): Promise<WebAssembly.Module> => compiled;
