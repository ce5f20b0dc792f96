import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { linter } from '@codemirror/lint';
import { oneDark } from '@codemirror/theme-one-dark';
import { EditorView, keymap } from '@codemirror/view';
import { language, lintSource } from 'munchlex/codemirror';

let view;

window.editor = {
  open(grammar, doc, { lint } = {}) {
    view?.destroy();
    view = new EditorView({
      doc,
      parent: document.body,
      extensions: [
        language(grammar),
        oneDark,
        history(),
        bracketMatching(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.theme({ '&': { height: '400px' } }),
        lint ? linter(lintSource(grammar), { delay: 0 }) : [],
      ],
    });
    view.focus();
  },
  text: () => view.state.doc.toString(),
};
