// Corrects what CodeMirror does with a key, by rewriting its transaction.
import { getIndentUnit, indentString } from '@codemirror/language';
import {
  EditorSelection,
  EditorState,
  type Extension,
  Prec,
  StateEffect,
  StateField,
  Transaction,
  type TransactionSpec,
} from '@codemirror/state';
import { columnsOf, type Typing } from './codemirror-typing.js';
import { closeLongQuote, closePair, endsQuoted } from './typing/closing.js';
import { type Edit, typedOver, withCloser } from './typing/edit.js';
import { Indenter } from './typing/indentation.js';
import { continueList, dropSpareMarker } from './typing/lists.js';
import type { ScannedText } from './typing/scanned-text.js';
import { endTagAfter, isBetweenTags, retypeEndTag, typeEndTag } from './typing/tags.js';

type Rule = (text: ScannedText, pos: number) => Edit | undefined;

const stayInTag = StateEffect.define();

/** Whether the last key typed over part of an end tag. */
const isInEndTag = StateField.define<boolean>({
  create: () => false,
  update: (was, tr) =>
    tr.effects.some((effect) => effect.is(stayInTag)) || (was && !tr.docChanged && !tr.selection),
});

/** The filter of the lowest precedence runs first, so `indentOnInput` sees what this one has made. */
export function followKeys(typing: Typing): Extension {
  const filter = EditorState.transactionFilter.of((tr) => {
    const key = keyOf(tr);
    if (!key) return tr;
    const { startState: state } = tr;
    const rule: Rule = (text, pos) => {
      if (key === '\n') return answerBreak(state, text, pos);
      if (state.field(isInEndTag)) return retypeEndTag(text, pos, key);
      return answerKey(text, pos, key, typing.closesPairs(state));
    };
    const instead = editsAt(typing, state, rule);
    if (instead) return { ...instead, scrollIntoView: true, userEvent: tr.annotation(Transaction.userEvent) };
    const endTags = key === '>' && editsAt(typing, tr.state, addEndTag);
    return endTags ? [tr, { ...endTags, sequential: true }] : tr;
  });
  return [isInEndTag, Prec.lowest(filter)];
}

/** The character that a transaction types at each cursor, with `\n` for Enter, if that is all it does. */
function keyOf(tr: Transaction): string | undefined {
  const event = tr.annotation(Transaction.userEvent);
  const { ranges } = tr.startState.selection;
  if ((event !== 'input' && event !== 'input.type') || ranges.some(({ empty }) => !empty)) return undefined;
  const keys: string[] = [];
  tr.changes.iterChanges((from, to, _from, _to, inserted) => {
    const head = ranges[keys.length]?.head ?? -1;
    const text = inserted.length < 1000 ? inserted.toString() : '';
    if (event === 'input') keys.push(from <= head && head <= to && /^\n[ \t]*$/.test(text) ? '\n' : '');
    else keys.push(from === head && to === head && /^.$/.test(text) ? text : '');
  }, true);
  return keys.length === ranges.length && keys.every((key) => key === keys[0]) ? keys[0] : undefined;
}

function answerBreak(state: EditorState, text: ScannedText, pos: number): Edit | undefined {
  if (!isBetweenTags(text, pos)) return continueList(text, pos);
  const indenter = new Indenter(text, { unit: getIndentUnit(state), columnAt: columnsOf(state) });
  const line = (alone: boolean): string => `\n${indentString(state, indenter.afterBreak(pos, alone))}`;
  const to = text.atomAfter(pos, state.doc.lineAt(pos).to)!.from;
  return { from: pos, to, insert: line(true) + line(false), after: line(false).length };
}

function answerKey(text: ScannedText, pos: number, key: string, closesPairs: boolean): Edit | undefined {
  const isQuote = closesPairs && /\W/.test(key) && text.dialectAt(pos).quotes.includes(key);
  if (!isQuote) return typeEndTag(text, pos, key) ?? dropSpareMarker(text, pos, key);
  // `closeBrackets` has passed this quote over. It guesses at strings from a tree's shape, and old versions know no prefix.
  const isCloser = text.charAt(pos) === key && endsQuoted(text, pos, key);
  return (
    closeLongQuote(text, pos, key) ?? (isCloser ? typedOver(pos, key, pos + 1) : closePair(text, pos, key))
  );
}

function addEndTag(text: ScannedText, pos: number): Edit | undefined {
  const tag = endTagAfter(text, pos);
  return tag ? withCloser(pos, '', tag) : undefined;
}

/** Applies a rule at the cursors, if it has an answer at each. */
function editsAt(typing: Typing, state: EditorState, rule: Rule): TransactionSpec | undefined {
  const edits = new Map<number, Edit>();
  for (const { head } of state.selection.ranges) {
    const text = typing.textAt(state, head);
    const edit = text && rule(text, head);
    if (!edit) return undefined;
    edits.set(head, edit);
  }
  return state.changeByRange(({ head }) => {
    const { from, to, insert, after = 0, also = [], staysInTag } = edits.get(head)!;
    // With several cursors, their further changes could overlap.
    const more = edits.size === 1 ? also : [];
    return {
      changes: [{ from, to, insert: state.toText(insert.replaceAll('\n', state.lineBreak)) }, ...more],
      range: EditorSelection.cursor(from + insert.length - after),
      effects: staysInTag ? stayInTag.of(null) : [],
    };
  });
}
