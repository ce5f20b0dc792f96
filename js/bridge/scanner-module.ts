// The build puts workerd/scanner-module.ts in place of this file for Cloudflare Workers.
import { explainRefusal } from './bytes.js';
import inlined from './scanner-bytes.js';
import { toBytes } from './spelling.js';

let compiled: WebAssembly.Module | undefined;

export function scannerModule(): WebAssembly.Module {
  try {
    compiled ??= new WebAssembly.Module(toBytes(inlined));
  } catch (cause) {
    throw explainRefusal(cause);
  }
  return compiled;
}
