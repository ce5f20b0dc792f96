// The half of editors.js that runs in Chromium.
import { insertNewlineAndIndent } from '@codemirror/commands';
import { javascript as lezerJavascript } from '@codemirror/lang-javascript';
import { ensureSyntaxTree, foldable } from '@codemirror/language';
import { EditorState, Text } from '@codemirror/state';
import * as monaco from 'monaco-editor/editor/editor.api.js';
import { language as monarchJavascript } from 'monaco-editor/languages/definitions/javascript/javascript.js';
import { language } from 'munchlex/codemirror';
import javascript from 'munchlex/langs/javascript';
import { register } from 'munchlex/monaco';
import { race } from './measure.js';

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));

const slow = { rounds: 12, budgetMs: 6000 };

function parsed(state) {
  if (ensureSyntaxTree(state, state.doc.length, 1e6).length < state.doc.length)
    throw new Error('the tree is short');
  return state;
}

/** Opening parses all of the file. A keystroke adds or removes a letter at `at`, and brings all of the tree up to date. */
window.raceCodeMirror = (text, at) => {
  const doc = Text.of(text.split('\n'));
  const open = mapValues(
    { ours: language(javascript), peer: lezerJavascript() },
    (extensions) => () => parsed(EditorState.create({ doc, extensions })),
  );
  const type = mapValues(open, (create) => {
    let state = create().update().state;
    return () => {
      const changes = state.doc.length > doc.length ? { from: at, to: at + 1 } : { from: at, insert: 'x' };
      state = parsed(state.update({ changes }).state);
    };
  });
  // As in an editor with a fold gutter, each key also asks which of the lines in sight can be folded.
  const enter = mapValues(open, (create) => {
    const { number, to } = doc.lineAt(at);
    let state = create().update({ selection: { anchor: to } }).state;
    return () => {
      if (state.doc.length === doc.length)
        insertNewlineAndIndent({ state, dispatch: (made) => ({ state } = made) });
      else ({ state } = state.update({ changes: { from: to, to: state.selection.main.head } }));
      parsed(state);
      for (let n = number - 25; n < number + 25; n++)
        foldable(state, state.doc.line(n).from, state.doc.line(n).to);
    };
  });
  return {
    open: race(open, slow),
    type: race(type),
    'Enter or Backspace, with 50 fold markers': race(enter),
  };
};

/** The same, through a model's own tokenization, which also stores the tokens and looks up their colours. */
window.raceMonaco = (text, at) => {
  monaco.editor.create(document.createElement('div'));
  register(monaco, javascript, { id: 'ours' });
  monaco.languages.register({ id: 'peer' });
  monaco.languages.setMonarchTokensProvider('peer', monarchJavascript);
  const models = mapValues({ ours: 'ours', peer: 'peer' }, (id) => monaco.editor.createModel(text, id));
  const finish = (model) => model.tokenization.forceTokenization(model.getLineCount());
  const open = mapValues(models, (model) => () => {
    model.tokenization.resetTokenization();
    finish(model);
  });
  const type = mapValues(models, (model) => () => {
    const isTyped = model.getValueLength() > text.length;
    const range = monaco.Range.fromPositions(model.getPositionAt(at), model.getPositionAt(at + isTyped));
    model.applyEdits([{ range, text: isTyped ? '' : 'x' }]);
    finish(model);
  });
  return { open: race(open, slow), type: race(type) };
};
