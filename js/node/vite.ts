/** `munchlex/vite` and `munchlex/rollup`: a plugin that lets a module import a grammar file. */
import { CompileError, type Diagnostic } from '../engine/diagnostics.js';
import { grammarEndings, moduleOfFile, type PluginOptions, placeOf } from './grammar-file.js';

export type { PluginOptions };

interface Log {
  message: string;
  id: string;
  loc: { file: string; line: number; column: number };
}

/** What the plugin needs of Rollup's context. It is spelt out so that these types need no bundler's. */
interface Context {
  addWatchFile(path: string): void;
  warn(log: Log): void;
  error(log: Log): never;
}

export default function munchlex(options: PluginOptions = {}) {
  const log = (diagnostic: Diagnostic, message: string): Log => ({
    message,
    id: diagnostic.file,
    loc: { file: diagnostic.file, line: diagnostic.line, column: placeOf(diagnostic, options).column },
  });
  return {
    name: 'munchlex',
    // It loads the file, and does not transform it, because a bundler would read any file as UTF-8.
    async load(this: Context, id: string): Promise<{ code: string; map: { mappings: '' } } | null> {
      // An id with a query, such as ?raw, or with a NUL in front, belongs to another plugin.
      if (/^\0|\?/.test(id) || id.search(options.include ?? grammarEndings) < 0) return null;
      this.addWatchFile(id);
      const { module, diagnostics } = await moduleOfFile(id, options, (base) => this.addWatchFile(base));
      const firstError = diagnostics.find(({ severity }) => severity === 'error');
      if (firstError) this.error(log(firstError, new CompileError(diagnostics).message));
      for (const warning of diagnostics) this.warn(log(warning, warning.formatted));
      return { code: module!, map: { mappings: '' } };
    },
  };
}
