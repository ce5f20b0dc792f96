// Turns the label that an author gave a block into the name of a language.
import type { BlockOptions } from './options.js';

/** An alias is followed once, so two names may change places. */
export function nameOfLabel(label: string, { aliases }: Pick<BlockOptions, 'aliases'>): string {
  if (!aliases || !label) return label;
  const wanted = label.toLowerCase();
  const [, name = label] = Object.entries(aliases).find(([alias]) => alias.toLowerCase() === wanted) ?? [];
  if (typeof name !== 'string')
    throw new TypeError(
      `munchlex: the alias ${JSON.stringify(label)} must be the name of a language, as a string`,
    );
  return name;
}

export const isIgnored = (name: string, { ignore = ['mermaid'] }: BlockOptions): boolean =>
  ignore.some((ignored) => ignored.toLowerCase() === name.toLowerCase());

/** The names of `munchlex/langs/text`. Such a block looks right whether or not that has been imported. */
const PLAIN = /^(|text|txt|plain|plaintext|none|nothing|nohighlight|no-highlight|output|ascii|tree|goat)$/i;

export const isPlain = (name: string): boolean => PLAIN.test(name);
