import { register } from 'munchlex/monaco';

// Colouring needs no worker, so Monaco is given one that never answers.
window.MonacoEnvironment = { getWorker: () => new Worker(URL.createObjectURL(new Blob([]))) };

const parent = document.body.appendChild(document.createElement('div'));
parent.style.height = '400px';
let editor;
let providers = [];

function backTo({ Range }, length) {
  const { lineNumber, column } = editor.getPosition();
  if (column > length + 1)
    editor.executeEdits('test', [{ range: new Range(lineNumber, length + 1, lineNumber, column), text: '' }]);
}

/** What tests call, for one version of Monaco. `noWords` turns off its own suggestions, which need a worker. */
export const driverOf = (monaco, noWords = 'off') => ({
  monaco,
  /** `language` is a grammar, or the id of one of Monaco's own languages. */
  open(language, value, { at = 0, suggests = false, id, unit = '  ' } = {}) {
    editor ??= monaco.editor.create(parent, {
      model: null,
      theme: 'vs',
      minimap: { enabled: false },
      autoIndent: 'full',
      detectIndentation: false,
    });
    editor.getModel()?.dispose();
    const model = monaco.editor.createModel(
      value,
      language.table ? register(monaco, language, { id }).id : language,
    );
    editor.updateOptions({ quickSuggestions: suggests, wordBasedSuggestions: noWords });
    editor.setModel(model);
    const size = unit === '\t' ? 4 : unit.length;
    model.updateOptions({ insertSpaces: unit !== '\t', tabSize: size, indentSize: size });
    editor.setPosition(model.getPositionAt(at));
    editor.focus();
  },
  /** Does at once what Monaco does when it is idle. The first round may meet the language of a fence, and start again. */
  async colourAll() {
    const model = editor.getModel();
    for (let round = 0; round < 2; round++) await model.tokenization.forceTokenization(model.getLineCount());
  },
  text: () => editor.getValue(),
  importZig: () => import('munchlex/langs/zig').then(() => {}),
  /** Hands over keys as the text area does, without the cost of an event for each. */
  type(keys) {
    // With the focus, it would move the page's selection at each key.
    document.activeElement.blur();
    for (const text of keys) {
      if (typeof text === 'number') backTo(monaco, text);
      else editor.trigger('keyboard', 'type', { text });
      // Monaco colours between a person's keys, and helps only on a line whose turn has come.
      if (text === '\n') editor.getModel().tokenization.forceTokenization(editor.getPosition().lineNumber);
    }
    editor.focus();
  },
  word: () => editor.getModel().getWordAtPosition(editor.getPosition())?.word,
  /** Indents again in an editor that is created with its language, and then with that language disposed of. */
  async reindentInNewEditor(grammar, value) {
    const registration = register(monaco, grammar, { id: 'brief' });
    const box = document.body.appendChild(document.createElement('div'));
    const made = monaco.editor.create(box, { value, language: 'brief' });
    const reindented = async () => {
      made.setValue(value);
      await made.getAction('editor.action.reindentlines').run();
      return made.getValue();
    };
    const texts = [await reindented()];
    registration.dispose();
    texts.push(await reindented());
    made.dispose();
    return texts;
  },
  setCursors: (...places) =>
    editor.setSelections(places.map(([line, column]) => new monaco.Selection(line, column, line, column))),
  /** Replaces the application's providers. Each is a selector and the labels that it offers. */
  suggest(...wanted) {
    for (const provider of providers) provider.dispose();
    providers = wanted.map(([selector, ...labels]) =>
      monaco.languages.registerCompletionItemProvider(selector, {
        provideCompletionItems: () => ({
          suggestions: labels.map((label) => ({ label, insertText: label, kind: 0 })),
        }),
      }),
    );
  },
  reindent: () => editor.getAction('editor.action.reindentlines').run(),
  /** Registers Python while the built-in one is being loaded. Returns the scopes of some code once that is over. */
  async scopesAfterRace(grammar, code) {
    monaco.editor.createModel(code, 'python');
    register(monaco, grammar);
    await monaco.languages
      .getLanguages()
      .find(({ loader }) => loader)
      .loader();
    await new Promise((resolve) => setTimeout(resolve, 50));
    return monaco.editor.tokenize(code, 'python')[0].map(({ type }) => type);
  },
  /** The text's HTML in two languages that differ only in whether their tokens come encoded. */
  colourBothWays(grammar, text) {
    register(monaco, grammar, { id: 'encoded' });
    register({ languages: monaco.languages }, grammar, { id: 'plain' });
    return Promise.all(['encoded', 'plain'].map((id) => monaco.editor.colorize(text, id, {})));
  },
  setTheme: (name) => monaco.editor.setTheme(name),
});
