import { explainRefusal } from '../bytes.js';

/**
 * Returns a function that compiles a module, once, from its gzipped bytes in base64.
 * Those come as JavaScript, because every bundler and host can load that with no set-up.
 */
export function fromInlined(load: () => Promise<{ default: string }>): () => Promise<WebAssembly.Module> {
  let compiling: Promise<WebAssembly.Module> | undefined;
  const compile = async (): Promise<WebAssembly.Module> => {
    const text = atob((await load()).default);
    const packed = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
    const gzipped = new Response(packed).body!;
    const bytes = await new Response(gzipped.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
    try {
      return await WebAssembly.compile(bytes);
    } catch (cause) {
      throw explainRefusal(cause);
    }
  };
  return () => {
    compiling ??= compile().catch((error) => {
      compiling = undefined;
      throw error;
    });
    return compiling;
  };
}
