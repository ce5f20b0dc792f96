/** `munchlex/webpack`: a loader that lets a module import a grammar file. */

import { type FileOptions, moduleOfFile } from '../adapters/bundlers/grammar-file.js';
import { CompileError } from '../bridge/engine/diagnostics.js';

/** What the loader needs of webpack. It is spelt out so that these types need no bundler's. */
interface Context {
  resourcePath: string;
  getOptions(): FileOptions;
  addDependency(path: string): void;
  emitWarning(warning: Error): void;
}

/** The fault is in the grammar, so the loader's stack would only be noise. */
const withoutStack = (error: Error): Error => Object.assign(error, { stack: '', hideStack: true });

export default async function munchlex(this: Context): Promise<string> {
  const { module, diagnostics } = await moduleOfFile(this.resourcePath, this.getOptions(), (base) =>
    this.addDependency(base),
  );
  if (!module) throw withoutStack(new CompileError(diagnostics));
  for (const { formatted } of diagnostics) this.emitWarning(withoutStack(new Error(formatted)));
  return module;
}
