// Offers a language's keywords and built-in names, and the names in the text, where code is being written.
import type { Dialect } from './dialect.js';
import { findKeywords, type Keyword } from './keywords.js';
import { namesNear } from './names.js';
import type { ScannedText } from './scanned-text.js';

/** For the editor's icon. Both editors have all of these. */
export type WordSort = 'keyword' | 'function' | 'class' | 'constant' | 'property' | 'variable';

export interface Completions {
  /** Where the word that is being typed starts. */
  readonly from: number;
  readonly words: ReadonlyMap<string, WordSort>;
}

interface Vocabulary {
  readonly keywords: readonly Keyword[];
  /** Matches the word at the end of some text. It has `@` and `-` only if the language's words do. */
  readonly lastWord: RegExp;
  /** Its `text` tokens are prose, and not words that have yet to become keywords. */
  readonly hasProse: boolean;
}

const LONGEST_WORD = 100;

const sorts: readonly [RegExp, WordSort][] = [
  [/^name\.function/, 'function'],
  [/^(name\.type|tag)/, 'class'],
  [/^constant/, 'constant'],
  [/^(name\.property|attribute)/, 'property'],
];

const sortOf = (type: string, otherwise: WordSort): WordSort =>
  sorts.find(([pattern]) => pattern.test(type))?.[1] ?? (type.startsWith('name') ? 'variable' : otherwise);

const vocabularies = new WeakMap<Dialect, Vocabulary>();

function vocabularyOf(dialect: Dialect, { roles }: ScannedText): Vocabulary {
  if (!vocabularies.has(dialect)) {
    const keywords = findKeywords(dialect, roles);
    const isUsed = (mark: string): boolean => keywords.some(({ word }) => word.includes(mark));
    const sigil = isUsed('@') ? '@?' : '';
    const hyphen = isUsed('-') ? '-?' : '';
    vocabularies.set(dialect, {
      keywords,
      lastWord: new RegExp(String.raw`${sigil}(?:[\p{L}\p{N}_${dialect.wordMarks}]${hyphen})*$`, 'u'),
      hasProse: dialect.isDocument || dialect.hasType(/^tag/),
    });
  }
  return vocabularies.get(dialect)!;
}

/** The editor chooses among the words by what has been typed. */
export function completionsAt(text: ScannedText, pos: number, withNames = true): Completions | undefined {
  const dialect = text.dialectAt(pos);
  const { keywords, lastWord, hasProse } = vocabularyOf(dialect, text);
  const [typed] = lastWord.exec(text.before(pos, LONGEST_WORD))!;
  const from = pos - typed.length;
  const type = (typed ? text.spanAt(pos - 1) : text.spanIfTyped(pos, 'x'))?.role.type ?? '';
  const isProse = hasProse && /^(text|markup)/.test(type);
  if (isProse || /^\d/.test(typed) || text.isInLiteral(from)) return undefined;

  const isMember = /(^|[^.])\.$/.test(text.before(from, 2));
  const inCapitals = typed !== typed.toLowerCase() && typed === typed.toUpperCase();
  const words = new Map<string, WordSort>();
  for (const { word, caseless, type } of isMember ? [] : keywords)
    words.set(caseless && inCapitals ? word.toUpperCase() : word, sortOf(type, 'keyword'));
  for (const [name, role] of withNames ? namesNear(text, pos) : []) {
    const sort = sortOf(role.type, 'variable');
    const fits = role.dialect === dialect && (!isMember || sort === 'property' || sort === 'function');
    if (fits && !words.has(name)) words.set(name, sort);
  }
  return words.size ? { from, words } : undefined;
}
