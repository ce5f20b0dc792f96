// As much of Monaco as is used. What a bare `{ languages }` may lack is optional.
import type { LineState } from './monaco-tokens.js';
import type { WordSort } from './typing/completion.js';
import type { Pair } from './typing/dialect.js';

export interface Disposable {
  dispose(): void;
}

type Event<Value> = (listener: (value: Value) => void) => Disposable;

export interface Position {
  lineNumber: number;
  column: number;
}

export interface Range {
  startLineNumber: number;
  startColumn: number;
  endLineNumber: number;
  endColumn: number;
}

export interface ContentChange {
  changes: readonly { range: Range; text: string }[];
  versionId: number;
  isFlush: boolean;
}

export interface Model {
  getLanguageId(): string;
  getVersionId(): number;
  getValue(lineBreak: number): string;
  getValueInRange(range: Range): string;
  getLineContent(line: number): string;
  getOptions(): { tabSize: number; indentSize: number; insertSpaces: boolean };
  onDidChangeContent: Event<ContentChange>;
  onDidChangeLanguage: Event<unknown>;
  onWillDispose: Event<unknown>;
}

export interface TextEdit {
  range: Range;
  text: string;
  forceMoveMarkers?: boolean;
}

export interface CodeEditor {
  getModel(): Model | null;
  getSelections(): Range[] | null;
  getRawOptions(): {
    autoIndent?: string | boolean;
    autoClosingBrackets?: string;
    autoClosingComments?: string;
    autoClosingQuotes?: string;
  };
  executeEdits(source: string, edits: TextEdit[], cursors?: (made: { range: Range }[]) => object[]): boolean;
  pushUndoStop(): void;
  getContribution?(id: string): unknown;
  getAction(id: string): { label: string; run(): unknown } | null;
  /** An editor inside another, as in a peek view, lacks this. */
  addAction?(action: { id: string; label: string; precondition: string; run(): unknown }): Disposable;
  onDidChangeModel: Event<unknown>;
  onDidChangeModelLanguage: Event<unknown>;
  onDidDispose: Event<unknown>;
}

export interface LineToken {
  startIndex: number;
  scopes: string;
}

export interface TokensProvider {
  getInitialState(): LineState;
  tokenize(line: string, state: LineState): { tokens: LineToken[]; endState: LineState };
}

export interface Configuration {
  comments?: { lineComment?: string; blockComment?: Pair };
  brackets?: Pair[];
  autoClosingPairs?: { open: string; close: string; notIn?: string[] }[];
  wordPattern?: RegExp;
}

export interface FoldingProvider {
  onDidChange: Event<FoldingProvider>;
  provideFoldingRanges(model: unknown): { start: number; end: number; kind?: { value: string } }[];
}

export interface Marker extends Range {
  message: string;
  severity: number;
}

export interface Suggestion {
  label: string;
  insertText: string;
  kind: number;
  range: Range;
}

export interface CompletionList {
  suggestions: Suggestion[];
  dispose?(): void;
}

export interface CompletionProvider {
  provideCompletionItems(
    model: unknown,
    position: Position,
    ...request: unknown[]
  ): CompletionList | undefined | PromiseLike<CompletionList | undefined>;
}

/** As much of Monaco as `register` uses. */
export interface Monaco {
  editor?: {
    getEditors?(): readonly unknown[];
    onDidCreateEditor?(listener: (editor: unknown) => void): Disposable;
    getModels?(): readonly unknown[];
    onDidCreateModel?(listener: (model: unknown) => void): Disposable;
    setModelMarkers?(model: unknown, owner: string, markers: Marker[]): void;
  };
  languages: {
    getEncodedLanguageId(id: string): number;
    register(language: { id: string; aliases?: string[]; extensions?: string[]; filenames?: string[] }): void;
    setTokensProvider(id: string, provider: TokensProvider): Disposable;
    setLanguageConfiguration(id: string, configuration: Configuration): Disposable;
    getLanguages?(): readonly { id: string }[];
    onLanguage?(id: string, listener: () => void): Disposable;
    registerTokensProviderFactory?(id: string, factory: { create(): null }): Disposable;
    registerFoldingRangeProvider?(id: string, provider: FoldingProvider): Disposable;
    registerCompletionItemProvider?(id: string, provider: CompletionProvider): Disposable;
    CompletionItemKind?: Record<Capitalize<WordSort>, number>;
  };
}

/** Collects things to dispose of together. */
export class Disposables implements Disposable {
  private readonly all = new Set<Disposable>();

  add(...parts: (Disposable | undefined)[]): this {
    for (const part of parts) if (part) this.all.add(part);
    return this;
  }

  /** Adds parts that go sooner if what they listen to does. */
  addUntil(gone: Event<unknown>, ...parts: (Disposable | undefined)[]): void {
    const group = new Disposables().add(...parts);
    const end = (): void => {
      this.all.delete(group);
      group.dispose();
    };
    this.add(group.add(gone(end)));
  }

  dispose(): void {
    for (const part of this.all) part.dispose();
    this.all.clear();
  }
}
