// Serves unified's `runSync` and `processSync`, and so react-markdown's `Markdown`, which throw if a plugin waits.
import type { BundledLanguage } from '../../bridge/languages/bundled.js';

/** A frame of `run` under one of `runSync`, or the same for `process`. Minifiers keep the names of methods. */
const SYNC_FRAMES = /\b(run|process)[ @].*\n.*\b\1Sync[ @]/;

/** unified does not tell a plugin how it was called, so only the stack can. If that is hidden, the answer is no. */
export function isInRunSync(): boolean {
  // Each earlier plugin adds frames, and V8 keeps ten.
  const limit = Reflect.get(Error, 'stackTraceLimit');
  Reflect.set(Error, 'stackTraceLimit', Infinity);
  const error = new Error();
  Reflect.set(Error, 'stackTraceLimit', limit);
  return SYNC_FRAMES.test(`${error.stack}`);
}

const warned = new Set<string>();

/** React renders again and again, so it warns once for each language. */
export function warnOfMissing(languages: BundledLanguage[]): void {
  for (const { name } of languages) {
    if (warned.has(name)) continue;
    warned.add(name);
    console.warn(
      `munchlex: ${name} stays plain, since <Markdown> and processSync cannot wait for a language. ` +
        `Import 'munchlex/langs/${name}', or use MarkdownHooks, MarkdownAsync or process. The option sync: true ends this warning.`,
    );
  }
}
