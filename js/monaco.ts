/** `munchlex/monaco`: makes a Monaco language of a grammar. It imports nothing from Monaco. */

import { EncodedSink, themeServiceOf } from './editors/monaco-theme.js';
import { type LineState, LineTokenizer } from './editors/monaco-tokens.js';
import { editorTraits, type Pair } from './editors/traits.js';
import { byType } from './html/class-names.js';
import type { Grammar } from './scan/grammar.js';
import { type Program, programOf } from './scan/program.js';

interface Disposable {
  dispose(): void;
}

interface LineToken {
  startIndex: number;
  scopes: string;
}

interface TokensProvider {
  getInitialState(): LineState;
  tokenize(line: string, state: LineState): { tokens: LineToken[]; endState: LineState };
}

/** As much of Monaco as `register` uses. */
export interface Monaco {
  editor?: {
    getEditors?(): readonly unknown[];
    onDidCreateEditor?(listener: (editor: unknown) => void): Disposable;
  };
  languages: {
    getEncodedLanguageId(id: string): number;
    register(language: { id: string; aliases?: string[]; extensions?: string[]; filenames?: string[] }): void;
    setTokensProvider(id: string, provider: TokensProvider): Disposable;
    setLanguageConfiguration(
      id: string,
      configuration: {
        comments?: { lineComment?: string; blockComment?: Pair };
        brackets?: Pair[];
        autoClosingPairs?: { open: string; close: string; notIn?: string[] }[];
      },
    ): Disposable;
  };
}

export interface RegisterOptions {
  /** The language's id in Monaco. The default is the grammar's name, or a new id if it has none. */
  id?: string;
  /** The names that themes colour, by token type, for types other than the bundled languages' or in place of theirs. */
  scopes?: Readonly<Record<string, string>>;
}

export interface Registration extends Disposable {
  /** Give this to an editor or a model as its `language`. */
  readonly id: string;
}

/** The types that the stock themes know by another name. Others are passed on as they are. */
const standardScopes: Readonly<Record<string, string>> = {
  attribute: 'attribute.name',
  'constant.builtin': 'keyword.constant',
  error: 'invalid',
  'markup.bold': 'strong',
  'markup.changed': 'type.changed',
  'markup.code': 'variable.source',
  'markup.deleted': 'string.deleted',
  'markup.heading': 'keyword.heading',
  'markup.inserted': 'comment.inserted',
  'markup.italic': 'emphasis',
  'markup.link': 'string.link',
  'markup.list': 'keyword.list',
  'markup.quote': 'comment.quote',
  meta: 'metatag',
  name: 'identifier',
  'name.builtin': 'variable.predefined',
  'name.decorator': 'annotation',
  'name.function': 'identifier.function',
  'name.property': 'identifier.property',
  'name.type': 'type.identifier',
  'name.variable': 'variable',
  punctuation: 'delimiter',
};

let unnamed = 0;

/** Sets a language's tokens provider, comments and brackets. */
export function register(monaco: Monaco, grammar: Grammar, options: RegisterOptions = {}): Registration {
  if (typeof monaco?.languages?.setTokensProvider !== 'function')
    throw new TypeError("munchlex: expected Monaco first, as from import * as monaco from 'monaco-editor'");
  const program = programOf(grammar);
  // Monaco would report a failure to load for each line, and carry on without colours.
  program.machine.refresh();
  const id = options.id || program.grammar.name || `munchlex-${++unnamed}`;
  const { aliases = [], files = [] } = program.description.properties;
  const { lineComment, blockComment, brackets } = editorTraits(program);
  const scopeOf = (type: string): string => {
    const lower = type.toLowerCase();
    const scope = byType(options.scopes ?? {}, type) ?? byType(standardScopes, lower) ?? lower;
    // As in Monaco's own languages, the id comes last, so that a theme can single the language out.
    return scope && scope !== 'text' ? `${scope}.${id}` : '';
  };

  const { languages } = monaco;
  languages.register({
    id,
    aliases: [id, ...aliases],
    extensions: files.filter((name) => name.startsWith('*')).map((name) => name.slice(1)),
    filenames: files.filter((name) => !name.startsWith('*')),
  });
  const parts = [
    provideTokens(monaco, id, program, scopeOf),
    languages.setLanguageConfiguration(id, {
      comments: { ...(lineComment && { lineComment }), ...(blockComment && { blockComment }) },
      brackets,
      autoClosingPairs: brackets
        .filter(([open]) => '([{'.includes(open))
        .map(([open, close]) => ({ open, close, notIn: ['string', 'comment'] })),
    }),
  ];
  return {
    id,
    dispose() {
      for (const part of parts) part.dispose();
    },
  };
}

/** Starts with a provider of scopes, and changes to one of encoded tokens when an editor shows the way to the theme. */
function provideTokens(
  { editor, languages }: Monaco,
  id: string,
  program: Program,
  scopeOfType: (type: string) => string,
): Disposable {
  const scopes: string[] = [];
  const scopeOf = (kind: number): string => {
    while (scopes.length <= kind) scopes.push(scopeOfType(program.kinds[scopes.length]!.type));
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

  let provided = languages.setTokensProvider(id, plain);
  const encode = (created: unknown): void => {
    watch?.dispose();
    const service = themeServiceOf(created);
    if (!service) return;
    const sink = new EncodedSink(service, languages.getEncodedLanguageId(id), scopeOf);
    const encoded = {
      ...plain,
      tokenizeEncoded(line: string, state: LineState) {
        sink.begin();
        return { endState: lines.scan(line, state, sink), tokens: sink.finish() };
      },
    };
    provided.dispose();
    provided = languages.setTokensProvider(id, encoded);
  };
  const watch = editor?.onDidCreateEditor?.(encode);
  const existing = editor?.getEditors?.()[0];
  if (existing) encode(existing);
  return {
    dispose() {
      watch?.dispose();
      provided.dispose();
    },
  };
}
