// Finds where statements start, and what their ends ask of the next line.
import { isWord } from './cues.js';
import type { Opener } from './nesting.js';
import { type Atom, type Line, type ScannedText, textStart } from './scanned-text.js';

export const firstAtom = (text: ScannedText, line: Line): Atom | undefined =>
  text.atomAfter(line.from, line.to);

/** The dashes that start an item of a list where indentation has meaning, with the blanks around them. */
export const listDashes = (line: Line): string | undefined => /^\s*(-(\s+|$))+/.exec(line.text)?.[0];

/** Says whether an opener is on a line or after it. */
export const startsBy = (line: Line, open: Opener | undefined): boolean => !!open && open.from >= line.from;

/**
 * Goes back from an offset to a line that starts in no string or comment, and in no brackets but those of `level`.
 * The lines from there to the offset count as one.
 */
export function headLine(text: ScannedText, pos: number, level: Opener | undefined): Line {
  let line = text.doc.lineAt(pos);
  for (let around = level; ; ) {
    while (around && around.from >= line.from) around = around.parent;
    let closed: Opener | undefined;
    for (let open = text.nesting.openAt(line.from); open && open.from !== around?.from; open = open.parent)
      closed = open;
    if (closed) line = text.doc.lineAt(closed.from);
    else if (text.startsInLiteral(line)) line = text.doc.lineAt(text.spanAt(line.from - 1)!.from);
    else return line;
  }
}

/** The head of the line before, if that is inside `level` too. */
export function previousHead(text: ScannedText, head: Line, level: Opener | undefined): Line | undefined {
  const last = startsBy(head, level) ? undefined : text.atomBefore(head.from);
  return last && headLine(text, last.from, level);
}

/** `value` goes on after an operator. `body` is the one statement after `if (…)` or the like. */
export type Continuation = 'value' | 'body';

/** Says how a line that starts with `next` continues the one that ends with `last`, if it does. */
export function continuation(
  text: ScannedText,
  last: Atom | undefined,
  next: Atom | undefined,
): Continuation | undefined {
  if (!last || /[,;]$/.test(last.text)) return undefined;
  if (text.is(next, (dialect) => dialect.continueBefore)) return 'value';
  let cue: Atom | undefined = last;
  if (last.text.endsWith(')')) {
    const condition = text.nesting.endedAt(last.to - 1);
    cue = condition && text.atomBefore(condition.from);
    // `} while (…)` ends a loop, and has no body.
    if (!cue || !isWord(cue.text) || /\} ?$/.test(text.before(cue.from, 2))) return undefined;
  }
  if (!text.is(cue, (dialect) => dialect.continueAfter)) return undefined;
  if (cue.text === ':' && startsWithLabel(text, text.doc.lineAt(cue.from))) return undefined;
  if (!isWord(cue.text)) return 'value';
  return next?.text.startsWith('{') || text.is(next, (dialect) => dialect.indentAfter) ? undefined : 'body';
}

export const continuationAt = (text: ScannedText, line: Line): Continuation | undefined =>
  continuation(text, text.atomBefore(line.from), firstAtom(text, line));

/** Goes back from a head line over continuations: those of one sort, if it is given. */
export function statementLine(
  text: ScannedText,
  head: Line,
  level: Opener | undefined,
  only?: Continuation,
): Line {
  for (let line = head; ; ) {
    const sort = continuationAt(text, line);
    const previous = sort && sort === (only ?? sort) && previousHead(text, line, level);
    if (!previous) return line;
    line = previous;
  }
}

/** The line that an opener's closer goes level with. */
export function anchorLine(text: ScannedText, { from, key, parent }: Opener): Line {
  const head = headLine(text, from, parent);
  // The block after a condition of several lines belongs to the statement, and not to the condition's last line.
  const before = text.atomBefore(from);
  const endsCondition = key === '}' && before && before.to < from && before.role.type !== 'operator';
  return endsCondition && from > textStart(head) ? statementLine(text, head, parent, 'value') : head;
}

/** Visits the atoms of a line, from its head up to `last`, that are in no brackets but those of `level`. */
export function* outerAtoms(
  text: ScannedText,
  head: Line,
  last: Atom,
  level: Opener | undefined,
): Generator<Atom> {
  let atom = text.atomAfter(Math.max(head.from, level?.to ?? 0), last.to);
  while (atom) {
    yield atom;
    const open = text.nesting.openAt(atom.to);
    const closer = open && open.from >= atom.from ? text.nesting.closerOf(open) : undefined;
    atom = text.atomAfter(closer ?? atom.to, last.to);
  }
}

export const startsWithLabel = (text: ScannedText, line: Line): boolean =>
  text.is(firstAtom(text, line), (dialect) => dialect.caseLabels);

/** Says whether a line, from its head up to `last`, opens a block or a branch of a switch. */
export function opensBlock(text: ScannedText, head: Line, last: Atom, level: Opener | undefined): boolean {
  const { knowsBlocks, dedentOn } = last.role.dialect;
  // Where a word ends the switch, its labels need no colon.
  const mayBeLabel =
    last.text.endsWith(':') || (knowsBlocks && dedentOn.list.length > 0 && level?.key !== '}');
  return (mayBeLabel && startsWithLabel(text, head)) || hasOpeningCue(text, head, last, level);
}

/** Says whether a line, from its head up to `last`, has something of `indent-after` that it does not go on to close. */
export function hasOpeningCue(text: ScannedText, head: Line, last: Atom, level: Opener | undefined): boolean {
  const { indentAfter } = last.role.dialect;
  if (!isWord(last.text) && indentAfter.match(text, last)) return true;
  if (indentAfter.list.every((cue) => cue.isMark)) return false;

  let depth = 0;
  let previous: Atom | undefined;
  let followsEnd = false;
  let matchedTo = 0;
  for (const atom of outerAtoms(text, head, last, level)) {
    if (atom.from < matchedTo) continue;
    const word = atom.role.dialect.indentAfter.match(text, atom);
    // The longer phrase wins: `type is` is a label, though `type` opens a block.
    const opener =
      word && (atom.role.dialect.caseLabels.match(text, atom)?.to ?? 0) <= word.to ? word : undefined;
    const closer = atom.role.dialect.dedentOn.match(text, atom);
    const leads = !previous || /[=;]$/.test(previous.text);
    const opens = opener && !opener.cue.isMark && (leads || !opener.cue.leads);
    if (closer && depth) depth--;
    // In `end if`, the second word only names what has ended.
    if (opens && !followsEnd) depth++;
    followsEnd = !!closer && !opener && closer.cue.words.length === 1;
    matchedTo = Math.max(opener?.to ?? 0, closer?.to ?? 0);
    previous = atom;
  }
  return depth > 0;
}
