import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentSelection } from '@codemirror/commands';
import {
  bracketMatching,
  foldGutter,
  foldKeymap,
  forceParsing,
  indentOnInput,
  indentUnit,
  syntaxTreeAvailable,
} from '@codemirror/language';
import { linter } from '@codemirror/lint';
import { oneDark } from '@codemirror/theme-one-dark';
import { EditorView, keymap, runScopeHandlers } from '@codemirror/view';
import { language, lintSource } from 'munchlex/codemirror';

let view;

/** As much of a view as key handlers use. Drawing each key would take most of the time. */
class UndrawnView {
  constructor(state) {
    this.state = state;
  }

  dispatch = (change) => {
    const last = [change].flat().at(-1);
    this.state = (last.startState ? last : this.state.update(last)).state;
  };

  backTo(column) {
    const { head } = this.state.selection.main;
    const from = this.state.doc.lineAt(head).from + column;
    if (from < head) this.dispatch({ changes: { from, to: head }, userEvent: 'delete.backward' });
  }

  type(key) {
    const { state } = this;
    const { from, to } = state.selection.main;
    const insert = () => state.update(state.replaceSelection(key), { userEvent: 'input.type' });
    if (key === '\n') runScopeHandlers(this, new KeyboardEvent('keydown', { key: 'Enter' }), 'editor');
    else if (!state.facet(EditorView.inputHandler).some((handle) => handle(this, from, to, key, insert)))
      this.dispatch(insert());
    // On a busy machine, a parser may have run out of time.
    if (!syntaxTreeAvailable(this.state)) forceParsing(this, this.state.doc.length, 1e6);
  }
}

window.editor = {
  /** `grammar` may be one of CodeMirror's own languages instead. */
  open(grammar, doc, { lint, at = 0, closes, suggests, unit } = {}) {
    view?.destroy();
    view = new EditorView({
      doc,
      selection: { anchor: at },
      parent: document.body,
      extensions: [
        unit ? indentUnit.of(unit) : [],
        grammar.table ? language(grammar) : grammar,
        oneDark,
        history(),
        bracketMatching(),
        indentOnInput(),
        foldGutter(),
        closes ? closeBrackets() : [],
        suggests ? autocompletion() : [],
        keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...foldKeymap]),
        EditorView.theme({ '&': { height: '400px' } }),
        lint ? linter(lintSource(grammar), { delay: 0 }) : [],
      ],
    });
    view.focus();
  },
  text: () => view.state.doc.toString(),
  importZig: () => import('munchlex/langs/zig').then(() => {}),
  /** Hands over keys as the view does, without the cost of an event for each. */
  type(keys) {
    const undrawn = new UndrawnView(view.state);
    for (const key of keys) {
      if (typeof key === 'number') undrawn.backTo(key);
      else undrawn.type(key);
    }
    view.setState(undrawn.state);
  },
  word() {
    const word = view.state.wordAt(view.state.selection.main.head);
    return word && view.state.sliceDoc(word.from, word.to);
  },
  reindent() {
    view.dispatch({ selection: { anchor: 0, head: view.state.doc.length } });
    indentSelection(view);
  },
};
