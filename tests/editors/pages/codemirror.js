import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, foldGutter, foldKeymap, indentOnInput } from '@codemirror/language';
import { linter } from '@codemirror/lint';
import { oneDark } from '@codemirror/theme-one-dark';
import { EditorView, keymap } from '@codemirror/view';
import { language, lintSource } from 'munchlex/codemirror';

let view;

window.editor = {
  open(grammar, doc, { lint, at = 0, closes, suggests } = {}) {
    view?.destroy();
    view = new EditorView({
      doc,
      selection: { anchor: at },
      parent: document.body,
      extensions: [
        language(grammar),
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
};
