// Compiles grammars with the engine, and writes them as modules.

import { type Grammar, type GrammarOrModule, unwrap } from '../grammar.js';
import { languages } from '../languages/bundled.js';
import { findLanguage } from '../languages/find.js';
import { tableBytes } from '../table.js';
import type { Diagnostic } from './diagnostics.js';
import { Engine } from './engine.js';
import { engineModule } from './engine-module.js';
import { callWithGrammar, type ReadOptions } from './grammar-request.js';
import { type Rules, type States, writeRules } from './rules.js';
import { isTextMateObject, type TextMateSource, writeTextMate } from './textmate.js';
import type { TokenTypeOf } from './token-types.js';

const engine = new Engine(engineModule);

export interface CompileOptions extends ReadOptions {
  /** Grammars of your own that this one embeds. Bundled languages need no help. */
  embeds?: readonly Grammar[];
  /** For an object of states, the one that scanning starts in. By default it is the first. */
  start?: string;
  /** For rules as objects: the first rule and alternative that match win, as in moo, and not the longest match. */
  firstMatch?: boolean;
}

export interface CompiledGrammar<Type extends string = string> extends Grammar<Type> {
  readonly table: Uint8Array;
  readonly warnings: readonly Diagnostic[];
}

/**
 * Compiles the text of a grammar, or rules given as objects (see docs/rule-objects.md), or a TextMate grammar as an object
 * or as the array that a language module of Shiki exports (see docs/guides/a-vs-code-language.md).
 * It rejects with a CompileError, whose `diagnostics` list all that is wrong.
 */
export function compile(source: TextMateSource, options?: CompileOptions): Promise<CompiledGrammar>;
export function compile(
  source: object,
  options: CompileOptions & { syntax: 'textmate' },
): Promise<CompiledGrammar>;
export function compile<const Source extends States>(
  source: Source,
  options: CompileOptions & { start: string },
): Promise<CompiledGrammar<TokenTypeOf<Source, true>>>;
export function compile<const Source extends Rules | States>(
  source: Source,
  options?: CompileOptions,
): Promise<CompiledGrammar<TokenTypeOf<Source, false>>>;
export function compile(
  source: string | Uint8Array | Rules | States,
  options?: CompileOptions,
): Promise<CompiledGrammar>;
export async function compile(
  source: string | object,
  options: CompileOptions = {},
): Promise<CompiledGrammar> {
  if (source instanceof ArrayBuffer) return compile(new Uint8Array(source), options);
  if (isTextMateObject(source, options.syntax))
    return compile(writeTextMate(source as object), { ...options, syntax: 'textmate' });
  // Under Jest, bytes come from another realm, and so are no instance of this Uint8Array.
  const isText = typeof source === 'string' || ArrayBuffer.isView(source);
  const [result, table] = await callWithGrammar<{ name: string; embeds: string[] }>(
    engine,
    'compile',
    isText ? (source as string | Uint8Array) : writeRules(source, options.start, options.firstMatch),
    isText ? options : { filename: 'rules', ...options, syntax: 'objects' },
  );
  const bundled = await Promise.all(result.embeds.flatMap((name) => findLanguage(name)?.load() ?? []));
  return {
    name: result.name,
    table,
    embeds: [...(options.embeds ?? []), ...bundled],
    warnings: result.diagnostics ?? [],
  };
}

/** Writes a grammar as an ES module and its TypeScript declarations, as `munchlex build G -o my.js` does. */
export async function toModule(grammar: GrammarOrModule): Promise<{ module: string; declarations: string }> {
  const specifiers = languages.flatMap(({ name, aliases }) =>
    [name, ...aliases].map((alias) => [`specifier ${alias}`, `munchlex/langs/${name}`]),
  );
  const fields = { table: tableBytes(unwrap(grammar).table), ...Object.fromEntries(specifiers) };
  return (await engine.call<{ module: string; declarations: string }>('module', fields))[0];
}
