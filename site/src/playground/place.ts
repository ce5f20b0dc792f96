// Tells what may be written at a place in a .munch file. It goes by the text alone, which seldom compiles just then.

export type Wanted =
  'directive' | 'language' | 'library' | 'definition' | 'mode' | 'type' | 'type or action' | 'action';

export interface Place {
  wanted: Wanted;
  /** The start of the word, as far as it has been typed. */
  typed: string;
  /** The place is in a part of a rule, as in `("def" -> keyword)`. */
  isInPart: boolean;
}

/** An escape, a string, a class or a comment. The last three may be open at the end of the line. */
const LITERAL = /\\[pPux]\{[^}\n]*\}?|\\.?|"(?:[^"\\\n]|\\.?)*"?|\[(?:\[:\^?\w+:\]|[^\]\\\n]|\\.?)*\]?|#.*/g;

/** Stands for the cursor, to see whether a literal takes it in. */
const CURSOR = '\0';

/** Comments go, and each other literal becomes `""`. What is left can be searched for marks such as `->`. */
export const withoutLiterals = (text: string): string =>
  text.replace(LITERAL, (literal) => (literal.startsWith('#') ? '' : '""'));

const depthOf = (code: string): number => code.split('(').length - code.split(')').length;

/** A statement goes on while a parenthesis is open, after a closing `|`, and on a line that starts with `|` or `->`. */
function lastStatement(code: string): string {
  return code.split('\n').reduce((statement, line) => {
    // A line at the margin starts afresh, so that one open parenthesis does not take in the rest of the file.
    const isOpen = depthOf(statement) > 0 && /^[\s)]/.test(line);
    return isOpen || /\|\s*$/.test(statement) || /^\s*(\||->)/.test(line) ? `${statement} ${line}` : line;
  });
}

function wantedAfterArrow(actions: string): Wanted | undefined {
  if (/(?<![\w-])keywords\(\s*$/.test(actions)) return 'type';
  if (depthOf(actions) !== 0) return undefined;
  return actions.trim() ? 'action' : 'type or action';
}

/** `statement` runs up to the word that is being typed. */
function wantedAfter(statement: string): Wanted | undefined {
  if (statement.endsWith('{')) return 'definition';
  if (/(?<![\w-])(push|goto|queue)\(\s*$/.test(statement)) return 'mode';
  if (statement.includes('->')) return wantedAfterArrow(statement.split('->').at(-1)!);
  if (/^\s*((include|mode)\s+|mode\s.*=\s*)$/.test(statement) && depthOf(statement) === 0) return 'mode';
  if (/^\s*(extends|embed)\s+$/.test(statement)) return 'language';
  if (/^\s*use\s+$/.test(statement)) return 'library';
  if (/^\s*scope\s+$/.test(statement)) return 'type';
  return statement.trim() ? undefined : 'directive';
}

/** `before` is the file up to the cursor. */
export function placeAfter(before: string): Place | undefined {
  const code = withoutLiterals(before + CURSOR);
  if (!code.endsWith(CURSOR)) return undefined;
  const statement = lastStatement(code.slice(0, -1));
  const [typed] = /(?<![\p{L}\d_])[\p{L}_][\p{L}\d_.-]*$|$/u.exec(statement)!;
  const start = statement.slice(0, statement.length - typed.length);
  const wanted = /[\d}"-]$/.test(start) ? undefined : wantedAfter(start);
  return wanted && { wanted, typed, isInPart: depthOf(start) > 0 };
}
