// Offers a language's keywords, where code is being written.
import type { Dialect } from './dialect.js';
import { findKeywords, type Keyword } from './keywords.js';
import type { ScannedText } from './scanned-text.js';

export interface Completions {
  /** Where the word that is being typed starts. */
  readonly from: number;
  readonly words: readonly string[];
}

interface Vocabulary {
  readonly keywords: readonly Keyword[];
  /** Matches the word at the end of some text. It has `@` and `-` only if some keyword does. */
  readonly lastWord: RegExp;
  /** Its `text` tokens are prose, and not words that have yet to become keywords. */
  readonly hasProse: boolean;
}

const LONGEST_WORD = 100;

const vocabularies = new WeakMap<Dialect, Vocabulary>();

function vocabularyOf(dialect: Dialect, { roles }: ScannedText): Vocabulary {
  if (!vocabularies.has(dialect)) {
    const keywords = findKeywords(dialect, roles);
    const ifUsed = (mark: string, pattern: string): string =>
      keywords.some(({ word }) => word.includes(mark)) ? pattern : '';
    vocabularies.set(dialect, {
      keywords,
      lastWord: new RegExp(String.raw`${ifUsed('@', '@?')}(?:[\p{L}\p{N}_$]${ifUsed('-', '-?')})*$`, 'u'),
      hasProse: dialect.program.description.kinds.some(({ type }) => /^(tag|markup)/.test(type)),
    });
  }
  return vocabularies.get(dialect)!;
}

/** The editor chooses among the words by what has been typed. */
export function completionsAt(text: ScannedText, pos: number): Completions | undefined {
  const { keywords, lastWord, hasProse } = vocabularyOf(text.dialectAt(pos), text);
  if (!keywords.length) return undefined;
  const [typed] = lastWord.exec(text.doc.sliceString(Math.max(0, pos - LONGEST_WORD), pos))!;
  const from = pos - typed.length;
  const isMember = /(^|[^.])\.$/.test(text.doc.sliceString(Math.max(0, from - 2), from));
  const isProse = hasProse && typed && /^(text|markup)/.test(text.spanAt(pos - 1)?.role.type ?? '');
  if (isMember || isProse || /^\d/.test(typed) || text.isInLiteral(from)) return undefined;
  const inCapitals = typed !== typed.toLowerCase() && typed === typed.toUpperCase();
  return {
    from,
    words: keywords.map(({ word, caseless }) => (caseless && inCapitals ? word.toUpperCase() : word)),
  };
}
