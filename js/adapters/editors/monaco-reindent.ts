// Answers Monaco's commands to indent lines again. Its own go by patterns, which a grammar does not have.
import { type CodeEditor, type Disposable, Disposables } from './monaco-api.js';
import { setMargins } from './monaco-edits.js';
import type { Models } from './monaco-models.js';
import { reindent } from './typing/indentation.js';

const WHOLE = 'editor.action.reindentlines';
const SELECTED = 'editor.action.reindentselectedlines';

/** The languages that each editor's commands know. Disposing of an action would not bring Monaco's own back. */
const served = new WeakMap<CodeEditor, Set<Models>>();

export function serveReindenting(editor: CodeEditor, models: Models): Disposable {
  // An editor takes no action while it is being created, which is over by the time that it has a model.
  const serve = (): void => {
    if (!models.has(editor.getModel())) return;
    if (!served.has(editor)) served.set(editor, takeOverActions(editor));
    served.get(editor)!.add(models);
  };
  serve();
  return new Disposables().add(editor.onDidChangeModel(serve), editor.onDidChangeModelLanguage(serve), {
    dispose: () => served.get(editor)?.delete(models),
  });
}

function takeOverActions(editor: CodeEditor): Set<Models> {
  const languages = new Set<Models>();
  for (const id of [WHOLE, SELECTED]) {
    const own = editor.getAction(id);
    if (!own) continue;
    const run = (): unknown => {
      const models = [...languages].find((each) => each.has(editor.getModel()));
      return models ? reindentIn(editor, models, id === WHOLE) : own.run();
    };
    const action = editor.addAction?.({ id, label: own.label, precondition: '!editorReadonly', run });
    editor.onDidDispose(() => action?.dispose());
  }
  return languages;
}

function reindentIn(editor: CodeEditor, models: Models, whole: boolean): void {
  const model = editor.getModel()!;
  const snapshot = models.snapshotOf(model);
  const selections = editor.getSelections() ?? [];
  const isSelected = (line: number): boolean =>
    selections.some(
      ({ startLineNumber, endLineNumber, endColumn }) =>
        line === startLineNumber ||
        (line > startLineNumber && line < endLineNumber + (endColumn > 1 ? 1 : 0)),
    );
  const all = Array.from({ length: snapshot.text.doc.lines }, (_, i) => i + 1);
  const levels = reindent(snapshot.text, snapshot, whole ? all : all.filter(isSelected));
  editor.pushUndoStop();
  setMargins(editor, model, new Map(Array.from(levels, ([line, level]) => [line, snapshot.blanks(level)])));
  editor.pushUndoStop();
}
