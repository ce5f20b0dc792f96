// Corrects what Monaco does with a key. Its own rules are patterns for one line and one language, which see no tokens.
import { aroundTyping, colourUpTo, PAIR_SOURCE } from './internals.js';
import { type CodeEditor, type Disposable, Disposables, type Model, type Range } from './monaco-api.js';
import { between, editAtCursors, setMargins, startOf } from './monaco-edits.js';
import type { Models, Snapshot } from './monaco-models.js';
import { closeLongQuote, closePair, pairsToClose } from './typing/closing.js';
import { closeDocComment, STAR, starAfterBreak, typeOverStar } from './typing/comments.js';
import type { Edit } from './typing/edit.js';
import { Indenter } from './typing/indentation.js';
import { isBlank } from './typing/scanned-text.js';
import { isBetweenTags } from './typing/tags.js';
import { indentTrigger } from './typing/triggers.js';

/** No word or mark that moves its line is further along than this, or has more than three words. */
const LAST_TRIGGER_COLUMN = 200;
const fewWords = /^\s*\S+(\s+\S+){0,2}\s?$/;

const isQuote = (key: string): boolean => /^["'`]$/.test(key);
const isOpener = (key: string): boolean => /^[([{"'`]$/.test(key);

const isCursor = (range: Range): boolean =>
  range.startLineNumber === range.endLineNumber && range.startColumn === range.endColumn;

/** Makes the edits join those of the key, as one step for undo. */
export function followKeys(editor: CodeEditor, models: Models): Disposable {
  let afterwards: (() => void) | undefined;
  /** The first keys since Enter, and the version that they left the model at. */
  let run: { keys: string; version: number } | undefined;
  const before = (key: string): void => {
    const model = editor.getModel();
    if (run?.version !== model?.getVersionId()) run = undefined;
    afterwards = models.has(model) ? new Keystroke(editor, model, models, key).prepare(run?.keys) : undefined;
  };
  const after = (key: string): void => {
    afterwards?.();
    const keys = key === '\n' ? '' : run?.keys === '' ? key : undefined;
    run = keys === undefined ? undefined : { keys, version: editor.getModel()?.getVersionId() ?? 0 };
  };
  return new Disposables().add(...aroundTyping(editor, before, after));
}

class Keystroke {
  constructor(
    private readonly editor: CodeEditor,
    private readonly model: Model,
    private readonly models: Models,
    private readonly key: string,
  ) {}

  /** Looks at the text before the key has changed it, and returns what is to be done when it has. */
  prepare(sinceBreak: string | undefined): (() => void) | undefined {
    const { key } = this;
    const { autoIndent } = this.editor.getRawOptions();
    const indents = autoIndent !== false && autoIndent !== 'none' && autoIndent !== 'keep';
    if (key === '\n' || isOpener(key))
      for (const cursor of this.cursors) colourUpTo(this.model, cursor.startLineNumber);
    if (key === '\n') return indents ? this.prepareBreak() : undefined;
    const mayEdit = isOpener(key) || key === '*' || key === '/' || sinceBreak === '*';
    const edit = mayEdit && this.cursors.every(isCursor) ? this.prepareEdits(sinceBreak) : undefined;
    return () => {
      edit?.();
      if (indents) this.indentTyped();
    };
  }

  private get cursors(): Range[] {
    return this.editor.getSelections() ?? [];
  }

  private get snapshot(): Snapshot {
    return this.models.snapshotOf(this.model);
  }

  /** Says what the key should do at an offset, wherever Monaco may do something else. */
  private editAt(pos: number, sinceBreak: string | undefined): Edit | undefined {
    const { key } = this;
    const { text } = this.snapshot;
    const options = this.editor.getRawOptions();
    if (!isOpener(key)) {
      const isStarred = sinceBreak !== undefined && starAfterBreak(text, pos);
      const closes = (options.autoClosingComments ?? options.autoClosingBrackets) !== 'never';
      const overStar = isStarred ? typeOverStar(text, pos, key, sinceBreak) : undefined;
      return overStar ?? (closes ? closeDocComment(text, pos, key) : undefined);
    }
    if ((isQuote(key) ? options.autoClosingQuotes : options.autoClosingBrackets) === 'never')
      return undefined;
    const long = closeLongQuote(text, pos, key);
    if (long || text.charAt(pos) === key) return long;
    // The configuration has the pairs of every language that may be embedded, so Monaco closes too many.
    if (text.roles.program.embeds && !pairsToClose(text, pos).some(([open]) => open === key))
      return { from: pos, to: pos, insert: key };
    // It closes no quote after a prefix, and nothing where a letter would be in a string.
    return isQuote(key) || text.isInLiteral(pos, 'x') ? closePair(text, pos, key) : undefined;
  }

  private prepareEdits(sinceBreak: string | undefined): (() => void) | undefined {
    const { snapshot, model, key } = this;
    const offsets = this.cursors.map((cursor) => snapshot.offsetOf(startOf(cursor)));
    const edits = offsets.map((pos) => this.editAt(pos, sinceBreak));
    if (!edits.every((edit) => edit !== undefined)) return undefined;
    const { length } = snapshot.pieces;
    return () => {
      const { snapshot, cursors } = this;
      // Like us, Monaco closes at all the cursors or at none.
      const closer = (snapshot.pieces.length - length) / edits.length - key.length;
      if (cursors.length !== edits.length || (closer !== 0 && closer !== 1)) return;
      const changes = edits.map(({ from, to, insert, after = 0 }, i) => {
        const shift = snapshot.offsetOf(startOf(cursors[i]!)) - key.length - offsets[i]!;
        const range = snapshot.rangeOf(from + shift, to + shift + key.length + closer);
        return { range, text: insert, column: insert.length - after };
      });
      if (changes.some(({ range, text }) => model.getValueInRange(range) !== text))
        editAtCursors(this.editor, changes, edits[0]!.after === 1 ? PAIR_SOURCE : undefined);
    };
  }

  private prepareBreak(): () => void {
    const { snapshot, model, editor } = this;
    const { text } = snapshot;
    const indenter = new Indenter(text, snapshot);
    const plans = this.cursors.map((cursor) => {
      const pos = snapshot.offsetOf(startOf(cursor));
      const hasRest = !isBlank(model.getLineContent(cursor.endLineNumber).slice(cursor.endColumn - 1));
      const margin = (alone: boolean): string => snapshot.blanks(indenter.afterBreak(pos, alone));
      const star = starAfterBreak(text, pos);
      return {
        alone: margin(true),
        rest: hasRest ? margin(!isCursor(cursor)) : undefined,
        lead: star ? STAR : '',
        splits: isCursor(cursor) && (star?.splits ?? isBetweenTags(text, pos)),
      };
    });
    const lineAt = (cursor: Range): string => model.getLineContent(cursor.startLineNumber);
    return () => {
      // The user's own `onEnterRules` may have put something there.
      const isBare = (cursor: Range): boolean => isBlank(lineAt(cursor).slice(0, cursor.startColumn - 1));
      if (this.cursors.length !== plans.length || !this.cursors.every(isBare)) return;
      const splits = this.cursors.map((cursor, i) => ({
        range: between(startOf(cursor), startOf(cursor)),
        text: plans[i]!.splits && !isBlank(lineAt(cursor)) ? '\n' : '',
        column: 0,
      }));
      if (splits.some(({ text }) => text)) editAtCursors(editor, splits);
      const margins = new Map<number, string>();
      for (const [i, cursor] of this.cursors.entries()) {
        const { alone, rest, lead } = plans[i]!;
        const isAlone = isBlank(lineAt(cursor));
        margins.set(cursor.startLineNumber, (isAlone ? alone : (rest ?? alone)) + lead);
        // Between a pair, the closer has gone to a line of its own.
        if (isAlone && rest !== undefined) margins.set(cursor.startLineNumber + 1, rest);
      }
      setMargins(editor, model, margins);
    };
  }

  private indentTyped(): void {
    const { model } = this;
    const { host, program } = this.models.roles;
    const margins = new Map<number, string>();
    for (const { startLineNumber: number, startColumn } of this.cursors) {
      if (startColumn > LAST_TRIGGER_COLUMN) continue;
      const typed = model.getLineContent(number).slice(0, startColumn - 1);
      // Most keys are settled here, with no scan.
      if (!(program.embeds ? fewWords : indentTrigger(host)).test(typed)) continue;
      const { snapshot } = this;
      const line = snapshot.text.doc.line(number);
      if (!indentTrigger(snapshot.text.dialectAt(line.from)).test(typed)) continue;
      const level = new Indenter(snapshot.text, snapshot).asTyped(line);
      if (level !== undefined) margins.set(number, snapshot.blanks(level));
    }
    setMargins(this.editor, model, margins);
  }
}
