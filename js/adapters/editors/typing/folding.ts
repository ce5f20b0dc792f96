// Finds what can be folded away after a line: the inside of brackets, a block comment, a block or a section.
import { isElement } from './marks.js';
import type { Opener } from './nesting.js';
import { isBlank, type Line, type ScannedText, textStart } from './scanned-text.js';
import { fenceEnd, regionEnd, sectionEnd } from './sections.js';
import { firstAtom, headLine, listDashes, opensBlock } from './statements.js';

export interface Fold {
  readonly from: number;
  readonly to: number;
  readonly by: 'brackets' | 'comment' | 'region' | 'lines';
}

type ColumnAt = (pos: number) => number;

export function foldAfter(text: ScannedText, line: Line, columnAt: ColumnAt): Fold | undefined {
  if (line.number === text.doc.lines || isBlank(line.text)) return undefined;
  const open = text.nesting.openAt(line.to);
  return (
    linesUpTo(regionEnd(text, line), line, 'region') ??
    linesUpTo(sectionEnd(text, line) ?? fenceEnd(text, line), line) ??
    bracketFold(text, line, open) ??
    commentFold(text, line) ??
    blockFold(text, line, open, columnAt)
  );
}

const linesUpTo = (to: number | undefined, line: Line, by: Fold['by'] = 'lines'): Fold | undefined =>
  to !== undefined && to > line.to ? { from: line.to, to, by } : undefined;

/** Takes the lines below that are indented further, whatever they mean. */
export function foldIndented({ doc }: ScannedText, line: Line, columnAt: ColumnAt): Fold | undefined {
  if (isBlank(line.text)) return undefined;
  const level = columnAt(textStart(line));
  let to: number | undefined;
  for (let number = line.number + 1; number <= doc.lines; number++) {
    const next = doc.line(number);
    if (isBlank(next.text)) continue;
    if (columnAt(textStart(next)) <= level) break;
    to = next.to;
  }
  return linesUpTo(to, line);
}

/** Takes the pair that hides the most lines, and of several that do, the innermost. */
function bracketFold(text: ScannedText, line: Line, innermost: Opener | undefined): Fold | undefined {
  let fold: Fold | undefined;
  let reached = line.to;
  for (let open = innermost; open && open.from >= line.from; open = open.parent) {
    const to = text.nesting.closerOf(open);
    if (to === undefined || to <= reached) continue;
    // The start tag of the next item ends this one, and is no part of it.
    if (open.mayStayOpen && /^<\w/.test(text.doc.sliceString(to, to + 2)))
      return linesUpTo(text.atomBefore(to)?.to, line) ?? fold;
    // A tag's attributes stay in sight.
    fold = { from: isElement(open.key) ? line.to : open.to, to, by: 'brackets' };
    reached = text.doc.lineAt(to).to;
  }
  return fold;
}

function commentFold(text: ScannedText, line: Line): Fold | undefined {
  const atBreak = text.spanAt(line.to);
  if (!text.isComment(atBreak)) return undefined;
  let { from, to } = atBreak;
  for (
    let span = text.spanAt(from - 1);
    from > line.from && text.isComment(span);
    span = text.spanAt(from - 1)
  )
    from = span.from;
  if (from <= line.from && text.startsInLiteral(line)) return undefined;
  if (!text.startsInLiteral(text.doc.line(line.number + 1))) return undefined;
  for (let span = text.spanAt(to); text.isComment(span); span = text.spanAt(to)) to = span.to;

  const [open, close] = atBreak.role.dialect.blockComment ?? ['', ''];
  const hasOpen = open && text.doc.sliceString(from, from + open.length) === open;
  const hasClose = text.doc.sliceString(to - close.length, to) === close;
  if (hasClose) to -= close.length;
  return to > line.to ? { from: hasOpen ? from + open.length : line.to, to, by: 'comment' } : undefined;
}

function blockFold(
  text: ScannedText,
  line: Line,
  open: Opener | undefined,
  columnAt: ColumnAt,
): Fold | undefined {
  const dialect = text.spanAt(textStart(line))?.role.dialect;
  if (!dialect || !(dialect.significant || dialect.indentAfter.list.length)) return undefined;
  const last = text.atomBefore(line.to);
  if (!last || last.to <= line.from || (open && dialect.significant)) return undefined;
  if (last.role.category === 'string' && text.startsInLiteral(text.doc.line(line.number + 1)))
    return undefined;
  // Most lines are settled here, which matters to an editor that asks about all of them.
  const below = text.doc.line(line.number + 1);
  const isLevel = !isBlank(below.text) && textStart(below) - below.from <= textStart(line) - line.from;
  if (isLevel && !text.is(last, (each) => each.indentAfter) && !text.nesting.openAt(line.from))
    return undefined;
  const head = headLine(text, last.from, open);
  const opens = opensBlock(text, head, last, open);
  if (!opens && !dialect.significant) return undefined;

  const level = columnAt(textStart(head));
  // The items of a list may be level with its key.
  const takesItems = opens && dialect.significant && !listDashes(head);
  let to = line.to;
  for (let number = line.number + 1; number <= text.doc.lines; number++) {
    const next = text.doc.line(number);
    if (isBlank(next.text)) continue;
    const column = columnAt(textStart(next));
    if (column > level || (column === level && takesItems && listDashes(next))) to = next.to;
    else if (text.startsInLiteral(next) || (text.nesting.openAt(next.from)?.from ?? -1) > line.to)
      to = next.to;
    // A comment at the margin does not end a block.
    else if (firstAtom(text, next) || !text.spanAt(next.from)) break;
  }
  return linesUpTo(to, line);
}
