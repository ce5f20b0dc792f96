import { type Grammar, type Tokens, tokenize } from 'munchlex';
import type { Diagnostic } from 'munchlex/compiler';
import { findLanguage, languages } from 'munchlex/langs';
import { badge, button, field, options, pane, select, spacer } from '../controls.js';
import { type Child, debounce, fill, h, messageOf } from '../dom.js';
import type { Draft } from '../draft.js';
import { engineLane } from '../engine/index.js';
import { download, languageOfFile } from '../files.js';
import { counted, duration } from '../format.js';
import { shareButton } from '../share.js';
import { syntaxes, syntaxOf } from '../syntaxes.js';
import { toast } from '../toast.js';
import { View } from '../view.js';
import { loadPlaygroundDraft } from './draft.js';
import { examples, type Fields, loadExample } from './examples.js';
import { GrammarPane, OWN_FILE } from './grammar-pane.js';
import { InputPane } from './input-pane.js';
import { Inspector } from './inspector.js';
import { TokenTable } from './token-table.js';

/** A longer input is scanned when typing pauses, and not at every key. */
const MOST_SCANNED_AT_ONCE = 300_000;

class Playground extends View<Fields> {
  readonly element: HTMLElement;

  readonly #compiler = engineLane();
  readonly #grammarPane = new GrammarPane({
    edit: (grammar) => {
      this.draft.update({ grammar, example: '' });
      this.#picker.value = '';
      this.#compileSoon(250);
    },
    syntax: (syntax) => this.set({ syntax, example: '' }),
    file: (grammar, filename) => {
      const syntax = syntaxes.find(({ endings }) =>
        endings.some((ending) => filename.toLowerCase().endsWith(ending)),
      );
      this.replace(`Opened ${filename}.`, {
        grammar,
        example: '',
        syntax: syntax?.name ?? this.draft.fields.syntax,
      });
    },
  });
  readonly #inputPane = new InputPane({
    edit: (input) => {
      this.draft.update({ input });
      this.#scanSoon(input.length > MOST_SCANNED_AT_ONCE ? 200 : 0);
    },
    point: (index) => this.#point(index, false),
    file: (input, filename) => this.#openInput(input, filename),
  });
  readonly #table = new TokenTable((index) => this.#point(index, true));
  readonly #inspector = new Inspector();
  readonly #summary = h('span', { class: 'status summary' });
  readonly #picker = select(
    (name) => this.#openExample(name),
    h('option', { value: '', hidden: true }, 'Your own grammar'),
    h('optgroup', { label: 'Examples' }, options(examples.map(({ example, label }) => [example, label]))),
    h('optgroup', { label: 'Bundled languages' }, options(languages.map(({ name }) => [name, name]))),
  );
  readonly #downloads = [
    button('JS module', () => this.#download('js'), { icon: 'download', name: 'Download the JS module' }),
    button('Go source', () => this.#download('go'), { icon: 'download', name: 'Download the Go source' }),
  ];
  readonly #compileSoon = debounce(() => this.#compile());
  readonly #scanSoon = debounce(() => this.#scan());

  /** The last grammar that compiled. It goes on colouring the input while the editor has errors. */
  #compiled: { grammar: Grammar; source: string; syntax: string } | undefined;
  #scanned: { tokens: Tokens; text: string } | undefined;
  #pointed = -1;

  constructor(draft: Draft<Fields>) {
    super(draft);
    this.element = h(
      'div',
      { class: 'view playground' },
      h('h1', { class: 'hidden-label' }, 'Playground'),
      h(
        'div',
        { class: 'toolbar' },
        field('Example', this.#picker),
        this.#grammarPane.reference.button,
        spacer(),
        this.#downloads,
        shareButton(draft),
      ),
      h(
        'div',
        { class: 'panes' },
        this.#grammarPane.element,
        this.#grammarPane.reference.element,
        this.#inputPane.element,
        pane('Tokens', 'tokens', [this.#summary], this.#table.element, this.#inspector.element),
      ),
    );
    this.show();
  }

  protected show(): void {
    const { grammar, syntax, input, example } = this.draft.fields;
    this.#picker.value = example;
    this.#grammarPane.show(grammar, syntax);
    this.#inputPane.setText(input);
    if (!this.#isCurrent) this.#compiled = undefined;
    this.#scan();
    this.#compile();
  }

  get #isCurrent(): boolean {
    const { grammar, syntax } = this.draft.fields;
    return this.#compiled?.source === grammar && this.#compiled.syntax === syntax;
  }

  async #openExample(name: string): Promise<void> {
    try {
      const [fields, old] = await Promise.all([loadExample(name), loadExample(this.draft.fields.example)]);
      if (this.#picker.value !== name) return;
      const { grammar, input } = this.draft.fields;
      if (grammar === old.grammar && input === old.input) this.set(fields);
      else this.replace('The example replaced your text.', fields);
    } catch (error) {
      toast(`The example did not load: ${messageOf(error)}`);
    }
  }

  /** A file in a bundled language brings that language's grammar, unless the visitor has one of their own. */
  async #openInput(input: string, filename: string): Promise<void> {
    const { example } = this.draft.fields;
    const language = languageOfFile(filename);
    if (!example || !language || language.name === example)
      return this.replace(`Opened ${filename}.`, { input });
    this.replace(`Opened ${filename}, with the ${language.name} grammar.`, {
      ...(await loadExample(language.name)),
      input,
    });
  }

  async #compile(): Promise<void> {
    const { grammar: source, syntax, example } = this.draft.fields;
    const cancel = () => {
      this.#compiler.cancel();
      this.#finish(
        [],
        badge('warn', 'Cancelled'),
        button('Retry', () => this.#compile(), { class: 'quiet' }),
      );
    };
    for (const element of this.#downloads) element.disabled = true;
    const bundled = findLanguage(example);
    // A bundled language comes compiled, so it is ready without the engine.
    if (bundled && (await bundled.source()) === source) {
      const grammar = await bundled.load();
      if (source !== this.draft.fields.grammar) return;
      this.#compiler.cancel();
      return this.#use({ grammar, source, syntax }, []);
    }
    const slow = setTimeout(
      () =>
        this.#grammarPane.setStatus(badge('busy', 'Compiling'), button('Cancel', cancel, { class: 'quiet' })),
      this.#compiled ? 200 : 0,
    );
    const answer = await this.#compiler.call('compile', source, {
      syntax: syntaxOf(syntax).name,
      filename: OWN_FILE,
    });
    clearTimeout(slow);
    if (!answer || source !== this.draft.fields.grammar) return;
    if ('value' in answer) return this.#use({ grammar: answer.value, source, syntax }, answer.value.warnings);
    const errors = answer.diagnostics?.filter(({ severity }) => severity === 'error').length;
    this.#finish(answer.diagnostics ?? [], badge('bad', errors ? counted(errors, 'error') : answer.message));
  }

  #use(
    compiled: { grammar: Grammar; source: string; syntax: string },
    warnings: readonly Diagnostic[],
  ): void {
    this.#compiled = compiled;
    this.#finish(
      warnings,
      warnings.length ? badge('warn', counted(warnings.length, 'warning')) : badge('good', 'Compiled'),
    );
  }

  #finish(diagnostics: readonly Diagnostic[], ...status: Child[]): void {
    this.#grammarPane.setDiagnostics(diagnostics);
    this.#grammarPane.setStatus(status);
    for (const element of this.#downloads) element.disabled = !this.#isCurrent;
    this.#scan();
  }

  #scan(): void {
    const text = this.draft.fields.input;
    this.#scanned = undefined;
    this.#pointed = -1;
    try {
      // The first scan also loads the table, which is not what the figure is about.
      if (this.#compiled) tokenize(this.#compiled.grammar, '');
      this.#inputPane.setGrammar(this.#compiled?.grammar);
      const started = performance.now();
      const tokens = this.#compiled && tokenize(this.#compiled.grammar, text);
      const took = performance.now() - started;
      this.#scanned = tokens && { tokens, text };
      fill(
        this.#summary,
        tokens ? this.#summarise(tokens, took) : h('span', { class: 'muted' }, 'Waiting for the grammar'),
      );
    } catch (error) {
      fill(this.#summary, badge('bad', messageOf(error)));
    }
    this.#inputPane.setTokens(this.#scanned?.tokens, new Blob([text]).size);
    this.#table.show(this.#scanned?.tokens);
    this.#grammarPane.pointAt(0);
    this.#inspector.clear();
  }

  #summarise(tokens: Tokens, took: number): Child {
    const [error] = tokens.errors;
    const showError = () => this.#point(this.#inputPane.indexAt(error!.start), true);
    return [
      h('span', { class: 'muted' }, `${counted(tokens.length, 'token')} in ${duration(took)}`),
      !this.#isCurrent && badge('warn', 'from the last good grammar'),
      error &&
        h(
          'button',
          { type: 'button', class: 'badge bad', title: 'Go to the first', onclick: showError },
          counted(tokens.errors.length, 'error'),
        ),
    ];
  }

  #point(index: number, revealInInput: boolean): void {
    const token = index >= 0 && this.#scanned?.tokens.at(index);
    if (!token || !this.#scanned || !this.#compiled || index === this.#pointed) return;
    const { tokens, text } = this.#scanned;
    this.#pointed = index;
    this.#table.pointAt(index);
    this.#inputPane.pointAt(index, revealInInput);
    const error = tokens.errors.find(({ start, end }) => start < token.end && token.start < end);
    this.#inspector.show(this.#compiled.grammar, text, token, [
      this.#rule(tokens.ruleAt(index), token.type),
      error && badge('bad', error.message),
    ]);
  }

  /** A token gives its rule's line and not its file, which matters once the grammar draws on another. */
  #rule(line: number, type: string): Child {
    const borrows = /^[ \t]*(extends|use|embed)\b/m.test(this.draft.fields.grammar);
    const isOwn = this.#isCurrent && (!borrows || this.#grammarPane.mentions(line, type));
    const text = this.#grammarPane.pointAt(isOwn ? line : 0);
    if (line === 0)
      return h(
        'span',
        { class: 'muted' },
        type === 'error' ? 'None matches here.' : 'one in a bundled language',
      );
    if (text !== undefined)
      return [
        h('span', { class: 'muted' }, `line ${line}`),
        h('code', {}, text.replace(/\s+/g, ' ').slice(0, 300)),
      ];
    const where = this.#isCurrent
      ? 'a grammar that this one extends, uses or embeds'
      : 'the last good grammar';
    return h('span', { class: 'muted' }, `line ${line} of ${where}`);
  }

  async #download(ending: 'js' | 'go'): Promise<void> {
    const { grammar } = this.#compiled!;
    const answer = await (ending === 'js'
      ? this.#compiler.call('toModule', grammar)
      : this.#compiler.call('toGoSource', grammar));
    if (!answer) return;
    if (!('value' in answer)) return toast(answer.message);
    download(
      `${grammar.name || 'lexer'}.${ending}`,
      typeof answer.value === 'string' ? answer.value : answer.value.module,
    );
  }
}

export const createView = async (): Promise<View> => new Playground(await loadPlaygroundDraft());
