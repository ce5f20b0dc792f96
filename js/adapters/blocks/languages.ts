// Finds a block's language, and imports the bundled languages that it needs and no others.

import type { Grammar } from '../../bridge/grammar.js';
import type { BundledLanguage } from '../../bridge/languages/bundled.js';
import { findLanguage } from '../../bridge/languages/find.js';
import { programOf } from '../../bridge/program.js';
import { eachSpan, scanWhole } from '../../bridge/records.js';
import { findGrammar, findLoaded } from '../../bridge/table.js';
import { type Block, type Language, reportIfUnknown } from './block.js';
import type { BlockOptions } from './options.js';

/** A text with its language, which is a name or a grammar. */
export type Snippet = readonly [language: Language, text: string, options: BlockOptions];

export const snippetOf = ({ name, grammar, options }: Block, text: string): Snippet => [
  name || (grammar ?? ''),
  text,
  options,
];

/** The languages that the text itself names, as the fences of Markdown do. */
function namedIn(grammar: Grammar, text: string): string[] {
  const program = programOf(grammar);
  if (!program.description.kinds.some((kind) => kind.properties.language)) return [];
  const named = new Set<string>();
  eachSpan(scanWhole(program, text), (kind, start, end) => {
    if (kind.properties.language) named.add(text.slice(start, end));
  });
  return [...named];
}

/** Gives the snippet's own language if that is yet to be imported, or else those that it names and are. */
export function missingFor([language, text, { langs }]: Snippet): BundledLanguage[] {
  const grammar = typeof language === 'string' ? findLoaded(langs, language) : language;
  const names = grammar
    ? namedIn(grammar, text).filter((name) => !findLoaded(undefined, name))
    : [`${language}`];
  return names.flatMap((name) => findLanguage(name) ?? []);
}

/** Imports the snippet's own language, and then those that it names. */
export async function importMissing(snippet: Snippet): Promise<void> {
  const importAll = () => Promise.all(missingFor(snippet).map((language) => language.load()));
  if ((await importAll()).length) await importAll();
}

/** Gives a block its grammar, once nothing more will be imported for it. */
export function settleGrammar(block: Block): void {
  if (block.name) block.grammar = findGrammar(block.options.langs, block.name);
  reportIfUnknown(block);
}
