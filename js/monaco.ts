/** `munchlex/monaco`: makes a Monaco language of a grammar. It imports nothing from Monaco. */
import { byType } from './class-names.js';
import { editorTraits, type Pair } from './editor-traits.js';
import type { Grammar } from './grammar.js';
import { type TokensProvider, tokensProvider } from './monaco-tokens.js';
import { programOf } from './program.js';

interface Disposable {
  dispose(): void;
}

/** As much of Monaco as `register` uses. */
export interface Monaco {
  languages: {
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
  const id = options.id || grammar.name || `munchlex-${++unnamed}`;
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
    languages.setTokensProvider(id, tokensProvider(program, scopeOf)),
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
