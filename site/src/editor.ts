// What every CodeMirror editor on the site shares.
import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, foldGutter, foldKeymap, indentOnInput } from '@codemirror/language';
import { Annotation, Compartment, EditorState, type Extension, Prec } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { h } from './dom.js';

const fromPage = Annotation.define<boolean>();

export class Editor {
  readonly element = h('div', { class: 'editor' });
  readonly view: EditorView;
  readonly #options = new Compartment();

  /** `onEdit` hears of the visitor's edits, and not of `setText`. */
  constructor(label: string, onEdit: (text: string) => void, extensions: Extension = []) {
    this.view = new EditorView({
      parent: this.element,
      extensions: [
        lineNumbers(),
        history(),
        bracketMatching(),
        highlightSpecialChars({ render: (code, name) => special(code, name) }),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((change) => change.annotation(fromPage)))
            onEdit(state.doc.toString());
        }),
        this.#options.of([]),
        extensions,
      ],
    });
  }

  setText(insert: string): void {
    const { doc } = this.view.state;
    if (doc.length === insert.length && doc.toString() === insert) return;
    this.view.dispatch({
      changes: { from: 0, to: doc.length, insert },
      selection: { anchor: 0 },
      annotations: fromPage.of(true),
    });
    this.view.scrollDOM.scrollTo(0, 0);
  }

  configure(extension: Extension): void {
    this.view.dispatch({ effects: this.#options.reconfigure(extension) });
  }

  /** Brings a place into sight inside the editor. The page itself stays where it is. */
  reveal(position: number): void {
    const { scrollDOM } = this.view;
    const { top, bottom } = this.view.lineBlockAt(Math.min(position, this.view.state.doc.length));
    if (top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight - 16)
      scrollDOM.scrollTop = top - scrollDOM.clientHeight / 3;
  }
}

/** For an editor that has a language. Without one, what is typed must reach the lexer as it is. */
export const typingHelp: Extension = [
  indentOnInput(),
  foldGutter(),
  closeBrackets(),
  autocompletion({ icons: false }),
  Prec.high(keymap.of([...closeBracketsKeymap, ...foldKeymap])),
];

/** Keeps carriage returns in the text, since a lexer must see them. */
export const exactLineEnds = EditorState.lineSeparator.of('\n');

const special = (code: number, name: string | null) =>
  h(
    'span',
    { class: 'special', title: name ?? undefined },
    code < 32 ? String.fromCharCode(0x2400 + code) : '•',
  );
