// Chooses the marks of a comment by its place, and lays out documentation comments that have a star on each line.
import type { Dialect } from './dialect.js';
import { type Edit, typedOver, withCloser } from './edit.js';
import { isElement } from './marks.js';
import type { ScannedText } from './scanned-text.js';

export type CommentMarks = Pick<Dialect, 'lineComment' | 'blockComment'>;

/** Where a language's comment would be an element's text, as in JSX, it goes in braces. */
export function commentMarksAt(text: ScannedText, pos: number): CommentMarks {
  const dialect = text.dialectAt(pos);
  const [open, close] = dialect.blockComment ?? [];
  if (!open || !isElement(text.nesting.openAt(pos)?.key ?? '')) return dialect;
  const needsBraces = !text.isInLiteral(pos, open) && text.isInLiteral(pos, `{${open}`);
  return needsBraces ? { lineComment: undefined, blockComment: [`{${open}`, `${close}}`] } : dialect;
}

/** What starts each further line of a documentation comment. */
export const STAR = '* ';

/** For the blanks before a closer. */
const REACH = 200;

const isInDocComment = (text: ScannedText, pos: number, lead = ''): boolean => {
  const { type, dialect } = text.spanIfTyped(pos, `${lead} `).role;
  return type === 'comment.doc' && dialect.blockComment?.[0] === '/*';
};

/** Closes a documentation comment at its second star, and drops that closer if another is typed before it. */
export function closeDocComment(text: ScannedText, pos: number, key: string): Edit | undefined {
  const typed = text.before(pos, 2) + key;
  if (typed === '/**') {
    const endsLine = !text.doc.sliceString(pos, text.doc.lineAt(pos).to).trim();
    const opens = endsLine && !text.isInLiteral(pos - 2) && text.isInLiteral(pos, key);
    return opens && text.dialectAt(pos).hasDocComments ? withCloser(pos, key, ' */') : undefined;
  }
  const [closer] = /^\s*\*\//.exec(typed.endsWith('*/') ? text.doc.sliceString(pos, pos + REACH) : '') ?? [];
  const isSpare = closer && text.isInLiteral(pos) && !text.isInLiteral(pos, key);
  return isSpare ? typedOver(pos, key, pos + closer.length) : undefined;
}

/** Says whether Enter at an offset starts a line with a star, and whether the closer then moves to a line of its own. */
export function starAfterBreak(text: ScannedText, pos: number): { splits: boolean } | undefined {
  const line = text.doc.lineAt(pos);
  const [before, rest] = [line.text.slice(0, pos - line.from), line.text.slice(pos - line.from)];
  if (!/^\s*(\/\*)?\*(\s|$)/.test(before) || !isInDocComment(text, pos, '\n')) return undefined;
  return { splits: /^\s*\*\//.test(rest) };
}

/**
 * Lets the star that Enter gave be typed over. `earlier` is what has been typed since.
 * The star comes back if it turns out to start some text, as in `**bold**`.
 */
export function typeOverStar(text: ScannedText, pos: number, key: string, earlier: string): Edit | undefined {
  if (earlier === '' && key === '*' && text.before(pos, 2) === STAR)
    return { from: pos - 2, to: pos, insert: key };
  const startsText = earlier === '*' && text.before(pos, 1) === '*' && key !== ' ' && key !== '/';
  return startsText ? { from: pos, to: pos, insert: ` *${key}` } : undefined;
}
