// Finds a block's language, and imports the bundled languages that it needs and no others.

import type { Grammar } from '../../bridge/grammar.js';
import { findLanguage } from '../../bridge/languages/find.js';
import { programOf } from '../../bridge/program.js';
import { eachSpan, scanWhole } from '../../bridge/records.js';
import { findGrammar, findLoaded } from '../../bridge/table.js';
import { type Block, reportIfUnknown } from './block.js';
import type { BlockOptions } from './options.js';

/** Undefined if there is nothing to wait for. */
export type Pending = Promise<unknown> | undefined;

export const allOf = (all: Pending[]): Pending => (all.some(Boolean) ? Promise.all(all) : undefined);

/** Imports the languages that the text itself names, as the fences of Markdown do. */
function importNamed(grammar: Grammar, text: string): Pending {
  const program = programOf(grammar);
  if (!program.description.kinds.some((kind) => kind.properties.language)) return undefined;
  const named = new Set<string>();
  eachSpan(scanWhole(program, text), (kind, start, end) => {
    if (kind.properties.language) named.add(text.slice(start, end));
  });
  return allOf(
    [...named].filter((name) => !findLoaded(undefined, name)).map((name) => findLanguage(name)?.load()),
  );
}

/** Imports all that a text needs and is not loaded yet. */
export function importMissing(name: string, text: string, { langs }: BlockOptions): Pending {
  const grammar = findLoaded(langs, name);
  if (grammar) return importNamed(grammar, text);
  return findLanguage(name)
    ?.load()
    .then((loaded) => importNamed(loaded, text));
}

export const importForBlock = ({ name, grammar, options }: Block, text: string): Pending =>
  name ? importMissing(name, text, options) : grammar && importNamed(grammar, text);

/** Gives a block its grammar, once nothing more will be imported for it. */
export function settleGrammar(block: Block): void {
  if (block.name) block.grammar = findGrammar(block.options.langs, block.name);
  reportIfUnknown(block);
}
