/** `munchlex/esbuild`: a plugin that lets a module import a grammar file. */

import {
  grammarEndings,
  moduleOfFile,
  type PluginOptions,
  placeOf,
} from '../adapters/bundlers/grammar-file.js';
import type { Diagnostic } from '../bridge/engine/diagnostics.js';

export type { PluginOptions };

interface Message {
  text: string;
  location: { file: string; line: number; column: number; lineText: string };
  notes: { text: string }[];
}

interface Loaded {
  contents: string | undefined;
  loader: 'js';
  errors: Message[];
  warnings: Message[];
  watchFiles: string[];
}

/** What the plugin needs of esbuild. It is spelt out so that these types need no bundler's. */
interface Build {
  onLoad(
    options: { filter: RegExp; namespace: string },
    load: (file: { path: string; suffix: string; with?: { type?: string } }) => Promise<Loaded | undefined>,
  ): void;
}

export default function munchlex(options: PluginOptions = {}) {
  function message(diagnostic: Diagnostic): Message {
    const { file, line, hint } = diagnostic;
    const { lineText, column } = placeOf(diagnostic, options);
    return {
      text: diagnostic.message,
      location: { file, line, lineText, column: Buffer.byteLength(lineText.slice(0, column)) },
      notes: hint ? [{ text: hint }] : [],
    };
  }
  return {
    name: 'munchlex',
    setup(build: Build): void {
      build.onLoad({ filter: options.include ?? grammarEndings, namespace: 'file' }, async (file) => {
        if (file.suffix || file.with?.type === 'json') return undefined;
        const watchFiles = [file.path];
        const { module, diagnostics } = await moduleOfFile(file.path, options, (base) =>
          watchFiles.push(base),
        );
        const [errors, warnings] = ['error', 'warning'].map((wanted) =>
          diagnostics.filter(({ severity }) => severity === wanted).map(message),
        );
        return { contents: module, loader: 'js', errors: errors!, warnings: warnings!, watchFiles };
      });
    },
  };
}
