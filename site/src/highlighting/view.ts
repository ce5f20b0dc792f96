import type { Grammar } from 'munchlex';
import { highlight } from 'munchlex/highlight';
import { findLanguage, languages } from 'munchlex/langs';
import javascript from 'munchlex/langs/javascript';
import { badge, field, options, pane, segmented, select, spacer } from '../controls.js';
import { fill, h, messageOf } from '../dom.js';
import { Draft } from '../draft.js';
import { languageOfFile, openButton } from '../files.js';
import { loadPlaygroundDraft } from '../playground/draft.js';
import { sampleOf } from '../samples.js';
import { onSchemeChange } from '../scheme.js';
import { shareButton } from '../share.js';
import { toast } from '../toast.js';
import { View } from '../view.js';
import {
  cancelCompiling,
  compileOwn,
  FROM_LINK,
  FROM_PLAYGROUND,
  forLink,
  isOwn,
  noteOnTypes,
} from './own-grammar.js';
import { racePane } from './race.js';
import type { Fields, Surface, SurfaceModule } from './surface.js';
import { loadTheme, themeOptions } from './themes.js';

interface Kind {
  name: string;
  label: string;
  load(): Promise<SurfaceModule>;
  /** The import and the call that do the same in the visitor's own code. */
  usage: [string, string];
}

const kinds: [Kind, ...Kind[]] = [
  {
    name: 'codemirror',
    label: 'CodeMirror',
    load: () => import('./codemirror.js'),
    usage: [
      "{ language } from 'munchlex/codemirror'",
      `new EditorView({\n  extensions: [basicSetup, language(grammar)],\n});`,
    ],
  },
  {
    name: 'monaco',
    label: 'Monaco',
    load: () => import('./monaco.js'),
    usage: [
      "{ register } from 'munchlex/monaco'",
      `const { id } = register(monaco, grammar);\nmonaco.editor.create(node, { language: id });`,
    ],
  },
  {
    name: 'html',
    label: 'HTML',
    load: () => import('./html.js'),
    usage: ["{ highlight } from 'munchlex/highlight'", `const markup = highlight(grammar, text);`],
  },
  {
    name: 'block',
    label: 'Docs',
    load: () => import('./block.js'),
    usage: [
      "{ renderBlock } from 'munchlex/block'",
      `const markup = renderBlock(grammar, text, {\n  info, theme: { light, dark }, copyButton: true,\n});`,
    ],
  },
];

class Highlighting extends View<Fields> {
  readonly element: HTMLElement;

  readonly #linkOption = h('option', { value: FROM_LINK }, 'The link’s grammar');
  readonly #languages = select(
    (name) => this.#chooseLanguage(name),
    options([[FROM_PLAYGROUND, 'The playground’s grammar']]),
    this.#linkOption,
    h('optgroup', { label: 'Bundled languages' }, options(languages.map(({ name }) => [name, name]))),
  );
  readonly #themes = select((theme) => this.set({ theme }), themeOptions());
  readonly #kinds = segmented(
    'Editor',
    kinds.map(({ name, label }) => [name, label]),
    (editor) => this.set({ editor }),
  );
  readonly #status = h('span', { class: 'status', role: 'status' });
  readonly #frame = h('div', { class: 'frame' });
  readonly #usage = h('pre', { class: 'card-body usage munchlex', tabindex: 0 });
  readonly #surfaces = new Map<Kind, Surface>();
  #shows = 0;
  /** The playground's input is the sample of its grammar. This is that input, as it was last seen. */
  #playgroundInput: string;

  constructor(draft: Draft<Fields>, playgroundInput: string) {
    super(draft);
    this.#playgroundInput = playgroundInput;
    const openFile = (text: string, filename: string) =>
      this.replace(`Opened ${filename}.`, {
        text,
        language: (!isOwn(draft.fields.language) && languageOfFile(filename)?.name) || draft.fields.language,
      });
    this.element = h(
      'div',
      { class: 'view highlighting' },
      h('h1', { class: 'hidden-label' }, 'Highlighting'),
      h(
        'div',
        { class: 'toolbar' },
        this.#kinds.element,
        field('Language', this.#languages),
        field('Theme', this.#themes),
        spacer(),
        shareButton(draft, forLink),
      ),
      h(
        'div',
        { class: 'panes' },
        pane(
          'Code',
          'showcase',
          [this.#status, spacer(), openButton('Open file', openFile, this.#frame)],
          this.#frame,
        ),
        racePane(() => draft.fields),
        pane('In your own page', 'recipe', [], this.#usage),
      ),
    );
    onSchemeChange(() => this.show());
    this.show();
  }

  override resume(): void {
    if (this.draft.fields.language === FROM_PLAYGROUND) this.#chooseLanguage(FROM_PLAYGROUND);
  }

  /** A sample gives way to the new language's. The visitor's own text stays. */
  async #chooseLanguage(language: string): Promise<void> {
    const sample = (name: string) => (name === FROM_PLAYGROUND ? this.#playgroundInput : sampleOf(name));
    const old = await sample(this.draft.fields.language);
    this.#playgroundInput = (await loadPlaygroundDraft()).fields.input;
    const text = await sample(language);
    if (this.#languages.value !== language) return;
    this.set([old, ''].includes(this.draft.fields.text) ? { language, text } : { language });
  }

  /** An own grammar that does not compile leaves the text plain, and the status says why. */
  async #loadGrammar(language: string, isLatest: () => boolean): Promise<Grammar> {
    if (!isOwn(language)) {
      cancelCompiling();
      fill(this.#status);
      return findLanguage(language)!.load();
    }
    const { fields } = this.draft;
    fill(this.#status, badge('busy', 'Compiling'));
    const compiled = await compileOwn(fields);
    if (typeof compiled === 'object') {
      if (isLatest()) fill(this.#status, noteOnTypes(compiled, fields.text));
      return compiled;
    }
    if (isLatest()) fill(this.#status, badge('bad', `The grammar does not compile: ${compiled}`));
    return findLanguage('text')!.load();
  }

  protected async show(): Promise<void> {
    const turn = ++this.#shows;
    const { fields } = this.draft;
    const kind = kinds.find(({ name }) => name === fields.editor) ?? kinds[0];
    const language = isOwn(fields.language)
      ? fields.language
      : (findLanguage(fields.language) ?? languages[0]!).name;
    const [imported, call] = kind.usage;
    this.#kinds.set(kind.name);
    this.#linkOption.hidden = !fields.grammar;
    this.#languages.value = language;
    this.#themes.value = fields.theme;
    this.#themes.selectedIndex = Math.max(0, this.#themes.selectedIndex);
    const from = isOwn(language) ? "'./lexer.js'; // the JS module" : `'munchlex/langs/${language}';`;
    const usage = `import ${imported};\nimport grammar from ${from}\n\n${call}`;
    // highlight() escapes all that it is given.
    this.#usage.innerHTML = highlight(javascript, usage, { wrapper: false });
    this.#frame.ariaBusy = 'true';
    try {
      // Markdown colours a fenced block only if its language has been loaded.
      const fenced = [...fields.text.matchAll(/^(?:```|~~~)(\w+)/gm)].map(([, name]) =>
        findLanguage(name!)?.load(),
      );
      const [module, grammar, theme] = await Promise.all([
        kind.load(),
        this.#loadGrammar(language, () => turn === this.#shows),
        loadTheme(fields.theme),
        ...fenced,
      ]);
      if (turn !== this.#shows) return;
      if (!this.#surfaces.has(kind))
        this.#surfaces.set(
          kind,
          module.createSurface(
            (text) => this.draft.update({ text }),
            (change) => (change.text ? this.replace('Opened the example.', change) : this.set(change)),
          ),
        );
      const surface = this.#surfaces.get(kind)!;
      if (surface.element.parentNode !== this.#frame) fill(this.#frame, surface.element);
      Object.assign(this.#frame.style, {
        background: theme.background,
        color: theme.foreground,
        colorScheme: theme.scheme,
      });
      this.#frame.style.setProperty('--editor-background', theme.background);
      this.#frame.style.setProperty('--editor-gutter', theme.lineNumber);
      surface.show(grammar, theme, fields.text, fields.info);
    } catch (error) {
      toast(`That did not load: ${messageOf(error)}`);
    }
    this.#frame.ariaBusy = 'false';
  }
}

export async function createView(): Promise<View> {
  const defaults = {
    language: 'typescript',
    theme: '',
    editor: 'codemirror',
    info: 'title="example.ts" {2} showLineNumbers',
    text: await sampleOf('typescript'),
    grammar: '',
    syntax: '',
  };
  return new Highlighting(
    await Draft.load('highlighting', defaults),
    (await loadPlaygroundDraft()).fields.input,
  );
}
