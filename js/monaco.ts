/** `munchlex/monaco`: makes a Monaco language of a grammar. It imports nothing from Monaco. */

import { type Disposable, Disposables, type Monaco } from './adapters/editors/monaco-api.js';
import { configure } from './adapters/editors/monaco-configuration.js';
import { provideFeatures } from './adapters/editors/monaco-features.js';
import { provideTokens } from './adapters/editors/monaco-provider.js';
import { literalNamed } from './adapters/editors/typing/literals.js';
import { Roles } from './adapters/editors/typing/roles.js';
import type { GrammarOrModule } from './bridge/grammar.js';
import { programOf } from './bridge/program.js';
import { byType } from './faces/html/class-names.js';
import { scopeClass } from './faces/html/scope-class.js';

export type { Monaco };

export interface RegisterOptions {
  /** The language's id in Monaco. The default is the grammar's name, or a new id if it has none. */
  id?: string;
  /** The names that themes colour, by token type, for types other than the bundled languages' or in place of theirs. */
  scopes?: Readonly<Record<string, string>>;
  /** Names each token by its type and its TextMate scope, for a theme from `themeToMonaco`. */
  scopeClasses?: boolean;
  /** Whether lexical errors are shown as markers. The default is true. */
  markers?: boolean;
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

/** By Monaco's `languages`, and then by id. Unlike tokens providers, these would add up if an id were used again. */
const featuresInUse = new WeakMap<object, Map<string, Disposable>>();

/** Gives a language colours, indentation, folding, closing of brackets, completion, comment toggling and markers. */
export function register(
  monaco: Monaco,
  grammar: GrammarOrModule,
  options: RegisterOptions = {},
): Registration {
  if (typeof monaco?.languages?.setTokensProvider !== 'function')
    throw new TypeError("munchlex: expected Monaco first, as from import * as monaco from 'monaco-editor'");
  const program = programOf(grammar);
  // Monaco would report a failure to load for each line, and carry on without colours.
  program.machine.refresh();
  const id = options.id || program.grammar.name || `munchlex-${++unnamed}`;
  const { aliases = [], files = [] } = program.description.properties;
  const roles = new Roles(program, (type) => literalNamed(byType(options.scopes ?? {}, type) ?? ''));
  const scopeOf = (type: string, textMateScope: string): string => {
    if (options.scopeClasses && byType(options.scopes ?? {}, type) === undefined)
      return textMateScope ? `${type}.${scopeClass(type, textMateScope)}` : type;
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
  const inUse = featuresInUse.get(languages) ?? new Map<string, Disposable>();
  inUse.get(id)?.dispose();
  const features = provideFeatures(monaco, id, roles, options.markers ?? true);
  featuresInUse.set(languages, inUse.set(id, features));
  const parts = new Disposables().add(
    provideTokens(monaco, id, roles, scopeOf),
    configure(monaco, id, roles.host),
    features,
  );
  return { id, dispose: () => parts.dispose() };
}
