// Scans samples to find a language's strings, comments and words, since a grammar may call them anything.

import type { Kind } from '../../../bridge/description.js';
import type { Program } from '../../../bridge/program.js';
import { eachSpan, scanWhole } from '../../../bridge/records.js';
import { byType } from '../../../faces/html/class-names.js';

export type Literal = 'string' | 'comment';

/** In `prose`, as in literals, a bracket is only a character. */
export type Category = Literal | 'code' | 'prose';

const standardCategories: Readonly<Record<string, Category>> = {
  attribute: 'code',
  comment: 'comment',
  constant: 'code',
  error: 'prose',
  identifier: 'code',
  keyword: 'code',
  markup: 'prose',
  meta: 'code',
  name: 'code',
  number: 'code',
  operator: 'code',
  punctuation: 'code',
  regexp: 'string',
  string: 'string',
  tag: 'code',
  text: 'prose',
};

/** Undefined for a type of the grammar's own. */
export const standardCategory = (type: string): Category | undefined =>
  byType(standardCategories, type.toLowerCase());

/** Goes by a name such as `LINE_COMMENT`, `StringLiteral` or a TextMate scope. */
export function literalNamed(name: string): Literal | undefined {
  if (/comment/i.test(name)) return 'comment';
  return /string|regex|heredoc|(^|[_.-])str($|[_.-])/i.test(name) ? 'string' : undefined;
}

export interface Literals {
  /** The quotes that were seen to make a string. */
  readonly quotes: string[];
  /** By the result of `identity`. */
  readonly sampled: Map<Kind | string, Literal>;
}

/** A type of the grammar's own means one thing. Skipped text and `text` can mean another in each rule. */
export const identity = (kind: Kind): Kind | string => (kind.type && !isText(kind) ? kind.type : kind);

const isText = ({ type }: Kind): boolean => type.toLowerCase() === 'text';

const CONTENT = 'a ( b';
const USUAL_QUOTES = ['"', "'", '`'];
const USUAL_COMMENTS = [`/* ${CONTENT} */`, `// ${CONTENT}`, `# ${CONTENT}`];

export function sampleLiterals(
  program: Program,
  lineComment: string | undefined,
  blockComment: readonly string[] | undefined,
  quotes: readonly string[] = USUAL_QUOTES,
): Literals {
  const sampled = new Map<Kind | string, Literal>();
  const inCode = new Set(scanSample(program, CONTENT).kinds.map(identity));

  /** The sample is a literal if its bracket is no longer what it is in code. */
  const learn = (sample: string, literal: Literal): boolean => {
    const { kinds, bracket } = scanSample(program, sample);
    const hasStandardType = program.description.kinds.some(({ type }) => standardCategory(type) === literal);
    const isOpenToDoubt = (kind: Kind): boolean =>
      !inCode.has(identity(kind)) && (isText(kind) ? !hasStandardType : !standardCategory(kind.type));
    if (!bracket || !(standardCategory(bracket.type) === literal || isOpenToDoubt(bracket))) return false;
    for (const kind of kinds.filter(isOpenToDoubt)) sampled.set(identity(kind), literal);
    return true;
  };

  const comments = [lineComment && `${lineComment} ${CONTENT}`, blockComment?.join(` ${CONTENT} `)];
  for (const sample of lineComment || blockComment ? comments : USUAL_COMMENTS)
    if (sample) learn(sample, 'comment');
  const makesString = (quote: string): boolean =>
    [CONTENT, '('].some((content) => learn(quote + content + quote, 'string'));
  return { quotes: quotes.filter(makesString), sampled };
}

/** Three quotes open a string that goes over lines, and that a single quote does not end. */
export function sampleLongQuotes(program: Program, quotes: readonly string[]): string[] {
  const isInString = (sample: string): boolean => {
    const type = scanSample(program, sample).bracket?.type ?? '';
    return (standardCategory(type) ?? literalNamed(type)) === 'string';
  };
  return quotes.filter((quote) => {
    const opener = `a = ${quote.repeat(3)}\n`;
    const closer = `\n${quote.repeat(3)}`;
    return isInString(`${opener}(${closer}`) && !isInString(`${opener}a${quote}${closer}(`);
  });
}

/** Returns those of `$` and `-` that a name may have, in an order that suits the end of a regexp's class. */
export function sampleWordMarks(program: Program): string {
  const isOneName = (sample: string): boolean => {
    const { kinds } = scanSample(program, sample);
    const { type } = kinds[0] ?? { type: '' };
    const category = standardCategory(type) ?? literalNamed(type) ?? 'code';
    return kinds.length === 1 && !!type && category === 'code';
  };
  // In a language of markup, the names are those of elements. A template's elements are another language's.
  const last = scanSample(program, '<a-b').kinds.at(-1);
  const isTag = !isOneName('a') && last?.type === 'tag' && program.description.kinds.includes(last);
  return (isOneName('a$b') || isOneName('$ab') ? '$' : '') + (isOneName('a-b') || isTag ? '-' : '');
}

export function isOneToken(program: Program, text: string): boolean {
  const { kinds } = scanSample(program, text);
  return kinds.length === 1 && !kinds[0]!.properties.error;
}

/** Returns the kinds in a line, and that of its last opening parenthesis. */
function scanSample(program: Program, line: string): { kinds: Kind[]; bracket: Kind | undefined } {
  const kinds: Kind[] = [];
  const at = line.lastIndexOf('(');
  let bracket: Kind | undefined;
  eachSpan(scanWhole(program, `${line}\n`), (kind, start, end) => {
    if (start < end && start < line.length) kinds.push(kind);
    if (start <= at && at < end) bracket = kind;
  });
  return { kinds, bracket };
}
