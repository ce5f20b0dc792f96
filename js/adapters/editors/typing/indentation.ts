// Works out how far a line should be indented, from the lines before it.
import { isWord } from './cues.js';
import { elementName, isElement } from './marks.js';
import type { Opener } from './nesting.js';
import { type Atom, isBlank, type Line, type ScannedText, textStart } from './scanned-text.js';
import { fenceMarksOf, fenceStart } from './sections.js';
import {
  anchorLine,
  continuation,
  continuationAt,
  firstAtom,
  hasOpeningCue,
  headLine,
  listDashes,
  opensBlock,
  outerAtoms,
  previousHead,
  startsBy,
  startsWithLabel,
  statementLine,
} from './statements.js';
import { endsStartTagOf } from './tags.js';

/** How an editor measures. All indentation is in columns. */
export interface Ruler {
  readonly unit: number;
  columnAt(pos: number): number;
}

/** How many lines back to look for a list whose layout a new one can follow. */
const LIST_REACH = 500;

/** A line for the C preprocessor, which stays where it is however deep it is. */
const isDirective = (text: ScannedText, line: Line): boolean =>
  /^\s*#\s*\w/.test(line.text) && !!text.spanAt(textStart(line))?.role.type.startsWith('meta');

export class Indenter {
  constructor(
    private readonly text: ScannedText,
    private readonly ruler: Ruler,
  ) {}

  /** For the new line when Enter is pressed at an offset. With `alone`, the rest of the line does not go to it. */
  afterBreak(pos: number, alone: boolean): number {
    const { text } = this;
    const line = text.doc.lineAt(pos);
    const own = this.indentOf(line);
    const last = text.atomBefore(pos);
    const next = alone ? undefined : text.atomAfter(pos, line.to);
    const opensLiteral = text.is(last, (dialect) => dialect.indentAfter) && last!.from >= line.from;
    if (!opensLiteral && text.isInLiteral(pos, `\n${line.text.slice(0, textStart(line) - line.from)}`)) {
      if (!line.text) return Math.min(this.nearestIndent(line, -1), this.nearestIndent(line, 1));
      if (this.opensTextBlock(line, pos)) return own + this.ruler.unit;
      // The stars of a comment line up.
      return /^\s*\/\*\*/.test(line.text) ? own + 1 : own;
    }

    const open = text.nesting.openAt(pos);
    if (this.isAmongProse(open, pos))
      return isBlank(line.text) ? Math.min(own, this.indentOf(text.doc.lineAt(open!.from))) : own;
    const followsCode = last && last.to > line.from;
    if (followsCode || (next && text.nesting.endedAt(next.from))) return this.levelAt(pos, next) ?? own;
    if (!isBlank(line.text)) return this.indentOf(headLine(text, pos, open));
    if (line.text) return this.ruler.columnAt(pos);
    const level = this.levelAt(pos, undefined) ?? 0;
    // Where only indentation ends a block, an empty line is in it just if the block goes on below.
    return open || text.dialectAt(pos).knowsBlocks ? level : Math.min(level, this.nearestIndent(line, 1));
  }

  /** For a line that is being indented again. Undefined means that it must stay as it is. */
  again(line: Line): number | undefined {
    const { text } = this;
    const dialect = text.dialectAt(line.from);
    if (text.roles.host.significant || dialect.significant || this.isVerbatim(line)) return undefined;
    if (!dialect.knowsBlocks && !text.nesting.openAt(line.from)) return undefined;
    return this.levelAt(line.from, firstAtom(text, line));
  }

  /** For a line whose first word or mark has just been typed. Undefined means that it stays as it is. */
  asTyped(line: Line): number | undefined {
    const { text } = this;
    if (isBlank(line.text)) return this.afterBreak(line.to, true);
    if (fenceMarksOf(line)) {
      // Where the code has left it, it may close nothing.
      const start = text.roles.host.isDocument ? fenceStart(text, line) : undefined;
      return start && Math.min(this.indentOf(start), this.indentOf(line));
    }
    if (this.isVerbatim(line)) return undefined;
    const first = firstAtom(text, line);
    const dialect = text.dialectAt(line.from);
    if (!dialect.significant) {
      const open = text.nesting.openAt(line.from);
      const isKnown = dialect.knowsBlocks || open;
      const stays = this.isAmongProse(open, line.to) && !first?.text.startsWith('</');
      return isKnown && !stays ? this.levelAt(line.from, first) : undefined;
    }
    if (first && text.nesting.endedAt(first.from)) return this.levelAt(line.from, first);
    // An `else` may belong to an outer block, so a line that has been moved out already stays out.
    const last = text.atomBefore(line.from);
    if (!last || text.nesting.openAt(line.from)) return undefined;
    const level = listDashes(line) ? this.flushListLevel(line) : this.clauseLevel(last, first, undefined);
    return level !== undefined && level < this.indentOf(line) ? level : undefined;
  }

  /** Indented prose would be code. So an element indents nothing where a blank line would go back to prose. */
  private isAmongProse(open: Opener | undefined, pos: number): boolean {
    const { text } = this;
    const isInElement = !!open && isElement(open.key) && text.roles.host.isDocument;
    return isInElement && text.spanIfTyped(pos, '\n\nx').role.dialect.isDocument;
  }

  /** For a list's first item: the level of its key, if the items below, or else the nearest list above, keep that level. */
  private flushListLevel(item: Line): number | undefined {
    const level = this.keyLevel(item);
    if (level === undefined) return undefined;
    const below = this.nearestLine(item, 1);
    if (below && listDashes(below) && this.indentOf(below) >= level) return this.indentOf(below);
    for (let number = item.number - 1; number > Math.max(1, item.number - LIST_REACH); number--) {
      const above = this.text.doc.line(number);
      const key = this.keyLevel(above);
      if (key !== undefined) return key === this.indentOf(above) ? level : undefined;
    }
    return undefined;
  }

  /** The level of the key that a line is the first item of, if it is one. */
  private keyLevel(item: Line): number | undefined {
    const { text } = this;
    const last = listDashes(item) && !text.startsInLiteral(item) ? text.atomBefore(item.from) : undefined;
    if (!last || !text.is(last, (dialect) => dialect.indentAfter)) return undefined;
    return this.levelOf(headLine(text, last.from, undefined), last, undefined);
  }

  /** Says whether a line of code ends, at an offset, with three quotes whose string is indented under it. */
  private opensTextBlock(line: Line, pos: number): boolean {
    const { text } = this;
    const { longQuotes, significant } = text.dialectAt(pos);
    const isAfterQuotes = longQuotes.some((quote) => text.before(pos, 3) === quote.repeat(3));
    return isAfterQuotes && !significant && pos - 3 > textStart(line) && !text.isInLiteral(pos - 3);
  }

  /** Says whether blanks at the start of a line are part of what it means. */
  private isVerbatim(line: Line): boolean {
    const { text } = this;
    if (text.startsInLiteral(line) || isDirective(text, line)) return true;
    for (let open = text.nesting.openAt(line.from); open; open = open.parent)
      if (text.spanAt(open.to - 1)?.role.dialect.verbatimTags.has(elementName(open.key))) return true;
    if (textStart(line) > line.from) return false;
    // Some comments, such as Ruby's `=begin`, are comments only at the margin.
    const first = text.spanAt(line.from);
    if (text.isComment(first))
      return !text.isInLiteral(line.from, ` ${line.text.slice(0, first.to - line.from).split(/\s/)[0]}`);
    return text.isInLiteral(line.from);
  }

  /** For a line that starts at an offset, with the atom `next`. Undefined if nothing comes before it. */
  private levelAt(pos: number, next: Atom | undefined): number | undefined {
    const { text } = this;
    const ended = next && text.nesting.endedAt(next.from);
    if (ended) return this.firstItemColumn(ended, next, pos) ?? this.indentOf(anchorLine(text, ended));
    const open = text.nesting.openAt(pos);
    const isInBlock = (atom: Atom): boolean =>
      open ? atom.from > open.from : atom.role.dialect.dedentOn.list.length > 0;
    let last = text.atomBefore(pos);
    while (last && isInBlock(last) && isDirective(text, text.doc.lineAt(last.from)))
      last = text.atomBefore(text.doc.lineAt(last.from).from);
    return last && (this.clauseLevel(last, next, open) ?? this.levelAfter(last, next, open));
  }

  private levelAfter(last: Atom, next: Atom | undefined, open: Opener | undefined): number {
    const { text } = this;
    const { unit } = this.ruler;
    const head = headLine(text, last.from, open);
    if (open && (startsBy(head, open) || endsStartTagOf(text, last, open)))
      return this.levelInside(open, last);
    const sort = continuation(text, last, next);
    const start = (): Line => statementLine(text, head, open, 'value');
    const headContinues = continuationAt(text, head) === 'value';
    // The word that opens a block may be on an earlier line of its statement.
    const opensEarlier = headContinues && !sort && hasOpeningCue(text, start(), last, open);
    if (sort === 'body' || opensEarlier || opensBlock(text, head, last, open))
      return this.levelOf(start(), last, open) + unit;
    if (sort === 'value') {
      const startsChain =
        text.is(next, (d) => d.continueBefore) && !text.is(firstAtom(text, head), (d) => d.continueBefore);
      const isOperand = !/(^=|=>)$/.test(last.text) && !!open && this.isGroup(open);
      return this.indentOf(head) + (startsChain || !(headContinues || isOperand) ? unit : 0);
    }
    return this.levelOf(statementLine(text, head, open), last, open);
  }

  /** Says whether an opener holds one value, whose operands stay level, and not arguments or statements. */
  private isGroup({ key, from }: Opener): boolean {
    const before = this.text.atomBefore(from);
    return key === ')' && !(before?.to === from && isWord(before.text));
  }

  /** For a line that starts with `else`, `end`, `case` or the like. Undefined for any other. */
  private clauseLevel(last: Atom, next: Atom | undefined, open: Opener | undefined): number | undefined {
    const { text } = this;
    const isLabel = text.is(next, (dialect) => dialect.caseLabels);
    if (!isLabel && !text.is(next, (dialect) => dialect.dedentOn)) return undefined;
    if (open && next!.role.dialect.significant) return undefined;
    const head = headLine(text, last.from, open);
    const statement = statementLine(text, head, open);
    if (open && startsBy(statement, open)) return isLabel ? undefined : this.indentOf(anchorLine(text, open));
    const level = this.indentOf(statement);
    if (isLabel) {
      if (startsWithLabel(text, statement)) return level;
      // The first label of a switch is inside it, even if that switch is in a branch of another.
      const header = hasOpeningCue(text, statement, last, open)
        ? undefined
        : this.header(statement, level, open);
      const isSibling = header && !startsBy(header, open) && startsWithLabel(text, header);
      return isSibling ? this.indentOf(header) : undefined;
    }
    let header = this.startsBlock(statement, last, open) ? statement : this.header(statement, level, open);
    // What ends a switch goes past its labels.
    while (header && this.isOnlyLabel(header, open))
      header = this.header(header, this.indentOf(header) + 1, open);
    return header ? this.indentOf(statementLine(text, header, open)) : Math.max(0, level - this.ruler.unit);
  }

  /** The nearest line above that is indented less than `level`. */
  private header(line: Line, level: number, open: Opener | undefined): Line | undefined {
    const { text } = this;
    let header = level ? previousHead(text, line, open) : undefined;
    while (header && (this.indentOf(header) >= level || isDirective(text, header)))
      header = previousHead(text, header, open);
    return header;
  }

  private isOnlyLabel(line: Line, open: Opener | undefined): boolean {
    const { text } = this;
    if (!startsWithLabel(text, line)) return false;
    const last = text.atomBefore(line.to)!;
    return !last.role.dialect.significant && !hasOpeningCue(text, line, last, open);
  }

  /** A block may be on the line that opens it, as in `if a: b`. */
  private startsBlock(head: Line, last: Atom, open: Opener | undefined): boolean {
    const { text } = this;
    if (opensBlock(text, head, last, open)) return true;
    return !!firstAtom(text, head)?.role.type.startsWith('keyword') && this.hasBlockMark(head, last, open);
  }

  private hasBlockMark(head: Line, last: Atom, open: Opener | undefined): boolean {
    for (const atom of outerAtoms(this.text, head, last, open))
      if (!isWord(atom.text) && this.text.is(atom, (dialect) => dialect.indentAfter)) return true;
    return false;
  }

  /** For the first line inside an opener. */
  private levelInside(open: Opener, last: Atom): number {
    return (
      this.firstItemColumn(open, last, last.to) ??
      this.indentOf(anchorLine(this.text, open)) + this.ruler.unit
    );
  }

  /** Where the first item is, if it follows an opener on its line, before `limit`, in a language that aligns. */
  private firstItemColumn(open: Opener, { role }: Atom, limit: number): number | undefined {
    const { text } = this;
    const item =
      role.dialect.aligns && text.atomAfter(open.to, Math.min(limit, text.doc.lineAt(open.from).to));
    return item ? this.ruler.columnAt(item.from) : undefined;
  }

  /** The level of the statement that starts on a line and ends with `last`. */
  private levelOf(statement: Line, last: Atom, open: Opener | undefined): number {
    if (open && startsBy(statement, open)) return this.levelInside(open, last);
    const dashes = last.role.dialect.significant && listDashes(statement);
    const isKey = dashes && this.hasBlockMark(statement, last, open);
    return isKey ? this.ruler.columnAt(statement.from + dashes.length) : this.indentOf(statement);
  }

  /** The first line above or below that is not blank. */
  private nearestLine({ number }: Line, direction: 1 | -1): Line | undefined {
    const { doc } = this.text;
    for (let n = number + direction; n >= 1 && n <= doc.lines; n += direction)
      if (!isBlank(doc.line(n).text)) return doc.line(n);
    return undefined;
  }

  private nearestIndent(line: Line, direction: 1 | -1): number {
    const nearest = this.nearestLine(line, direction);
    return nearest ? this.indentOf(nearest) : 0;
  }

  private indentOf(line: Line): number {
    return this.ruler.columnAt(textStart(line));
  }
}

/** The new indentation of each of some lines that is to move, when they are all indented again. */
export function reindent(text: ScannedText, ruler: Ruler, numbers: Iterable<number>): Map<number, number> {
  const levels = new Map<number, number>();
  const columnAt = (pos: number): number => {
    const line = text.doc.lineAt(pos);
    const own = ruler.columnAt(textStart(line));
    return ruler.columnAt(pos) - own + (levels.get(line.number) ?? own);
  };
  const indenter = new Indenter(text, { unit: ruler.unit, columnAt });
  for (const number of numbers) {
    const line = text.doc.line(number);
    const level = isBlank(line.text) ? undefined : indenter.again(line);
    if (level !== undefined && level !== ruler.columnAt(textStart(line))) levels.set(number, level);
  }
  return levels;
}
