// Reads what authors write after a fence, in the spellings of the common documentation tools.
import { type Item, itemsOf } from './info-items.js';

/** The first and the last of some lines. */
export type LineRange = readonly [first: number, last: number];

/** What an info string says. */
export interface FenceInfo {
  /** As it was written, or `''`. */
  language: string;
  /** The lines start with `+` or `-`, and the rest of each is in `language`. */
  diff: boolean;
  title?: string;
  lineNumbers?: boolean;
  firstLine?: number;
  lines: Record<'marked' | 'inserted' | 'deleted' | 'focused', LineRange[]>;
  /** Text to mark wherever it stands. */
  texts: Record<'marked' | 'inserted' | 'deleted', string[]>;
  /** Those of `texts` that stood between slashes. */
  slashed: string[];
  /** All that munchlex gives no meaning to. A key with no value has `true`. */
  unknown: Record<string, string | true>;
}

const marks = new Map<string, keyof FenceInfo['lines']>([
  ['mark', 'marked'],
  ['highlight', 'marked'],
  ['hl_lines', 'marked'],
  ['hl_Lines', 'marked'],
  ['ins', 'inserted'],
  ['add', 'inserted'],
  ['del', 'deleted'],
  ['rem', 'deleted'],
  ['focus', 'focused'],
]);
const TITLE = /^(title|file|filename)$/;
const NUMBERS = /^(showLineNumbers|line-numbers|linenums|linenos|lineNos|\.numberLines)$/;
const FIRST_NUMBER = /^(startLineNumber|linenostart|lineNoStart|startFrom)$/;

/** A label before a range, as in `{"A":1-3}`, is dropped. */
function rangesIn(value: string): LineRange[] {
  const unlabelled = value.replace(/"[^"]*"(\s*:)?/g, (quoted, colon) => (colon ? '' : quoted));
  return Array.from(unlabelled.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g), ([, first, last = first]) => [
    Number(first),
    Number(last),
  ]);
}

const wholeNumber = (value = '') => /^\d{1,9}(?!\S)/.exec(value)?.[0];

/** Says whether the item meant anything. */
function readItem(info: FenceInfo, { key, value, opener }: Item): boolean {
  if (NUMBERS.test(key) || FIRST_NUMBER.test(key)) {
    if (NUMBERS.test(key)) info.lineNumbers = value !== 'false';
    if (wholeNumber(value)) info.firstLine = Number(wholeNumber(value));
    return true;
  }
  if (key === 'no-line-numbers') {
    info.lineNumbers = false;
    return true;
  }
  if (value === undefined) return false;
  if (TITLE.test(key) || (!key && opener === '[')) {
    const written = key && opener === '/' ? `/${value}/` : value;
    info.title = opener === '{' ? value.replace(/^(["'])(.*)\1$/s, '$2') : written;
    return true;
  }
  const mark = key ? marks.get(key) : opener && 'marked';
  if (!mark) return false;
  const isText = /["'/]/.test(opener) && !/^(hl_[lL]ines|highlight)$/.test(key);
  if (isText && mark !== 'focused') {
    if (value) info.texts[mark].push(value);
    if (value && opener === '/') info.slashed.push(value);
  } else {
    for (const range of rangesIn(value)) info.lines[mark].push(range);
  }
  return true;
}

/** Reads all that follows a fence, such as `js title="a.js" {1,3-5}`. Any text is allowed. */
export function parseInfo(text: string): FenceInfo {
  const trimmed = text.trim();
  const first = /^[^\s{,:[=]*/.exec(trimmed)![0];
  const language = trimmed[first.length] === '=' || first[0] === '/' ? '' : first;
  const info: FenceInfo = {
    language,
    diff: false,
    lines: { marked: [], inserted: [], deleted: [], focused: [] },
    texts: { marked: [], inserted: [], deleted: [] },
    slashed: [],
    unknown: {},
  };
  const unknown: [string, string | true][] = [];
  itemsOf(trimmed.slice(language.length)).forEach((item, index) => {
    const { key, value } = item;
    if (readItem(info, item)) return;
    // In `{ .js }` and `{python}`, the language is inside the braces.
    const isLanguage = trimmed[0] === '{' && value === undefined && (index ? /^\./ : /^[.a-z]/i).test(key);
    if (isLanguage && !info.language) info.language = key.replace(/^\.(language-)?/, '');
    else if (key === 'lang' && value && !info.diff && info.language.toLowerCase() === 'diff')
      Object.assign(info, { language: value, diff: true });
    else if (key) unknown.push([key, value ?? true]);
  });
  if (/^diff-./i.test(info.language)) Object.assign(info, { language: info.language.slice(5), diff: true });
  info.unknown = Object.fromEntries(unknown);
  return info;
}
