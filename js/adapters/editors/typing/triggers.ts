// Says which keys may move their line, with a pattern that editors try before they ask for a level.
import { type Cue, isWord } from './cues.js';
import type { Dialect } from './dialect.js';
import { FENCE_MARKS } from './sections.js';

const triggers = new WeakMap<Dialect, RegExp>();

/** Matches a line, up to the cursor, that has just come to need `Indenter.asTyped`. */
export function indentTrigger(dialect: Dialect): RegExp {
  if (!triggers.has(dialect))
    triggers.set(dialect, new RegExp(String.raw`^\s*(?:${lineStarts(dialect).join('|')})$`, 'i'));
  return triggers.get(dialect)!;
}

function lineStarts(dialect: Dialect): string[] {
  const { brackets, caseLabels, continueAfter, continueBefore, dedentOn, indentAfter, significant } = dialect;
  const ofText = (text: string, hasType = false): string =>
    text.replace(/[^\w\s]/g, '\\$&').replaceAll(' ', '\\s+') + sequelOf(text, hasType, significant);
  const ofCue = ({ words, type }: Cue): string => ofText(words.join(' '), type !== undefined);
  const hasBodies = continueAfter.list.some((cue) => !cue.isMark);
  return [
    ...brackets.map(([, close]) => ofText(close)),
    ...[...dedentOn.list, ...caseLabels.list, ...continueBefore.list].map(ofCue),
    ...(hasBodies ? [ofText('{'), ...indentAfter.list.filter((cue) => !cue.isMark).map(ofCue)] : []),
    ...Array.from(dialect.optionalEndTags.keys(), (name) => ofText(`<${name}`)),
    ...(significant && indentAfter.list.length ? ['- '] : []),
    FENCE_MARKS.source,
    String.raw`<\/[^\s>]*>|\/?>`,
  ];
}

/** What may follow a cue and show that it was none, so that its line moves back. */
function sequelOf(cue: string, hasType: boolean, significant: boolean): string {
  // `.` and `:` may be only the start of `...` and `::`.
  if (!isWord(cue)) return /[.:]$/.test(cue) ? '[.:]{0,2}' : '';
  // Where a move could change the meaning, a word waits until it has ended.
  if (significant) return String.raw`\W`;
  // `end` may be only the start of `endless`. Its type may wait for more, as in `end file` and `end(1) = 2`.
  return hasType ? String.raw`(?:.?|\s+\w+|[^=]*=)` : '.?';
}
