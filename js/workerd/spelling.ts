// workerd refuses to compile WebAssembly from bytes, so it does without spelling.wasm.
export { readSlowly as toBytes } from '../text/bytes.js';
