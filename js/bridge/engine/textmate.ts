// Tells a TextMate grammar that has been parsed from rules as objects. The engine reads it as JSON.

interface TextMateGrammar {
  readonly scopeName: string;
  readonly patterns: readonly object[];
}

/** A grammar, or an array of one with those that it includes and its language configuration. */
export type TextMateSource = TextMateGrammar | readonly TextMateGrammar[];

/** Rules may be called `scopeName` and `patterns` too, but no rule has these options. */
function isGrammar(value: unknown): boolean {
  const { scopeName, patterns } = Object(value);
  const isOfTextMate = (rule: unknown) =>
    ['name', 'include', 'begin', 'captures', 'patterns'].some((key) => key in Object(rule));
  return typeof scopeName === 'string' && Array.isArray(patterns) && patterns.some(isOfTextMate);
}

export function isTextMateObject(source: unknown, syntax: string | undefined): boolean {
  if (typeof source !== 'object' || source === null || ArrayBuffer.isView(source)) return false;
  return syntax === 'textmate' || [Object(source).default ?? source].flat().some(isGrammar);
}

/** Shiki's arrays have a grammar once for each that includes it. A line for each value gives warnings their places. */
export function writeTextMate(source: object): string {
  const given = Object(source).default ?? source;
  return JSON.stringify(Array.isArray(given) ? [...new Set(given)] : given, null, 1).replace(/^ +/gm, '');
}
