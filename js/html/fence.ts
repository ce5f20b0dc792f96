// What the Markdown plugins and `highlightPage` share: finding a block's language, and highlighting it.

import { highlight } from '../highlight.js';
import type { Grammar } from '../scan/grammar.js';
import { findProgram } from '../scan/program.js';
import { type HighlightOptions, layoutFor, lineStarts } from './layout.js';

/** How to highlight every block. */
export interface BlockOptions extends Omit<HighlightOptions, 'wrapper' | 'markedLines'> {
  /** Grammars to look in first, by name or alias. */
  langs?: readonly Grammar[] | undefined;
}

/** Looks among `langs`, and then among the bundled languages that have been imported. */
export const findGrammar = (name: string, { langs }: BlockOptions): Grammar | undefined =>
  findProgram(langs, name)?.grammar;

/** Reads the language from classes such as `language-go` or `lang-go`. */
export const languageOfClasses = (classes: string): string | undefined =>
  /(?:^|\s)lang(?:uage)?-(\S+)/.exec(classes)?.[1];

/** Reads what follows a fence: the language, and lines to mark as in `{1,3-5}`. */
export function readInfo(info: string, text: string, options: BlockOptions): [string, HighlightOptions] {
  const ranges = Array.from(
    /\{([\d\s,-]+)\}/.exec(info)?.[1]?.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g) ?? [],
    ([, from, to = from]) => [Number(from), Number(to)] as const,
  );
  const first = options.firstLine ?? 1;
  const numbers = ranges.length ? text.split(/\r\n?|\n/).map((_, index) => first + index) : [];
  const markedLines = numbers.filter((line) => ranges.some(([from, to]) => from <= line && line <= to));
  return [/^[^\s{,:]*/.exec(info.trim())![0], { ...options, markedLines }];
}

const escapes: Record<string, string> = { '&': '&amp;', '<': '&lt;', '\r': '&#13;', '\0': '\ufffd' };

/** With no grammar, gives escaped plain text in the same wrappers. */
export function highlightBlock(
  grammar: Grammar | undefined,
  text: string,
  options: HighlightOptions,
): string {
  if (grammar) return highlight(grammar, text, options);
  const layout = layoutFor({ name: '' }, text, options);
  const html = text.replace(/[&<\r\0]/g, (char) => escapes[char]!);
  if (!layout.lineBreak) return layout.before + html + layout.after;
  const lineStart = lineStarts(options);
  const lines = html.replace(/\n|&#13;\n?/g, '$&\0').split('\0');
  return (
    layout.before + lines.map((line) => line && lineStart() + line + layout.lineEnd).join('') + layout.after
  );
}
