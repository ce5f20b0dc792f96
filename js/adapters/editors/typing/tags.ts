// Writes end tags, and tells where Enter parts a start tag from its end tag.
import { type Edit, typedOver, withCloser } from './edit.js';
import type { Opener } from './nesting.js';
import { type Atom, isBlank, type ScannedText } from './scanned-text.js';

/** For an element's name, or the blanks before an end tag. */
const REACH = 200;

/** Matches text that ends with `/>` or an end tag. */
const endsElement = /\/>$|<\/[^<>]*>$/;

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
  if (type !== 'punctuation.tag' || dialect.isDocument || endsElement.test(before)) return undefined;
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

/** Says whether an atom is the `>` of an element's start tag. */
export function endsStartTagOf(text: ScannedText, atom: Atom, element: Opener): boolean {
  if (
    atom.role.type !== 'punctuation.tag' ||
    atom.text !== '>' ||
    endsElement.test(text.before(atom.to, REACH))
  )
    return false;
  // The `>` of a fragment is no mark of its own.
  return element.to === atom.from || text.nesting.endedAt(atom.from)?.from === element.from;
}

/** Says whether an offset has only blanks between it and both tags of an element, on its line. */
export function isBetweenTags(text: ScannedText, pos: number): boolean {
  const line = text.doc.lineAt(pos);
  const [last, next] = [text.atomBefore(pos), text.atomAfter(pos, line.to)];
  const ended = next?.text.startsWith('</') && text.nesting.endedAt(next.from);
  if (!ended || !last || last.to <= line.from) return false;
  return isBlank(text.doc.sliceString(last.to, pos)) && endsStartTagOf(text, last, ended);
}
