// Writes end tags, and tells where Enter parts a start tag from its end tag.
import { type Edit, typedOver, withCloser } from './edit.js';
import type { Opener } from './nesting.js';
import type { ScannedText } from './scanned-text.js';

/** For an element's name, or the blanks before an end tag. */
const REACH = 200;

const hasEndTag = (open: Opener | undefined): open is Opener => !!open?.key.startsWith('</');

const nameOf = (text: ScannedText, { from, to }: Opener): string => text.doc.sliceString(from + 1, to);

/** A new element may have taken the end tag of one around it that has the same name. */
function lacksEndTag(text: ScannedText, element: Opener): boolean {
  for (let open: Opener | undefined = element; open; open = open.parent) {
    if (open.key !== element.key || (open !== element && open.mayStayOpen)) continue;
    const closer = text.nesting.closerOf(open);
    if (closer === undefined || text.charAt(closer + 1) !== '/') return true;
  }
  return false;
}

/** The end tag to put after a `>` that has just been typed, and that ends at an offset. */
export function endTagAfter(text: ScannedText, pos: number): string | undefined {
  const { type, dialect } = text.spanIfTyped(pos - 1, '>').role;
  const before = text.before(pos, REACH);
  // In a paragraph, `List<T>` is as likely as an element.
  if (type !== 'punctuation.tag' || dialect.isDocument || /\/>$|<\/[^<>]*>$/.test(before)) return undefined;
  const open = text.nesting.openAt(pos - 1);
  // A tag with no attributes may read as something else until it is closed, as `(<a>)` does in JavaScript.
  const [tag, bareName] = /<([^\s<>"']*)>$/.exec(before) ?? [];
  if (tag && open?.from !== pos - tag.length) return `</${bareName}>`;
  return hasEndTag(open) && lacksEndTag(text, open) ? `</${nameOf(text, open)}>` : undefined;
}

/** Finishes an end tag at its `/`. If the tag is there already, it starts to type over that instead. */
export function typeEndTag(text: ScannedText, pos: number, key: string): Edit | undefined {
  if (key !== '/' || text.charAt(pos - 1) !== '<') return undefined;
  const open = text.nesting.openAt(pos - 1);
  if (!hasEndTag(open) || text.isInLiteral(pos - 1)) return undefined;
  if (lacksEndTag(text, open)) {
    const edit = typedOver(pos, `/${nameOf(text, open)}>`, text.charAt(pos) === '>' ? pos + 1 : pos);
    return text.dialectAt(pos).isDocument ? undefined : edit;
  }
  const closer = text.nesting.closerOf(open)!;
  const isNext = closer >= pos && closer < pos + REACH && !text.doc.sliceString(pos, closer).trim();
  return isNext ? { ...typedOver(pos, key, closer + 2), staysInTag: true } : undefined;
}

/** Goes on typing over an end tag. If the key spells another, that tag is made whole again after the cursor. */
export function retypeEndTag(text: ScannedText, pos: number, key: string): Edit {
  if (text.charAt(pos) === key) return { ...typedOver(pos, key, pos + 1), staysInTag: key !== '>' };
  const before = text.before(pos, REACH);
  return withCloser(pos, key, before.slice(before.lastIndexOf('</')));
}

/** Says whether an offset has only blanks between it and both tags of an element, on its line. */
export function isBetweenTags(text: ScannedText, pos: number): boolean {
  const line = text.doc.lineAt(pos);
  const before = text.doc.sliceString(Math.max(line.from, pos - REACH), pos).trimEnd();
  if (!before.endsWith('>') || /\/>$|<\/[^<>]*>$/.test(before)) return false;
  const [last, next] = [text.atomBefore(pos), text.atomAfter(pos, line.to)];
  const ended = next?.text.startsWith('</') && text.nesting.endedAt(next.from);
  return !!ended && !!last && text.nesting.endedAt(last.to - 1)?.from === ended.from;
}
