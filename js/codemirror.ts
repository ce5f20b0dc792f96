/** `munchlex/codemirror`: makes a CodeMirror 6 language of a grammar. */
import { defineLanguageFacet, Language, LanguageSupport, languageDataProp } from '@codemirror/language';
import { NodeType } from '@lezer/common';
import type { TagTable } from './editors/lezer-nodes.js';
import { TokenParser } from './editors/lezer-parser.js';
import { editorTraits } from './editors/traits.js';
import { tokenize } from './index.js';
import type { Grammar } from './scan/grammar.js';
import { programOf } from './scan/program.js';

export interface LanguageOptions {
  /** Highlighting tags by token type, for types other than the bundled languages' or in place of theirs. */
  tags?: TagTable;
}

/** Gives an editor highlighting, bracket matching and comment toggling. */
export function language(grammar: Grammar, options: LanguageOptions = {}): LanguageSupport {
  const program = programOf(grammar);
  // CodeMirror would log a failure to load, and carry on without colours.
  program.machine.refresh();
  const { lineComment: line, blockComment: block } = editorTraits(program);
  const data = defineLanguageFacet({
    commentTokens: { ...(line && { line }), ...(block && { block: { open: block[0], close: block[1] } }) },
  });
  const top = NodeType.define({ id: 0, name: 'Document', top: true, props: [[languageDataProp, data]] });
  return new LanguageSupport(
    new Language(data, new TokenParser(program, top, options.tags ?? {}), [], program.grammar.name),
  );
}

/** A `Diagnostic` of `@codemirror/lint`. */
export interface LintDiagnostic {
  from: number;
  to: number;
  severity: 'error';
  message: string;
}

/** Makes a source of lexical errors for `linter` from `@codemirror/lint`. */
export function lintSource(
  grammar: Grammar,
): (view: { state: { doc: { toString(): string } } }) => LintDiagnostic[] {
  return ({ state }) =>
    tokenize(grammar, state.doc.toString()).errors.map(({ start, end, message }) => ({
      from: start,
      to: end,
      severity: 'error',
      message,
    }));
}
