// The build puts workerd/engine-module.ts in place of this file for Cloudflare Workers.
import { explainRefusal, toBytes } from './bytes.js';

/** The engine comes as a module of JavaScript, because every bundler and host can load one with no set-up. */
export async function engineModule(): Promise<WebAssembly.Module> {
  const { default: inlined } = await import('./engine-bytes.js');
  const gzipped = new Blob([toBytes(atob(inlined), 0)]).stream();
  const bytes = await new Response(gzipped.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    throw explainRefusal(cause);
  }
}
