import * as monaco from 'monaco-editor/editor/editor.api.js';
import 'monaco-editor/editor/browser/coreCommands.js';
import 'monaco-editor/editor/contrib/bracketMatching/browser/bracketMatching.js';
import 'monaco-editor/editor/contrib/comment/browser/comment.js';
import 'monaco-editor/features/folding/register.js';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController.js';
import 'monaco-editor/languages/definitions/python/register.js';
import { register } from 'munchlex/monaco';

// Colouring needs no worker, so Monaco is given one that never answers.
window.MonacoEnvironment = { getWorker: () => new Worker(URL.createObjectURL(new Blob([]))) };

const parent = document.body.appendChild(document.createElement('div'));
parent.style.height = '400px';
let editor;

window.editor = {
  open(grammar, value, { at = 0, suggests = false } = {}) {
    editor ??= monaco.editor.create(parent, {
      model: null,
      theme: 'vs',
      minimap: { enabled: false },
      tabSize: 2,
      detectIndentation: false,
    });
    editor.getModel()?.dispose();
    const model = monaco.editor.createModel(value, register(monaco, grammar).id);
    editor.updateOptions({ quickSuggestions: suggests, wordBasedSuggestions: 'off' });
    editor.setModel(model);
    model.updateOptions({ insertSpaces: true });
    editor.setPosition(model.getPositionAt(at));
    editor.focus();
  },
  /** Does at once what Monaco does when it is idle. The first round may meet the language of a fence, and start again. */
  async colourAll() {
    const model = editor.getModel();
    for (let round = 0; round < 2; round++) await model.tokenization.forceTokenization(model.getLineCount());
  },
  text: () => editor.getValue(),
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
};
