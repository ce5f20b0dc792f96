// Cuts the text after a fence into items, in time proportional to its length. It gives them no meaning.

/** `key=value`, a key alone, or a value alone. */
export interface Item {
  key: string;
  value: string | undefined;
  /** What stood around the value: a quote, `/`, `{`, `[`, or `''` for nothing. */
  opener: string;
}

const SEPARATORS = /[\s,:}]*/y;
const KEY = /[^\s,{}=]*/y;
/** A comma ends it only before another key, as in Hugo's `{linenos=table,hl_lines=[2]}`. */
const BARE_VALUE = /(?:[^\s{},]|,(?!\w+=))*/y;
const RANGES_IN_BRACES = /\{(?:[\d\s,-]|"[^"{}]*"\s*:)*\}/y;

/** Markdown parsers drop the backslash of `\"`, so a quote closes only where an item may end. */
const closers: Record<string, RegExp> = {
  '"': /\\.|"(?![^\s,:{}[])/gs,
  "'": /\\.|'(?![^\s,:{}[])/gs,
  '/': /\\.|\/(?![^\s{])/gs,
};
const brackets: Record<string, string> = { '[': ']', '{': '}' };

export function itemsOf(text: string): Item[] {
  const items: Item[] = [];
  // Looking again for a closer that was not found would take quadratic time.
  const unclosed = new Set<string>();
  let at = 0;

  const take = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0] ?? '';
    at += found.length;
    return found;
  };

  const takeEnclosed = (key: string): Item | undefined => {
    const opener = text[at] ?? '';
    if (!(closers[opener] || brackets[opener]) || unclosed.has(opener)) return undefined;
    const end = closers[opener] ? closingQuote(text, at) : closingBracket(text, at);
    if (end < 0) {
      unclosed.add(opener);
      return undefined;
    }
    const value = text
      .slice(at + 1, end)
      .replace(/\\(.)/gs, (whole, char) => (char === opener ? char : whole));
    at = end + 1;
    return { key, value, opener };
  };

  for (take(SEPARATORS); at < text.length; take(SEPARATORS)) {
    if (text[at] === '{') {
      // Other braces only group attributes, as in `{ .js title="a" }`.
      const ranges = take(RANGES_IN_BRACES);
      if (ranges) items.push({ key: '', value: ranges.slice(1, -1), opener: '{' });
      else at++;
      continue;
    }
    const alone = takeEnclosed('');
    const key = alone ? '' : take(KEY);
    if (alone) items.push(alone);
    else if (text[at] === '=') {
      at++;
      items.push(takeEnclosed(key) ?? { key, value: take(BARE_VALUE).replace(/,$/, ''), opener: '' });
    } else {
      const attached = key === 'showLineNumbers' && text[at] === '{' && takeEnclosed(key);
      items.push(attached || { key, value: undefined, opener: '' });
    }
  }
  return items;
}

function closingQuote(text: string, start: number): number {
  const pattern = closers[text[start]!]!;
  pattern.lastIndex = start + 1;
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    if (found[0].length === 1) return found.index;
  }
  return -1;
}

function closingBracket(text: string, start: number): number {
  const opener = text[start]!;
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === opener) depth++;
    else if (text[at] === brackets[opener] && !--depth) return at;
  }
  return -1;
}
