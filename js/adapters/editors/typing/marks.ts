// Lists the brackets and tags in a piece of text, leaving out those in strings, comments and prose.
import type { Records } from '../../../bridge/records.js';
import { isPlainBracket } from './dialect.js';
import type { Role } from './roles.js';
import type { ScannedText } from './scanned-text.js';

/** Its offsets count from the first span of its piece, so that it holds while the piece only moves. */
export interface Mark {
  readonly from: number;
  readonly to: number;
  readonly opens: boolean;
  /** What closes it, or what it is if it closes: a bracket, `</name`, or the end of a start tag. */
  readonly key: string;
  /** It opens an element whose end tag may be left out. */
  readonly mayStayOpen?: boolean;
  /** It is the `<` of such an element, and ends an earlier one that has one of these keys. */
  readonly siblings?: readonly string[];
}

export interface PieceMarks {
  readonly all: readonly Mark[];
  /** What is left when the pairs inside the piece are taken out. It has the same effect on the text after. */
  readonly unpaired: readonly Mark[];
}

/** It closes an element that has no end tag, such as `<br>`. */
const TAG_END = '>';
/** It closes any element. */
const EMPTY_TAG_END = '/>';

export const isElement = (key: string): boolean => key === TAG_END || key.startsWith('</');
/** In lower case. It is empty for a bracket. */
export const elementName = (key: string): string => (key.startsWith('</') ? key.slice(2) : '');
export const endsStartTag = (key: string): boolean => key === TAG_END || key === EMPTY_TAG_END;
export const closes = (key: string, opened: string): boolean =>
  key === opened || (key === EMPTY_TAG_END && isElement(opened));

/** A token of a type that is not standard might be a string or a pattern, unless it is all punctuation. */
const onlyPunctuation = /^[^\w\s"'`/\\]+$/;

const known = new WeakMap<Records, PieceMarks>();

export function marksOf(text: ScannedText, index: number): PieceMarks {
  const { records } = text.pieces[index]!;
  let marks = known.get(records);
  if (!marks) {
    const all = new MarkFinder(text, text.originOf(index), records).find();
    marks = { all, unpaired: withoutPairs(all) };
    known.set(records, marks);
  }
  return marks;
}

function withoutPairs(all: readonly Mark[]): Mark[] {
  const left: Mark[] = [];
  for (const mark of all) {
    const top = left.at(-1);
    if (mark.opens || !top?.opens) left.push(mark);
    else if (mark.siblings?.includes(top.key) ?? closes(mark.key, top.key)) left.pop();
    else if (mark.siblings ? top.mayStayOpen : !endsStartTag(mark.key)) left.push(mark);
  }
  return left;
}

class MarkFinder {
  private readonly marks: Mark[] = [];
  private readonly source: string;

  constructor(
    private readonly text: ScannedText,
    private readonly origin: number,
    private readonly records: Records,
  ) {
    this.source = text.doc.sliceString(origin, origin + records.end);
  }

  find(): Mark[] {
    const { ends, kinds, length } = this.records;
    for (let i = 0, from = 0; i < length; from = ends[i++]!) {
      const to = ends[i]!;
      const role = this.text.roles.at(kinds[i]!);
      if (role.category !== 'code' && !(role.category === 'skipped' && to === from + 1)) continue;
      if (role.type === 'tag') this.addTag(from, to, role);
      else if (role.type === 'punctuation.tag') this.addTagEnd(from, to);
      else if (!this.addWord(from, to, role)) this.addPlain(from, to, role);
    }
    return this.marks;
  }

  private addPlain(from: number, to: number, { dialect, type }: Role): void {
    for (let at = from; at < to; at++) {
      if (!isPlainBracket[this.source.charCodeAt(at)]) continue;
      const char = this.source[at]!;
      if (!type && !onlyPunctuation.test(this.source.slice(from, to))) return;
      const pair = dialect.plainBrackets.find((each) => each.includes(char));
      if (pair) this.marks.push({ from: at, to: at + 1, opens: char === pair[0], key: pair[1] });
    }
  }

  private addWord(from: number, to: number, { dialect, type }: Role): boolean {
    // Where angle brackets are listed, a comparison is still none.
    if (!dialect.wordBrackets.length || /^(operator|name\.property)/.test(type)) return false;
    const word = this.source.slice(from, to);
    const folded = !type || type.startsWith('keyword') ? word.toLowerCase() : word;
    const pair = dialect.wordBrackets.find((each) => each.includes(word) || each.includes(folded));
    if (!pair || pair[0] === pair[1]) return false;
    this.marks.push({ from, to, opens: pair[0] === word || pair[0] === folded, key: pair[1] });
    return true;
  }

  /** An element opens and closes at its name, so that attributes are indented as its children are. */
  private addTag(from: number, to: number, { dialect }: Role): boolean {
    const end = this.origin + from;
    const lead = /<\/?$/.exec(this.text.doc.sliceString(Math.max(0, end - 2), end))?.[0];
    if (!lead) return false;
    const name = this.source.slice(from, to).toLowerCase();
    const opens = lead === '<';
    const key = opens && dialect.emptyTags.has(name) ? TAG_END : `</${name}`;
    const siblings = opens ? dialect.optionalEndTags.get(name)?.map((each) => `</${each}`) : undefined;
    if (siblings) this.marks.push({ from: from - 1, to: from, opens: false, key, siblings });
    this.marks.push({ from: from - lead.length, to, opens, key, mayStayOpen: !!siblings });
    return true;
  }

  private addTagEnd(from: number, to: number): void {
    const key = this.source.slice(from, to).replace(/\s/g, '');
    if (!endsStartTag(key)) return;
    // A fragment, `<>`, is an element whose name is empty.
    const isFragment = key === TAG_END && this.addTag(from, from, this.text.spanAt(this.origin + from)!.role);
    if (!isFragment) this.marks.push({ from, to, opens: false, key });
  }
}
