// Gives Monaco folding, completion, markers and the handling of keys, for the models of one language.
import {
  type CodeEditor,
  type Disposable,
  Disposables,
  type FoldingProvider,
  type Model,
  type Monaco,
} from './monaco-api.js';
import { provideCompletions } from './monaco-completion.js';
import { followKeys } from './monaco-keys.js';
import { Models } from './monaco-models.js';
import { serveReindenting } from './monaco-reindent.js';
import { foldAfter, foldIndented } from './typing/folding.js';
import type { Roles } from './typing/roles.js';

const MARKER_OWNER = 'munchlex';
const SEVERITY_ERROR = 8;
/** Monaco draws no more than this many. */
const MOST_MARKERS = 500;
/** In milliseconds. Markers wait for a pause in the typing, so that a string is not marked as soon as it is opened. */
const MARKER_DELAY = 250;

export function provideFeatures(monaco: Monaco, id: string, roles: Roles, withMarkers: boolean): Disposable {
  const { editor, languages } = monaco;
  const models = new Models(id, roles);
  const attach = (created: unknown): void => {
    const each = created as CodeEditor;
    models.addUntil(
      (gone) => each.onDidDispose(gone),
      followKeys(each, models),
      serveReindenting(each, models),
    );
  };
  editor?.getEditors?.().forEach(attach);
  return models.add(
    editor?.onDidCreateEditor?.(attach),
    provideFolding(languages, models),
    provideCompletions(monaco, models),
    withMarkers && editor ? provideMarkers(editor, models) : undefined,
  );
}

function provideFolding(languages: Monaco['languages'], models: Models): Disposable | undefined {
  const provider: FoldingProvider = {
    onDidChange: (listener) => models.onImport(() => listener(provider)),
    provideFoldingRanges(model) {
      const { text, columnAt } = models.snapshotOf(model as Model);
      const ranges = [];
      for (let start = 1; start < text.doc.lines; start++) {
        const line = text.doc.line(start);
        // A provider turns off Monaco's own folding by indentation, so this one stands in for it.
        const fold = foldAfter(text, line, columnAt) ?? foldIndented(text, line, columnAt);
        if (!fold) continue;
        // Monaco hides whole lines, so that of a closing bracket stays in sight.
        const end = text.doc.lineAt(fold.to).number - (fold.by === 'brackets' ? 1 : 0);
        const hasKind = fold.by === 'comment' || fold.by === 'region';
        if (end > start) ranges.push({ start, end, ...(hasKind && { kind: { value: fold.by } }) });
      }
      return ranges;
    },
  };
  return languages.registerFoldingRangeProvider?.(models.id, provider);
}

function provideMarkers(editor: NonNullable<Monaco['editor']>, models: Models): Disposable {
  const all = new Disposables();
  const watch = (created: unknown): void => {
    const model = created as Model;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isMarked = false;
    const mark = (isWanted: boolean): void => {
      const snapshot = isWanted ? models.snapshotOf(model) : undefined;
      const markers = (snapshot?.pieces.errors.list(MOST_MARKERS) ?? []).map(({ start, end, message }) => ({
        ...snapshot!.rangeOf(start, end),
        message,
        severity: SEVERITY_ERROR,
      }));
      if (isMarked || markers.length) editor.setModelMarkers?.(model, MARKER_OWNER, markers);
      isMarked = markers.length > 0;
    };
    const schedule = (delay: number): void => {
      clearTimeout(timer);
      timer = undefined;
      if (!isMarked && !models.has(model)) return;
      const version = model.getVersionId();
      timer = setTimeout(() => {
        timer = undefined;
        if (model.getVersionId() === version) mark(models.has(model));
        else schedule(MARKER_DELAY);
      }, delay);
    };
    const unmark = (): void => {
      clearTimeout(timer);
      mark(false);
    };
    schedule(0);
    all.addUntil(
      (gone) => model.onWillDispose(gone),
      // Setting a timer for each key would cost as much as colouring its line.
      model.onDidChangeContent(() => timer ?? schedule(MARKER_DELAY)),
      model.onDidChangeLanguage(() => schedule(0)),
      models.onImport(() => schedule(0)),
      { dispose: unmark },
    );
  };
  editor.getModels?.().forEach(watch);
  return all.add(editor.onDidCreateModel?.(watch));
}
