/** `munchlex`: scans text with a compiled grammar. */

import type { Grammar, GrammarOrModule } from './bridge/grammar.js';
import { checkHeader } from './bridge/header.js';
import { programOf } from './bridge/program.js';
import { scanWhole } from './bridge/records.js';
import { tableBytes } from './bridge/table.js';
import { TokenList, type Tokens } from './faces/tokens/token-list.js';

export type { Grammar, LexicalError, Token } from './bridge/grammar.js';
export type { Tokens };

/** Scans a whole text. The time that it takes is in proportion to the length of the text. */
export function tokenize<Type extends string>(grammar: GrammarOrModule<Type>, text: string): Tokens<Type> {
  return new TokenList(text, scanWhole(programOf(grammar), text));
}

/**
 * Makes a grammar of a table, as `munchlex build G -o my.mlx` writes one, or of another grammar's `table`.
 * It throws if the table is damaged.
 */
export function load(
  table: Uint8Array | ArrayBuffer | string,
  options: { embeds?: readonly Grammar[] } = {},
): Grammar {
  const bytes = typeof table === 'string' ? tableBytes(table) : Uint8Array.from(new Uint8Array(table));
  checkHeader(bytes);
  const grammar = { name: '', table: bytes, embeds: options.embeds ?? [] };
  const program = programOf(grammar);
  grammar.name = program.description.properties.language?.[0] ?? '';
  program.machine.refresh();
  return grammar;
}

export interface Info<Type extends string = string> {
  name: string;
  /** Of its own tokens, sorted. */
  types: Type[];
  /** The start mode first. In a bundled language, no other has a name. */
  modes: string[];
}

/** Lists what a parser needs to know of a grammar. */
export function info<Type extends string>(grammar: GrammarOrModule<Type>): Info<Type> {
  const { kinds, modes, properties } = programOf(grammar).description;
  const types = [...new Set(kinds.map(({ type }) => type as Type))].filter(Boolean).sort();
  return { name: properties.language?.[0] ?? '', types, modes: modes.filter(Boolean) };
}
