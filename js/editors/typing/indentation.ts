// Works out how far a line should be indented, from the lines before it.
import { type Dialect, isWord } from './dialect.js';
import type { Opener } from './nesting.js';
import { type Atom, isBlank, type Line, type ScannedText, textStart } from './scanned-text.js';
import {
  anchorLine,
  continuation,
  continuationAt,
  firstAtom,
  headLine,
  opensBlock,
  outerAtoms,
  previousHead,
  startsBy,
  startsWithLabel,
  statementLine,
} from './statements.js';

/** How an editor measures. All indentation is in columns. */
export interface Ruler {
  readonly unit: number;
  columnAt(pos: number): number;
}

/** The dashes before a key in a list, which count as its indentation. */
const listDashes = /^\s*(-\s+)+/;

/** A line for the C preprocessor, which stays at the margin however deep it is. */
const isDirective = (text: ScannedText, line: Line): boolean =>
  /^#\s*\w/.test(line.text) && !!text.spanAt(line.from)?.role.type.startsWith('meta');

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
      return line.text.trim() === '/**' ? own + 1 : own;
    }

    const open = text.nesting.openAt(pos);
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
    if (this.isVerbatim(line)) return undefined;
    const first = firstAtom(text, line);
    const dialect = text.dialectAt(line.from);
    if (!dialect.significant) {
      const isKnown = dialect.knowsBlocks || text.nesting.openAt(line.from);
      return isKnown ? this.levelAt(line.from, first) : undefined;
    }
    if (first && text.nesting.endedAt(first.from)) return this.levelAt(line.from, first);
    // An `else` may belong to an outer block, so a line that has been moved out already stays out.
    const last = text.atomBefore(line.from);
    const level =
      last && !text.nesting.openAt(line.from) ? this.clauseLevel(last, first, undefined) : undefined;
    return level !== undefined && level < this.indentOf(line) ? level : undefined;
  }

  /** Says whether blanks at the start of a line are part of what it means. */
  private isVerbatim(line: Line): boolean {
    const { text } = this;
    if (text.startsInLiteral(line) || isDirective(text, line)) return true;
    for (let open = text.nesting.openAt(line.from); open; open = open.parent)
      if (open.key === '</pre' || open.key === '</textarea') return true;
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
    let last = text.atomBefore(pos);
    while (open && last && last.from > open.from && isDirective(text, text.doc.lineAt(last.from)))
      last = text.atomBefore(text.doc.lineAt(last.from).from);
    return last && (this.clauseLevel(last, next, open) ?? this.levelAfter(last, next, open));
  }

  private levelAfter(last: Atom, next: Atom | undefined, open: Opener | undefined): number {
    const { text } = this;
    const { unit } = this.ruler;
    const head = headLine(text, last.from, open);
    if (open && startsBy(head, open)) return this.levelInside(open, last);
    if (opensBlock(text, head, last, open))
      return this.levelOf(statementLine(text, head, open, 'value'), last, open) + unit;

    const sort = continuation(text, last, next);
    const headContinues = continuationAt(text, head) === 'value';
    if (sort === 'body') return this.levelOf(statementLine(text, head, open, 'value'), last, open) + unit;
    if (sort === 'value') {
      const startsChain =
        text.is(next, (d) => d.continueBefore) && !text.is(firstAtom(text, head), (d) => d.continueBefore);
      const isOperand = !/(^=|=>)$/.test(last.text) && !!open && this.isGroup(open);
      return this.indentOf(head) + (startsChain || !(headContinues || isOperand) ? unit : 0);
    }
    // Until the next line is typed, a chain of calls that has not been ended is taken to go on.
    const isInChain = text.is(firstAtom(text, head), (dialect) => dialect.continueBefore);
    if (isInChain && !next && !/[;,]$/.test(last.text)) return this.indentOf(head);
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
    if (isLabel ? startsWithLabel(text, statement) : this.startsBlock(head, last, open)) return level;

    let header = level ? previousHead(text, statement, open) : undefined;
    while (header && this.indentOf(header) >= level) header = previousHead(text, header, open);
    if (isLabel)
      return header && !startsBy(header, open) && startsWithLabel(text, header)
        ? this.indentOf(header)
        : undefined;
    return header ? this.indentOf(statementLine(text, header, open)) : Math.max(0, level - this.ruler.unit);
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
    const dashes = last.role.dialect.significant && listDashes.exec(statement.text)?.[0];
    const isKey = dashes && this.hasBlockMark(statement, last, open);
    return isKey ? this.ruler.columnAt(statement.from + dashes.length) : this.indentOf(statement);
  }

  /** Of the first line above or below that is not blank. */
  private nearestIndent({ number }: Line, direction: 1 | -1): number {
    const { doc } = this.text;
    for (let n = number + direction; n >= 1 && n <= doc.lines; n += direction)
      if (!isBlank(doc.line(n).text)) return this.indentOf(doc.line(n));
    return 0;
  }

  private indentOf(line: Line): number {
    return this.ruler.columnAt(textStart(line));
  }
}

const triggers = new WeakMap<Dialect, RegExp>();

/** Matches a line, up to the cursor, that has just come to need `asTyped`. */
export function indentTrigger(dialect: Dialect): RegExp {
  if (!triggers.has(dialect)) {
    const hasBodies = dialect.continueAfter.list.some(isWord);
    const cues = [
      ...dialect.brackets.map(([, close]) => close),
      ...dialect.dedentOn.list,
      ...dialect.caseLabels.list,
      ...dialect.continueBefore.list,
      ...(hasBodies ? ['{', ...dialect.indentAfter.list.filter(isWord)] : []),
    ];
    // After `end`, one more character shows whether it was only the start of `endless`, and the line moves back.
    // Where that could change the meaning, a word waits for that character.
    const afterWord = dialect.significant ? String.raw`\W` : '.?';
    const patterns = cues.map((cue) => cue.replace(/[^\w\s]/g, '\\$&') + (isWord(cue) ? afterWord : ''));
    const tagEnds = String.raw`<\/[^\s>]*>|\/?>`;
    triggers.set(dialect, new RegExp(String.raw`^\s*(?:${[...patterns, tagEnds].join('|')})$`, 'i'));
  }
  return triggers.get(dialect)!;
}
