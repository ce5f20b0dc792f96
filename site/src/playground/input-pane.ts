import { autocompletion } from '@codemirror/autocomplete';
import { setDiagnostics } from '@codemirror/lint';
import { RangeSetBuilder, StateEffect } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { Grammar, Tokens } from 'munchlex';
import { language } from 'munchlex/codemirror';
import { pane, spacer } from '../controls.js';
import { fill, h } from '../dom.js';
import { Editor, exactLineEnds, typingHelp } from '../editor.js';
import { openButton } from '../files.js';
import { size } from '../format.js';
import { colourOf } from './colours.js';

const MOST_MARKED_ERRORS = 500;

const repaint = StateEffect.define();

/** The first token that ends after a position. */
function tokenAfter(tokens: Tokens, position: number): number {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (tokens.endAt(middle) > position) high = middle;
    else low = middle + 1;
  }
  return low;
}

export class InputPane {
  readonly element: HTMLElement;
  readonly #editor: Editor;
  readonly #size = h('span', { class: 'muted' });
  /** Undefined from an edit until the next scan. Meanwhile the old colours move with the text. */
  #tokens: Tokens | undefined;
  #pointed = -1;
  #grammar: Grammar | undefined;

  constructor(on: {
    edit(text: string): void;
    point(index: number): void;
    file(text: string, filename: string): unknown;
  }) {
    const pointAt = (position: number | null) => {
      if (!this.#tokens || position === null) return;
      const index = tokenAfter(this.#tokens, position);
      if (index < this.#tokens.length && this.#tokens.startAt(index) <= position) on.point(index);
    };
    let marks = Decoration.none;
    const update = ({ view, docChanged, viewportChanged, transactions, changes }: ViewUpdate) => {
      if (docChanged) this.#tokens = undefined;
      const asked = transactions.some(({ effects }) => effects.some((effect) => effect.is(repaint)));
      if (this.#tokens && (asked || viewportChanged)) marks = this.#marks(view, this.#tokens);
      else marks = asked ? Decoration.none : marks.map(changes);
    };
    const colouring = ViewPlugin.define(() => ({ update }), { decorations: () => marks });
    this.#editor = new Editor('Input', on.edit, [
      exactLineEnds,
      colouring,
      EditorView.domEventHandlers({
        mousemove(event, view) {
          const mark = (event.target as Element).closest('[data-token]');
          if (mark && !event.buttons) pointAt(view.posAtDOM(mark));
        },
      }),
      EditorView.updateListener.of(({ selectionSet, state, view }) => {
        if (selectionSet && view.hasFocus) pointAt(state.selection.main.head);
      }),
    ]);
    const head = [this.#size, spacer(), openButton('Open file', on.file, this.#editor.element)];
    this.element = pane('Input', 'input', head, this.#editor.element);
  }

  /** Only what is in sight is marked, so a file of any size costs the same. */
  #marks(view: EditorView, tokens: Tokens): DecorationSet {
    const marks = new RangeSetBuilder<Decoration>();
    let next = 0;
    for (const { from, to } of view.visibleRanges) {
      for (
        next = Math.max(next, tokenAfter(tokens, from));
        next < tokens.length && tokens.startAt(next) < to;
        next++
      ) {
        const [start, end] = [tokens.startAt(next), tokens.endAt(next)];
        const className = colourOf(tokens.typeAt(next)) + (next === this.#pointed ? ' pointed' : '');
        if (start < end)
          marks.add(start, end, Decoration.mark({ class: className, attributes: { 'data-token': '' } }));
      }
    }
    return marks.finish();
  }

  setText(text: string): void {
    this.#editor.setText(text);
  }

  /** Typing then goes as it will for the grammar's users. Words are offered only on request, to keep the tokens in sight. */
  setGrammar(grammar: Grammar | undefined): void {
    if (grammar === this.#grammar) return;
    this.#grammar = grammar;
    this.#editor.configure(
      grammar ? [language(grammar), typingHelp, autocompletion({ activateOnTyping: false })] : [],
    );
  }

  setTokens(tokens: Tokens | undefined, bytes: number): void {
    const { view } = this.#editor;
    const errors = (tokens?.errors ?? []).slice(0, MOST_MARKED_ERRORS);
    const marks = errors.map(({ start, end, message }) => ({
      from: start,
      to: end,
      message,
      severity: 'error' as const,
    }));
    this.#tokens = tokens;
    this.#pointed = -1;
    fill(this.#size, size(bytes));
    view.dispatch(setDiagnostics(view.state, marks), { effects: repaint.of(null) });
  }

  pointAt(index: number, reveal: boolean): void {
    if (!this.#tokens) return;
    this.#pointed = index;
    this.#editor.view.dispatch({ effects: repaint.of(null) });
    if (reveal) this.#editor.reveal(this.#tokens.startAt(index));
  }

  indexAt(position: number): number {
    return this.#tokens ? Math.min(tokenAfter(this.#tokens, position), this.#tokens.length - 1) : -1;
  }
}
