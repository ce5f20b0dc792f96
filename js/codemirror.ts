/** `munchlex/codemirror`: makes a CodeMirror 6 language of a grammar. */
import {
  defineLanguageFacet,
  foldService,
  indentNodeProp,
  indentService,
  indentUnit,
  Language,
  LanguageSupport,
  languageDataProp,
} from '@codemirror/language';
import { NodeType } from '@lezer/common';
import { TokenDocument } from './document.js';
import { changeBetween, type Version } from './editors/codemirror-changes.js';
import { type EditorState, Typing } from './editors/codemirror-typing.js';
import { literalTagged, type TagTable } from './editors/lezer-nodes.js';
import { TokenParser } from './editors/lezer-parser.js';
import { Roles } from './editors/typing/roles.js';
import type { GrammarOrModule } from './scan/grammar.js';
import { programOf } from './scan/program.js';

export interface LanguageOptions {
  /** Highlighting tags by token type, for types other than the bundled languages' or in place of theirs. */
  tags?: TagTable;
}

/** Gives an editor highlighting, indentation, folding, bracket matching and closing, keywords and comment toggling. */
export function language(grammar: GrammarOrModule, options: LanguageOptions = {}): LanguageSupport {
  const program = programOf(grammar);
  // CodeMirror would log a failure to load, and carry on without colours.
  program.machine.refresh();
  const tags = options.tags ?? {};
  const roles = new Roles(program, (type) => literalTagged(tags, type));
  const typing = new Typing(roles, (type): boolean => type === top);
  const data = defineLanguageFacet(typing.data);
  const top: NodeType = NodeType.define({
    id: 0,
    name: 'Document',
    top: true,
    props: [
      [languageDataProp, data],
      [indentNodeProp, typing.indent.bind(typing)],
    ],
  });
  const folding = foldService.of((state, from) => typing.fold(state, from));
  const tabs = roles.host.needsTabs ? indentUnit.of('\t') : [];
  const catchingUp = indentService.of((context, pos) => typing.indentUnparsed(context, pos));
  const made = new Language(
    data,
    new TokenParser(roles, top, tags),
    [folding, tabs, catchingUp],
    program.grammar.name,
  );
  addDataByPlace(made, (state, pos) => typing.dataAt(state, pos, data));
  // A language that nests this one takes only its parser and its support.
  return new LanguageSupport(made, folding);
}

type DataSource = (state: EditorState, pos: number) => object[];

/**
 * Puts a source of `EditorState.languageData` before the language's own. The facet is taken from that one,
 * because importing it would make `@codemirror/state` a peer that every user must install.
 */
function addDataByPlace(made: Language, source: DataSource): void {
  const [, own] = made.extension as unknown as { facet?: { of(source: DataSource): unknown } }[];
  if (own?.facet) Object.assign(made, { extension: [own.facet.of(source), made.extension] });
}

/** A `Diagnostic` of `@codemirror/lint`. */
export interface LintDiagnostic {
  from: number;
  to: number;
  severity: 'error';
  message: string;
}

/** Makes a source of lexical errors for `linter` from `@codemirror/lint`. Each run scans only what has changed. */
export function lintSource(
  grammar: GrammarOrModule,
): (view: { state: { doc: { toString(): string } } }) => LintDiagnostic[] {
  let scanned: TokenDocument | undefined;
  let last: Version = '';
  return ({ state: { doc } }) => {
    const now = typeof doc === 'object' && 'sliceString' in doc ? (doc as Version) : doc.toString();
    const { from, to, insert } = changeBetween(last, now);
    scanned ??= new TokenDocument(grammar);
    scanned.edit(from, to, insert);
    last = now;
    return scanned.errors.map(({ start, end, message }) => ({
      from: start,
      to: end,
      severity: 'error',
      message,
    }));
  };
}
