/** `munchlex/vite` and `munchlex/rollup`: a plugin that lets a module import a grammar file. */

import {
  grammarEndings,
  moduleOfFile,
  type PluginOptions,
  placeOf,
} from '../adapters/bundlers/grammar-file.js';
import { CompileError, type Diagnostic } from '../bridge/engine/diagnostics.js';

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
  resolve(source: string, importer: string | undefined, options: object): Promise<{ id: string } | null>;
}

interface Loaded {
  code: string;
  map: { mappings: '' };
  /** Rolldown would else go by the file's ending. */
  moduleType: 'js';
}

/** This is added to the id of a grammar that ends in `.json`, or the plugin for JSON would parse its module. */
const NOT_JSON = '.munchlex.js';

const withoutMark = (id: string): string => (id.endsWith(NOT_JSON) ? id.slice(0, -NOT_JSON.length) : id);

export default function munchlex(options: PluginOptions = {}) {
  const log = (diagnostic: Diagnostic, message: string): Log => ({
    message,
    id: diagnostic.file,
    loc: { file: diagnostic.file, line: diagnostic.line, column: placeOf(diagnostic, options).column },
  });
  // An id with a query, such as ?raw, or with a NUL in front, belongs to another plugin.
  const isGrammar = (id: string) => !/^\0|\?/.test(id) && id.search(options.include ?? grammarEndings) >= 0;
  return {
    name: 'munchlex',
    // Vite's own plugin would take an ending such as `.txt` for an asset.
    enforce: 'pre' as const,
    // Vite bundles a Web Worker with plugins of its own.
    config: () => ({ worker: { plugins: (): { name: string }[] => [munchlex(options)] } }),
    resolveId: {
      order: 'pre' as const,
      async handler(
        this: Context,
        source: string,
        importer: string | undefined,
        how: { attributes?: Record<string, string> },
      ): Promise<string | null> {
        const path = withoutMark(source);
        if (!/\.tmlanguage\.json$/i.test(path) || how.attributes?.type === 'json') return null;
        const found = await this.resolve(path, importer, { ...how, skipSelf: true });
        const id = found && withoutMark(found.id);
        return id && isGrammar(id) ? id + NOT_JSON : null;
      },
    },
    // It loads the file, and does not transform it, because a bundler would read any file as UTF-8.
    async load(this: Context, marked: string): Promise<Loaded | null> {
      const id = withoutMark(marked);
      if (!isGrammar(id) || /\.tmlanguage\.json$/i.test(marked)) return null;
      this.addWatchFile(id);
      const { module, diagnostics } = await moduleOfFile(id, options, (base) => this.addWatchFile(base));
      const firstError = diagnostics.find(({ severity }) => severity === 'error');
      if (firstError) this.error(log(firstError, new CompileError(diagnostics).message));
      for (const warning of diagnostics) this.warn(log(warning, warning.formatted));
      return { code: module!, map: { mappings: '' }, moduleType: 'js' };
    },
  };
}
