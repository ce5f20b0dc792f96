// Tells Monaco of a language's comments, brackets and quotes, and of those of the languages that it embeds.
import { loaderOf } from './internals.js';
import { type Configuration, type Disposable, Disposables, type Model, type Monaco } from './monaco-api.js';
import { closingPairs } from './typing/closing.js';
import { type Dialect, dialectOf, type Pair } from './typing/dialect.js';

/** Monaco takes the pairs that it closes and types over from a model's language, even inside an embedded one. */
const EMBEDDED_PAIRS = ['()', '[]', '{}', '""', "''", '``'].map((pair) => [...pair] as Pair);

/** Monaco's default, whose words are a decimal number or a run of anything but these. */
const SEPARATORS = '`~!@#$%^&*()-=+[{]}\\|;:\'",.<>/?';

function wordPatternOf({ wordMarks }: Dialect): RegExp {
  const separators = [...SEPARATORS].flatMap((mark) => (wordMarks.includes(mark) ? [] : `\\${mark}`));
  return new RegExp(String.raw`-?\d*\.\d\w*|[^${separators.join('')}\s]+`, 'g');
}

function configurationOf(dialect: Dialect): Configuration {
  const { lineComment, blockComment, brackets, program } = dialect;
  const pairs = new Map([...closingPairs(dialect), ...(program.embeds ? EMBEDDED_PAIRS : [])]);
  return {
    comments: { ...(lineComment && { lineComment }), ...(blockComment && { blockComment }) },
    brackets,
    autoClosingPairs: Array.from(pairs, ([open, close]) => ({
      open,
      close,
      notIn: ['string', 'comment', 'regex'],
    })),
    wordPattern: wordPatternOf(dialect),
  };
}

export function configure({ editor, languages }: Monaco, id: string, dialect: Dialect): Disposable {
  const set = (): Disposable => languages.setLanguageConfiguration(id, configurationOf(dialect));
  let current: Disposable | undefined = set();
  // A built-in language of the same id is loaded when a model first has it, and the later configuration wins.
  const loader = languages
    .getLanguages?.()
    .filter((language) => language.id === id)
    .map(loaderOf)
    .find(Boolean);
  const setAgain = (): void => {
    current?.dispose();
    current &&= set();
  };
  // Monaco reports a failure to load itself.
  const outlast = (): void =>
    void loader?.().then(
      () => setTimeout(setAgain),
      () => {},
    );
  if (loader && editor?.getModels?.().some((model) => (model as Model).getLanguageId() === id)) outlast();
  const end = (): void => {
    current?.dispose();
    current = undefined;
  };
  return new Disposables().add({ dispose: end }, loader && languages.onLanguage?.(id, outlast));
}

/** A token has room for the number of a language up to this. */
const LAST_LANGUAGE_NUMBER = 255;

/** Monaco takes comment marks and words from the language of a token, so each embedded one needs an id. */
export class EmbeddedLanguages extends Disposables {
  private readonly numbers = new Map<Dialect, number>();
  private readonly hostNumber: number;
  private isDisposed = false;

  /** `onLate` is called when a language has been added after its first tokens were given out. */
  constructor(
    private readonly languages: Monaco['languages'],
    id: string,
    host: Dialect,
    private readonly onLate: () => void,
  ) {
    super();
    this.hostNumber = languages.getEncodedLanguageId(id);
    this.numbers.set(host, this.hostNumber);
    for (const [{ program }] of this.numbers) {
      for (const { properties } of program.description.kinds) {
        const named = properties.embed?.[0] && program.language(properties.embed[0]);
        if (named && !this.numbers.has(dialectOf(named))) this.register(dialectOf(named));
      }
    }
  }

  numberOf(dialect: Dialect): number {
    if (!this.numbers.has(dialect)) {
      this.numbers.set(dialect, this.hostNumber);
      // Monaco is in the middle of a line, and a new language would make it start again.
      queueMicrotask(() => {
        if (this.isDisposed) return;
        this.register(dialect);
        this.onLate();
      });
    }
    return this.numbers.get(dialect)!;
  }

  override dispose(): void {
    this.isDisposed = true;
    super.dispose();
  }

  private register(dialect: Dialect): void {
    const { languages } = this;
    const id = `munchlex-embedded-${dialect.program.grammar.name}`;
    // With no aliases, it has no name to be chosen by.
    languages.register({ id, aliases: [] });
    this.add(languages.setLanguageConfiguration(id, configurationOf(dialect)));
    const number = languages.getEncodedLanguageId(id);
    this.numbers.set(dialect, number <= LAST_LANGUAGE_NUMBER ? number : this.hostNumber);
  }
}
