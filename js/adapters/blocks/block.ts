// Puts a block's info string and its options together.
import type { Grammar } from '../../bridge/grammar.js';
import { languageOfText } from '../../bridge/languages/signs.js';
import { findGrammar, tableOf } from '../../bridge/table.js';
import { checkText } from '../../bridge/windows.js';
import { checkDecoration, type Wrapper } from './decorations.js';
import { type FenceInfo, type LineRange, parseInfo } from './info.js';
import { isIgnored, isPlain, nameOfLabel } from './labels.js';
import type { Attributes, CodeOptions } from './options.js';

/** A grammar, or all that follows a fence: the name of a language, and perhaps more. */
export type Language = Grammar | string;

/** All that is known of a block but its text. */
export interface Block {
  readonly info: FenceInfo;
  readonly options: CodeOptions;
  /** The language to look for, after aliases or detection. It is `''` if there is none, or a grammar was given. */
  readonly name: string;
  /** Undefined for plain text. */
  grammar: Grammar | undefined;
  /** It is left for another tool. */
  readonly ignored: boolean;
  readonly title: string;
  readonly lineNumbers: boolean;
  /** The number that the first line shows, and the one that ranges know it by. An info string changes only the former. */
  readonly firstShown: number;
  readonly firstCounted: number;
  /** By class, sorted and apart. */
  readonly ranges: [name: string, ranges: LineRange[]][];
  readonly wordsByClass: [name: string, words: (string | RegExp)[]][];
  /** The markup that it already had. */
  markup: readonly Wrapper[];
  /** What the host adds to the `code` element. */
  codeAttributes?: Attributes;
}

/** Each word is looked for in each line, and an info string may come from anyone. */
const MOST_WORDS = 64;

/** What is no regular expression is still text to look for. */
function toPattern(source: string): string | RegExp {
  try {
    return new RegExp(source);
  } catch {
    return source;
  }
}

function joinRanges(ranges: readonly LineRange[]): LineRange[] {
  const joined: [number, number][] = [];
  for (const [first, last] of ranges.filter(([from, to]) => from <= to).sort(([a], [b]) => a - b)) {
    const previous = joined.at(-1);
    if (previous && first <= previous[1]) previous[1] = Math.max(previous[1], last);
    else joined.push([first, last]);
  }
  return joined;
}

export function isInRanges(ranges: readonly LineRange[], line: number): boolean {
  let low = 0;
  for (let high = ranges.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (ranges[middle]![1] < line) low = middle + 1;
    else high = middle;
  }
  return low < ranges.length && ranges[low]![0] <= line;
}

export function readBlock(language: Language | undefined, text: string, given: CodeOptions): Block {
  checkText(text);
  const written = language ?? '';
  const own = typeof written === 'string' ? undefined : tableOf(written).grammar;
  // With a grammar, a word stands in for the language, so that the first item is not taken for one.
  const info = parseInfo(`${own ? 'own' : written} ${given.info ?? ''}`);
  if (own) info.language = '';
  const ignored =
    isIgnored(info.language, given) ||
    (!!given.aliases && isIgnored(nameOfLabel(info.language, given), given));
  const options: CodeOptions = ignored
    ? { wrapper: given.wrapper }
    : { ...given, ...given.eachBlock?.(info, text) };
  const { lines, texts, ...said } = ignored ? parseInfo('') : info;
  options.decorations?.forEach(checkDecoration);
  const marked = [...lines.marked, ...Array.from(options.markedLines ?? [], (line) => [line, line] as const)];
  const few = (words: string[]) =>
    [...new Set(words)]
      .slice(0, MOST_WORDS)
      .map((word) => (options.regexWords && info.slashed.includes(word) ? toPattern(word) : word));
  const wordsByClass: Block['wordsByClass'] = [
    ['word', [...few(texts.marked), ...(options.markedWords ?? [])]],
    ['word inserted', few(texts.inserted)],
    ['word deleted', few(texts.deleted)],
  ];
  const firstCounted = +(options.firstLine ?? 1);
  const isDetected = options.detect && !own && !info.language;
  const name = ignored ? '' : isDetected ? (languageOfText(text) ?? '') : nameOfLabel(info.language, options);
  return {
    info,
    options,
    name,
    grammar: ignored ? undefined : (own ?? findGrammar(options.langs, name)),
    ignored,
    title: options.title ?? said.title ?? '',
    lineNumbers: said.lineNumbers ?? !!options.lineNumbers,
    firstShown: said.firstLine ?? firstCounted,
    firstCounted,
    ranges: Object.entries({ ...lines, marked })
      .filter(([, ranges]) => ranges.length)
      .map(([mark, ranges]) => [mark, joinRanges(ranges)]),
    wordsByClass: wordsByClass.filter(([, words]) => words.length),
    markup: [],
  };
}

/** Call this once the block has all the grammar that it will get. */
export function reportIfUnknown({ info, name, grammar, options }: Block): void {
  if (options.onUnknownLanguage && info.language && !grammar && !isPlain(name))
    options.onUnknownLanguage(info.language);
}
