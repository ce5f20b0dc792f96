import * as monaco from 'monaco-editor/editor/editor.api.js';
import 'monaco-editor/editor/browser/coreCommands.js';
import 'monaco-editor/editor/contrib/bracketMatching/browser/bracketMatching.js';
import 'monaco-editor/editor/contrib/comment/browser/comment.js';
import { register } from 'munchlex/monaco';

// Colouring needs no worker, so Monaco is given one that never answers.
window.MonacoEnvironment = { getWorker: () => new Worker(URL.createObjectURL(new Blob([]))) };

const parent = document.body.appendChild(document.createElement('div'));
parent.style.height = '400px';
let editor;

window.editor = {
  open(grammar, value) {
    editor?.dispose();
    const { id } = register(monaco, grammar);
    editor = monaco.editor.create(parent, { value, language: id, theme: 'vs', minimap: { enabled: false } });
    editor.focus();
  },
  text: () => editor.getValue(),
  /** The text's HTML in two languages that differ only in whether their tokens come encoded. */
  colourBothWays(grammar, text) {
    register(monaco, grammar, { id: 'encoded' });
    register({ languages: monaco.languages }, grammar, { id: 'plain' });
    return Promise.all(['encoded', 'plain'].map((id) => monaco.editor.colorize(text, id, {})));
  },
  setTheme: (name) => monaco.editor.setTheme(name),
};
