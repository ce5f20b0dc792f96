// Finds the ends of the stretches that a text marks out itself: under a heading, in a fence, and in `#region`.
import { isBlank, type Line, type ScannedText, textStart } from './scanned-text.js';

const typeAtStart = (text: ScannedText, line: Line): string => text.spanAt(textStart(line))?.role.type ?? '';

const isUnderline = ({ text }: Line): boolean => /^\s*([^\w\s#])\1*\s*$/.test(text);

/** From 1, by the marks before a heading or the line under it. It is 0 for any other line. */
function headingLevel(text: ScannedText, line: Line): number {
  if (isBlank(line.text) || typeAtStart(text, line) !== 'markup.heading' || isUnderline(line)) return 0;
  const marks = /^\s*(([^\w\s])\2*)(\s|$)/.exec(line.text)?.[1];
  if (marks) return marks.length;
  const below = text.doc.line(Math.min(line.number + 1, text.doc.lines));
  return isUnderline(below) ? (below.text.includes('=') ? 1 : 2) : 0;
}

/** The end of the last line with text before the next heading of the same rank or a higher one. */
export function sectionEnd(text: ScannedText, heading: Line): number | undefined {
  const level = headingLevel(text, heading);
  let end: number | undefined;
  for (let number = heading.number + 1; level && number <= text.doc.lines; number++) {
    const line = text.doc.line(number);
    if (isBlank(line.text)) continue;
    if (!text.spanAt(line.from) || (headingLevel(text, line) || Infinity) <= level) break;
    end = line.to;
  }
  return end;
}

/** The end of the line that closes a fence, which is a row of marks that names the language after it. */
export function fenceEnd(text: ScannedText, first: Line): number | undefined {
  const opener = text.spanAt(textStart(first));
  if (opener?.role.type !== 'punctuation' || !opener.role.namesLanguage) return undefined;
  const marks = text.doc.sliceString(opener.from, opener.to);
  for (let number = first.number + 1; number <= text.doc.lines; number++) {
    const line = text.doc.line(number);
    if (line.text.trimStart().startsWith(marks) && isUnderline(line)) return line.to;
  }
  return undefined;
}

/** Three of a mark, which may start or end a fence or front matter. */
export const FENCE_MARKS = /([-+~`])\1\1/;

export const fenceMarksOf = (line: Line): string | undefined =>
  FENCE_MARKS.exec(line.text.trimStart().slice(0, 3))?.[0];

/** For a line after some embedded code: the line before that code, if it starts with the same marks. */
export function fenceStart(text: ScannedText, last: Line): Line | undefined {
  const isEmbedded = (line: Line): boolean =>
    isBlank(line.text) || text.spanAt(textStart(line))?.role.dialect !== text.roles.host;
  let number = last.number - 1;
  while (number > 0 && isEmbedded(text.doc.line(number))) number--;
  const first = number > 0 && number < last.number - 1 ? text.doc.line(number) : undefined;
  return first && fenceMarksOf(first) === fenceMarksOf(last) ? first : undefined;
}

/** After the marks of a comment or a directive: `region` or `endregion`, in the spellings that editors know. */
const regionMark = /^\s*[^\w\s]+\s*(?:pragma\s+)?(?:#?(end ?)?region|<(\/)?editor-fold)\b/i;

/** 1 for a line that opens a region, and -1 for one that closes it. */
function regionStep(text: ScannedText, line: Line): number {
  const found = regionMark.exec(line.text);
  const span = found && text.spanAt(textStart(line));
  if (!span || !(span.role.type.startsWith('meta') || text.isComment(span))) return 0;
  return found[1] || found[2] ? -1 : 1;
}

/** By the number of its first line, the end of each region's last. */
const regions = new WeakMap<ScannedText, Map<number, number>>();

export function regionEnd(text: ScannedText, first: Line): number | undefined {
  if (regionStep(text, first) <= 0) return undefined;
  if (!regions.has(text)) {
    const ends = new Map<number, number>();
    const open: number[] = [];
    for (let number = 1; number <= text.doc.lines; number++) {
      const line = text.doc.line(number);
      const step = regionStep(text, line);
      if (step > 0) open.push(number);
      else if (step < 0 && open.length) ends.set(open.pop()!, line.to);
    }
    regions.set(text, ends);
  }
  return regions.get(text)!.get(first.number);
}
