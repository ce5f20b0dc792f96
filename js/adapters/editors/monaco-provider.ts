// Sets the provider from which Monaco takes a language's tokens.
import { Freshness, watchImports } from '../../faces/incremental/imports.js';
import { likelySpan } from '../../faces/incremental/provisional.js';
import { type ThemeService, themeServiceOf } from './internals.js';
import {
  type Disposable,
  Disposables,
  type LineToken,
  type Monaco,
  type TokensProvider,
} from './monaco-api.js';
import { EmbeddedLanguages } from './monaco-configuration.js';
import { EncodedSink } from './monaco-theme.js';
import { type LineState, LineTokenizer } from './monaco-tokens.js';
import type { Roles } from './typing/roles.js';

/** Starts with a provider of scopes, and changes to one of encoded tokens when an editor shows the way to the theme. */
export function provideTokens(
  { editor, languages }: Monaco,
  id: string,
  roles: Roles,
  scopeOfType: (type: string, textMateScope: string) => string,
): Disposable {
  const { program } = roles;
  const scopes: string[] = [];
  const scopeOf = (kind: number): string => {
    while (scopes.length <= kind) {
      const { type, scope } = program.kinds[scopes.length]!;
      scopes.push(scopeOfType(type, scope));
    }
    return scopes[kind]!;
  };
  const lines = new LineTokenizer(program);
  let tokens: LineToken[] = [];
  const collector = {
    add(startIndex: number, kind: number): void {
      const scope = scopeOf(kind);
      if (tokens.at(-1)?.scopes !== scope) tokens.push({ startIndex, scopes: scope });
    },
  };
  const plain: TokensProvider = {
    getInitialState: () => lines.initial,
    tokenize(line, state) {
      tokens = [];
      return { endState: lines.scan(line, state, collector), tokens };
    },
  };

  // If a built-in language of this id is being loaded, its tokenizer would replace this one, unless its factory has gone.
  const parts = new Disposables().add(languages.registerTokensProviderFactory?.(id, { create: () => null }));
  let provider = plain;
  let provided = languages.setTokensProvider(id, provider);
  /** Monaco then colours every model of the language again. */
  const provide = (next: TokensProvider): void => {
    provider = next;
    provided.dispose();
    provided = languages.setTokensProvider(id, provider);
  };
  const freshness = new Freshness(program);
  if (program.embeds) parts.add({ dispose: watchImports(() => freshness.takeChange() && provide(provider)) });

  const provideEncoded = (service: ThemeService, embedded: EmbeddedLanguages): void => {
    const sink = new EncodedSink(service, roles, (dialect) => embedded.numberOf(dialect), scopeOf);
    const encoded = {
      ...plain,
      tokenizeEncoded(line: string, state: LineState) {
        sink.begin();
        const endState = lines.scan(line, state, sink);
        if (program.embeds) {
          const indentation = line.search(/\S|$/);
          const typed =
            indentation === line.length ? likelySpan(program, state.checkpoint, `${line}x`) : undefined;
          sink.claimIndentation(indentation, typed && roles.at(typed.kind).dialect);
        }
        return { endState, tokens: sink.finish() };
      },
    };
    provide(encoded);
  };
  const encode = (created: unknown): void => {
    watch?.dispose();
    const service = themeServiceOf(created);
    if (!service) return;
    const embedded = new EmbeddedLanguages(languages, id, roles.host, () =>
      provideEncoded(service, embedded),
    );
    parts.add(embedded);
    provideEncoded(service, embedded);
  };
  const watch = editor?.onDidCreateEditor?.(encode);
  const existing = editor?.getEditors?.()[0];
  if (existing) encode(existing);
  return parts.add(watch, { dispose: () => provided.dispose() });
}
