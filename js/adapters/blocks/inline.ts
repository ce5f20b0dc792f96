// Highlights code inside a sentence.

import type { Grammar } from '../../bridge/grammar.js';
import { ownClasses, safeName } from '../../faces/html/class-names.js';
import { Nester } from './decorations.js';
import { nameOfLabel } from './labels.js';
import { scanLines } from './lines.js';
import type { BlockOptions } from './options.js';
import { stylesFor, surfaceStyle } from './styles.js';
import { type Element, element, mergeAttributes } from './tree.js';

/** Reads the language from classes such as `language-go` or `lang-go`. */
export const languageOfClasses = (classes: string): string =>
  /(?:^|\s)lang(?:uage)?-(\S+)/.exec(classes)?.[1] ?? '';

export const refusesHighlighting = (classes: string): boolean => /(?:^|\s)no-?highlight(?!\S)/.test(classes);

/** Gives the language that inline code names, if any, and the code without that name. */
export function readInline(
  text: string,
  classes: string,
  options: BlockOptions,
): [language: string, code: string] | undefined {
  const { inline } = options;
  if (inline === false || refusesHighlighting(classes)) return undefined;
  const suffix = /\{:([\w+#-]+)\}$/.exec(text);
  if (suffix?.index) return [nameOfLabel(suffix[1]!, options), text.slice(0, suffix.index)];
  if (!inline) return undefined;
  const prefix = /^#!([\w+#-]+) /.exec(text);
  if (prefix) return [nameOfLabel(prefix[1]!, options), text.slice(prefix[0].length)];
  const label = languageOfClasses(classes);
  return label ? [nameOfLabel(label, options), text] : undefined;
}

/** With no `pre`, the `code` element takes its classes too. */
export function buildInline(grammar: Grammar, text: string, options: BlockOptions): Element {
  const { pre = '', code = '' } = options.classes ?? ownClasses;
  const names = new Set(`${pre} ${code}`.replaceAll('*', safeName(grammar.name || 'none')).match(/\S+/g));
  const pieces = scanLines(grammar, text).flatMap((line) => line.pieces);
  const attributes = mergeAttributes({ class: [...names].join(' '), style: surfaceStyle(options) });
  return element('code', attributes, new Nester([], stylesFor(options).attributesOf).nest(pieces));
}
