// Makes edits in a Monaco editor, by lines and columns.
import { AUTOMATIC_BLANKS } from './internals.js';
import type { CodeEditor, Model, Position, Range, TextEdit } from './monaco-api.js';

const SOURCE = 'munchlex';

export const startOf = ({ startLineNumber, startColumn }: Range): Position => ({
  lineNumber: startLineNumber,
  column: startColumn,
});

export const between = (start: Position, end: Position): Range => ({
  startLineNumber: start.lineNumber,
  startColumn: start.column,
  endLineNumber: end.lineNumber,
  endColumn: end.column,
});

/** Makes one edit for each cursor, in order, and puts that cursor `column` units into the edit's text. */
export function editAtCursors(
  editor: CodeEditor,
  edits: readonly (TextEdit & { column: number })[],
  source = SOURCE,
): void {
  const bare = edits.map(({ range, text }) => ({ range, text }));
  editor.executeEdits(source, bare, (made) =>
    made.map(({ range: { startLineNumber, startColumn } }, i) => ({
      selectionStartLineNumber: startLineNumber,
      selectionStartColumn: startColumn + edits[i]!.column,
      positionLineNumber: startLineNumber,
      positionColumn: startColumn + edits[i]!.column,
    })),
  );
}

/** Gives each of some lines, by number, a new start in place of its indentation. */
export function setMargins(editor: CodeEditor, model: Model, margins: ReadonlyMap<number, string>): void {
  const indentationOf = (line: number): string => /^\s*/.exec(model.getLineContent(line))![0];
  const upTo = (lineNumber: number, length: number): Range =>
    between({ lineNumber, column: 1 }, { lineNumber, column: length + 1 });
  // It makes all the edits or none, since an edit trims the blank lines that Monaco has just indented elsewhere.
  if ([...margins].every(([line, margin]) => indentationOf(line) === margin)) return;
  // Only blanks that are inserted, and replace nothing, are taken away again from a line that stays empty.
  const removals = Array.from(margins, ([line]) => ({
    range: upTo(line, indentationOf(line).length),
    text: '',
  }));
  editor.executeEdits(SOURCE, removals);
  const insertions = Array.from(margins, ([line, text]) => ({
    range: upTo(line, 0),
    text,
    forceMoveMarkers: true,
    ...AUTOMATIC_BLANKS,
  }));
  editor.executeEdits(SOURCE, insertions);
}
