import { syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import { tagHighlighter, tags } from '@lezer/highlight';
import { language } from 'munchlex/codemirror';
import type { Diagnostic } from 'munchlex/compiler';
import { findLanguage } from 'munchlex/langs';
import { options, pane, select, spacer } from '../controls.js';
import { type Child, fill, h } from '../dom.js';
import { Editor, typingHelp } from '../editor.js';
import { openButton } from '../files.js';
import { syntaxes, syntaxOf } from '../syntaxes.js';
import { munchCompletion } from './completion.js';
import { ReferencePane } from './reference-pane.js';

/** The name that diagnostics give for the text in the editor, as against a grammar that it extends. */
export const OWN_FILE = 'grammar';

const colours = tagHighlighter([
  { tag: tags.comment, class: 't-comment' },
  { tag: tags.string, class: 't-string' },
  { tag: tags.escape, class: 't-string-escape' },
  { tag: tags.regexp, class: 't-regexp' },
  { tag: [tags.number, tags.constant(tags.variableName)], class: 't-number' },
  { tag: [tags.keyword, tags.meta], class: 't-keyword' },
  { tag: tags.function(tags.variableName), class: 't-name-function' },
  { tag: [tags.typeName, tags.labelName, tags.namespace], class: 't-name-type' },
  { tag: tags.operator, class: 't-operator' },
  { tag: tags.punctuation, class: 't-punctuation' },
]);

const markRule = StateEffect.define<number | undefined>();

const markedRule = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const effect = effects.find((candidate) => candidate.is(markRule));
    if (!effect) return docChanged ? Decoration.none : marks;
    return Decoration.set(
      effect.value === undefined ? [] : Decoration.line({ class: 'pointed-rule' }).range(effect.value),
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** A diagnostic's column counts code points. The mark covers the word there, or else one character. */
function place(doc: Text, { file, line, col }: Diagnostic): { from: number; to: number } {
  if (file !== OWN_FILE) return { from: 0, to: 0 };
  const { text, from } = doc.line(Math.min(line, doc.lines));
  const start = [...text].slice(0, col - 1).join('').length;
  return { from: from + start, to: from + start + (/^\w+|^./u.exec(text.slice(start))?.[0].length ?? 0) };
}

export class GrammarPane {
  readonly element: HTMLElement;
  readonly reference = new ReferencePane();
  readonly #editor: Editor;
  readonly #syntax: HTMLSelectElement;
  readonly #status = h('span', { class: 'status', role: 'status' });
  readonly #problems = h('ul', { class: 'problems', 'aria-label': 'Problems in the grammar' });

  constructor(on: {
    edit(text: string): void;
    syntax(name: string): void;
    file(text: string, filename: string): void;
  }) {
    this.#editor = new Editor('Grammar', on.edit, [syntaxHighlighting(colours), markedRule, typingHelp]);
    this.#syntax = select(on.syntax, options(syntaxes.map(({ name, label }) => [name, label])));
    this.#syntax.ariaLabel = 'Notation';
    const head = [
      this.#status,
      spacer(),
      this.#syntax,
      openButton('Open grammar', on.file, this.#editor.element),
    ];
    this.element = pane('Grammar', 'grammar', head, this.#editor.element, this.#problems);
  }

  async show(text: string, syntaxName: string): Promise<void> {
    const syntax = syntaxOf(syntaxName);
    this.#editor.setText(text);
    this.#syntax.value = syntax.name;
    const isMunch = syntax.name === 'munch';
    this.reference.offer(isMunch);
    const grammar = await findLanguage(syntax.language)!.load();
    if (this.#syntax.value === syntax.name)
      this.#editor.configure([language(grammar), isMunch ? munchCompletion : []]);
  }

  setStatus(...status: Child[]): void {
    fill(this.#status, status);
  }

  setDiagnostics(diagnostics: readonly Diagnostic[]): void {
    const { view } = this.#editor;
    const marks = diagnostics.map((diagnostic) => ({
      ...place(view.state.doc, diagnostic),
      severity: diagnostic.severity,
      message: [diagnostic.message, diagnostic.hint].filter(Boolean).join('\n'),
    }));
    view.dispatch(setDiagnostics(view.state, marks));
    const item = (diagnostic: Diagnostic) => {
      const { file, line, col, severity, message, hint } = diagnostic;
      const onclick = () => {
        view.dispatch({
          selection: { anchor: place(view.state.doc, diagnostic).from },
          scrollIntoView: true,
        });
        view.focus();
      };
      const where = h(
        'b',
        { class: severity },
        `${file === OWN_FILE ? '' : `${file}:`}${line}:${col} ${severity}`,
      );
      return h(
        'li',
        {},
        h(
          'button',
          { type: 'button', onclick },
          where,
          ` ${message}`,
          hint && h('span', { class: 'muted' }, ` (${hint})`),
        ),
      );
    };
    fill(this.#problems, diagnostics.map(item));
  }

  /** Marks a line and returns its text. With 0, it marks none. */
  pointAt(line: number): string | undefined {
    const { view } = this.#editor;
    const found = line > 0 && line <= view.state.doc.lines ? view.state.doc.line(line) : undefined;
    view.dispatch({ effects: markRule.of(found?.from) });
    if (found) this.#editor.reveal(found.from);
    return found?.text;
  }

  /** Whether the rule that starts on a line, with the lines that continue it, gives a type. */
  mentions(line: number, type: string): boolean {
    const { doc } = this.#editor.view.state;
    if (line < 1 || line > doc.lines || /^\s*(#|$)/.test(doc.line(line).text)) return false;
    const rule = doc
      .sliceString(doc.line(line).from, doc.line(line).from + 8000)
      .split(/\n(?![\s|)]|->)/)[0]!;
    return rule.includes('->') && rule.split(/[^\w.]+/).includes(type);
  }
}
