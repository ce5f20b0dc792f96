// All that is used of the two editors and is not in their manuals. Each has no documented stand-in, and gives
// nothing if an editor lacks it. tests/editors/keys.test.js tries them on the oldest and the newest versions.
import type { CodeEditor, CompletionProvider, Disposable, Model } from './monaco-api.js';

/** Says whether CodeMirror's `IndentContext` is that of a command which indents many lines again. */
export const isReindenting = (context: object): boolean =>
  !!(context as { options?: { overrideIndentation?: unknown } }).options?.overrideIndentation;

type KeyEvent = (listener: (key: string) => void) => Disposable;

/**
 * Calls `before` and `after` around Monaco's handling of typed text. The documented events tell of a key that is
 * down or of a change, and not of which text is typed. Without these, keys do only what a configuration can say.
 */
export function aroundTyping(
  editor: CodeEditor,
  before: (key: string) => void,
  after: (key: string) => void,
): Disposable[] {
  const events = editor as { onWillType?: KeyEvent; onDidType?: KeyEvent };
  return events.onWillType && events.onDidType ? [events.onWillType(before), events.onDidType(after)] : [];
}

/** Monaco closes no bracket, and opens no pair, on a line that it has yet to colour. */
export function colourUpTo(model: Model, line: number): void {
  (model as { tokenization?: { forceTokenization?(line: number): void } }).tokenization?.forceTokenization?.(
    line,
  );
}

/** If an edit of Monaco's has this source and ends with a pair, the closer can be typed over. */
export const PAIR_SOURCE = 'snippet';

/** Monaco takes the blanks of an edit with this in it away again, if nothing is typed after them. */
export const AUTOMATIC_BLANKS = { isAutoWhitespaceEdit: true };

/** The function that loads one of Monaco's own languages, which tells when its configuration has been set. */
export const loaderOf = (language: object): (() => Promise<unknown>) | undefined =>
  (language as { loader?: () => Promise<unknown> }).loader;

interface SuggestController {
  model?: {
    _languageFeaturesService?: {
      completionProvider?: {
        orderedGroups?(model: Model): CompletionProvider[][];
      };
    };
  };
}

/**
 * A model's completion providers, rank by rank.
 * Without this, an application's provider for `'*'` is asked only where we offer nothing.
 */
export function completionRanksOf(editor: CodeEditor | undefined, model: Model): CompletionProvider[][] {
  const controller = editor?.getContribution?.(
    'editor.contrib.suggestController',
  ) as SuggestController | null;
  return controller?.model?._languageFeaturesService?.completionProvider?.orderedGroups?.(model) ?? [];
}

/** Says whether a provider is Monaco's own, which lists the document's words. Without this, names come twice. */
export const listsWords = (provider: object): boolean =>
  (provider as { _debugDisplayName?: string })._debugDisplayName === 'wordbasedCompletions';

export interface TokenTheme {
  /** Packs the language, the standard token type, the font style and the colours. */
  match(language: number, scope: string): number;
}

export interface ThemeService {
  getColorTheme(): { tokenTheme: TokenTheme };
}

/** Only a token that has its colour packed in can name an embedded language. Without this, all have the host's. */
export function themeServiceOf(editor: unknown): ThemeService | undefined {
  const service = (editor as { _themeService?: ThemeService })._themeService;
  return typeof service?.getColorTheme?.()?.tokenTheme?.match === 'function' ? service : undefined;
}

/** Monaco sets this bit on every token that it packs itself. */
export const BALANCED_BRACKETS = 1 << 10;
