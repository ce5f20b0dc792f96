// Finds a block's language, and imports the bundled languages that it needs and no others.

import type { Grammar } from '../../bridge/grammar.js';
import { findLanguage } from '../../bridge/languages/find.js';
import { programOf } from '../../bridge/program.js';
import { eachSpan, scanWhole } from '../../bridge/records.js';
import { findLoaded } from '../../bridge/table.js';
import { type Block, reportIfUnknown } from './block.js';
import type { BlockOptions } from './options.js';

/** Also loads the languages that the text itself names, as the fences of Markdown do. */
export async function loadGrammar(
  language: Grammar | string,
  text: string,
  options: BlockOptions,
): Promise<Grammar | undefined> {
  const grammar =
    typeof language === 'string'
      ? (findLoaded(options.langs, language) ?? (await findLanguage(language)?.load()))
      : language;
  const program = grammar && programOf(grammar);
  if (program?.description.kinds.some((kind) => kind.properties.language)) {
    const named = new Set<string>();
    eachSpan(scanWhole(program, text), (kind, start, end) => {
      if (kind.properties.language) named.add(text.slice(start, end));
    });
    await Promise.all(Array.from(named, (inner) => findLanguage(inner)?.load()));
  }
  return grammar;
}

export async function loadBlock(block: Block, text: string): Promise<void> {
  block.grammar = await loadGrammar(block.name || (block.grammar ?? ''), text, block.options);
  reportIfUnknown(block);
}
