// Corrects what Monaco does with a key. Its own rules for indenting are patterns for one line, which see no tokens.
import type { CodeEditor, Disposable, Edit, Model, Position, Range } from './monaco-api.js';
import { Disposables } from './monaco-api.js';
import type { Models } from './monaco-models.js';
import { pairsToClose } from './typing/closing.js';
import { Indenter, indentTrigger } from './typing/indentation.js';
import { isBlank } from './typing/scanned-text.js';

/** No word or mark that moves its line is further along than this. */
const LAST_TRIGGER_COLUMN = 200;

const startOf = ({ startLineNumber, startColumn }: Range): Position => ({
  lineNumber: startLineNumber,
  column: startColumn,
});

const within = (line: number, startColumn: number, endColumn: number): Range => ({
  startLineNumber: line,
  startColumn,
  endLineNumber: line,
  endColumn,
});

const isCursor = (range: Range): boolean =>
  range.startLineNumber === range.endLineNumber && range.startColumn === range.endColumn;

/** Makes the edits join those of the key, as one step for undo. */
export function followKeys(editor: CodeEditor, models: Models): Disposable {
  let afterwards: (() => void) | undefined;
  return new Disposables().add(
    editor.onWillType?.((key) => {
      const model = editor.getModel();
      afterwards = models.has(model) ? new Keystroke(editor, model, models).prepare(key) : undefined;
    }),
    editor.onDidType?.(() => afterwards?.()),
  );
}

class Keystroke {
  constructor(
    private readonly editor: CodeEditor,
    private readonly model: Model,
    private readonly models: Models,
  ) {}

  /** Looks at the text before the key has changed it, and returns what is to be done when it has. */
  prepare(key: string): (() => void) | undefined {
    const { autoIndent, autoClosingQuotes } = this.editor.getRawOptions();
    const indents = autoIndent !== false && autoIndent !== 'none' && autoIndent !== 'keep';
    // Monaco closes no bracket, and opens no pair, on a line that it has yet to colour.
    if (/^[\n([{"'`]$/.test(key))
      for (const cursor of this.cursors) this.model.tokenization?.forceTokenization?.(cursor.startLineNumber);
    if (key === '\n') return indents ? this.prepareBreak() : undefined;
    if (/^["'`]$/.test(key) && autoClosingQuotes !== 'never' && this.closesQuote(key))
      return () => this.closeQuote(key);
    return indents ? () => this.indentTyped() : undefined;
  }

  private get cursors(): Range[] {
    return this.editor.getSelections() ?? [];
  }

  private get indenter(): Indenter {
    const { text, columnAt } = this.models.snapshotOf(this.model);
    const { tabSize, indentSize } = this.model.getOptions();
    return new Indenter(text, { unit: this.models.roles.host.needsTabs ? tabSize : indentSize, columnAt });
  }

  private prepareBreak(): () => void {
    const { indenter, model } = this;
    const snapshot = this.models.snapshotOf(model);
    const plans = this.cursors.map((cursor) => {
      const pos = snapshot.offsetOf(startOf(cursor));
      const hasRest = !isBlank(model.getLineContent(cursor.endLineNumber).slice(cursor.endColumn - 1));
      const alone = indenter.afterBreak(pos, true);
      return {
        alone,
        rest: hasRest ? (isCursor(cursor) ? indenter.afterBreak(pos, false) : alone) : undefined,
      };
    });
    return () => {
      const { cursors } = this;
      if (cursors.length !== plans.length) return;
      const edits = cursors.flatMap(({ startLineNumber: line, startColumn }, i) => {
        const { alone, rest } = plans[i]!;
        const content = model.getLineContent(line);
        // The user's own `onEnterRules` have put something there.
        if (!isBlank(content.slice(0, startColumn - 1))) return [];
        if (rest === undefined) return [this.indentation(line, alone)];
        // Between a pair of brackets, Monaco has put the closer on a line of its own.
        return isBlank(content)
          ? [this.indentation(line, alone), this.indentation(line + 1, rest)]
          : [this.indentation(line, rest)];
      });
      this.apply(edits);
    };
  }

  private indentTyped(): void {
    const { model, models } = this;
    const lines = new Set<number>();
    for (const cursor of this.cursors) {
      if (cursor.startColumn > LAST_TRIGGER_COLUMN) continue;
      const typed = model.getLineContent(cursor.startLineNumber).slice(0, cursor.startColumn - 1);
      if (!/^\s*\S+\s?$/.test(typed)) continue;
      const snapshot = models.roles.program.embeds ? models.snapshotOf(model) : undefined;
      const dialect = snapshot?.text.dialectAt(snapshot.text.doc.line(cursor.startLineNumber).from);
      if (indentTrigger(dialect ?? models.roles.host).test(typed)) lines.add(cursor.startLineNumber);
    }
    const edits = [...lines].flatMap((line) => {
      const level = this.indenter.asTyped(models.snapshotOf(model).text.doc.line(line));
      return level === undefined ? [] : [this.indentation(line, level)];
    });
    this.apply(edits);
  }

  private closesQuote(quote: string): boolean {
    const snapshot = this.models.snapshotOf(this.model);
    return this.cursors.every((cursor) => {
      const pos = snapshot.offsetOf(startOf(cursor));
      const isBeforeGap = /^[\s)\]};:,>]?$/.test(snapshot.text.charAt(pos));
      return (
        isCursor(cursor) && isBeforeGap && pairsToClose(snapshot.text, pos).some(([open]) => open === quote)
      );
    });
  }

  /** Monaco closes most quotes itself, but none after a prefix, nor where a bare word would be a string. */
  private closeQuote(quote: string): void {
    const { cursors } = this;
    const isClosed = ({ startLineNumber, startColumn }: Range): boolean =>
      this.model.getLineContent(startLineNumber)[startColumn - 1] === quote;
    if (cursors.length !== 1 || cursors.some(isClosed)) return;
    const { lineNumber, column } = startOf(cursors[0]!);
    const between = {
      selectionStartLineNumber: lineNumber,
      selectionStartColumn: column,
      positionLineNumber: lineNumber,
      positionColumn: column,
    };
    // The closer of a pair that comes from a snippet can be typed over, as Monaco's own can.
    this.editor.executeEdits(
      'snippet',
      [{ range: within(lineNumber, column - 1, column), text: quote + quote }],
      [between],
    );
  }

  private indentation(line: number, level: number): Edit {
    const { tabSize, insertSpaces } = this.model.getOptions();
    const tabs = insertSpaces && !this.models.roles.host.needsTabs ? 0 : Math.floor(level / tabSize);
    return {
      range: within(line, 1, this.model.getLineContent(line).search(/\S|$/) + 1),
      text: '\t'.repeat(tabs) + ' '.repeat(level - tabs * tabSize),
      forceMoveMarkers: true,
      isAutoWhitespaceEdit: true,
    };
  }

  /** It makes all the edits or none, since an edit trims the blank lines that Monaco has just indented elsewhere. */
  private apply(edits: Edit[]): void {
    const changes = ({ range, text }: Edit): boolean =>
      this.model.getLineContent(range.startLineNumber).slice(0, range.endColumn - 1) !== text;
    if (edits.some(changes)) this.editor.executeEdits('munchlex', edits);
  }
}
