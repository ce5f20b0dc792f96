/** `munchlex/codemirror`: makes a CodeMirror 6 language of a grammar. */
import {
  defineLanguageFacet,
  foldNodeProp,
  foldService,
  indentNodeProp,
  indentService,
  indentUnit,
  Language,
  LanguageSupport,
  languageDataProp,
  syntaxTree,
} from '@codemirror/language';
import { EditorState, Prec } from '@codemirror/state';
import { NodeType } from '@lezer/common';
import { changeBetween, type Version } from './adapters/editors/codemirror-changes.js';
import { renewedOnImport } from './adapters/editors/codemirror-imports.js';
import { followKeys } from './adapters/editors/codemirror-keys.js';
import { Typing } from './adapters/editors/codemirror-typing.js';
import { literalTagged, type TagTable } from './adapters/editors/lezer-nodes.js';
import { TokenParser } from './adapters/editors/lezer-parser.js';
import { Roles } from './adapters/editors/typing/roles.js';
import type { GrammarOrModule } from './bridge/grammar.js';
import { programOf } from './bridge/program.js';
import { TokenDocument } from './document.js';

export interface LanguageOptions {
  /** Highlighting tags by token type, for types other than the bundled languages' or in place of theirs. */
  tags?: TagTable;
}

/** Gives an editor highlighting, indentation, folding, bracket matching and closing, completion and comment toggling. */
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
  const parser = new TokenParser(roles, top, tags, [[foldNodeProp, typing.foldNested.bind(typing)]]);
  // A language that nests this one takes only its parser and its support, and its own data would come before ours.
  const support = [
    foldService.of((state, from) => typing.fold(state, from)),
    followKeys(typing),
    Prec.high(
      EditorState.languageData.of((state, pos) =>
        syntaxTree(state).type === top ? [] : typing.dataAt(state, pos, data),
      ),
    ),
  ];
  const tabs = roles.host.needsTabs ? indentUnit.of('\t') : [];
  const catchingUp = indentService.of((context, pos) => typing.indentUnparsed(context, pos));
  const make = (): Language => new Language(data, parser, [support, tabs, catchingUp], program.grammar.name);
  const made = make();
  const current = program.embeds ? renewedOnImport(made, make, parser) : made.extension;
  // The data of a place must come before the language's own, and after any that the user has put before the language.
  const byPlace = EditorState.languageData.of((state, pos) => typing.dataAt(state, pos, data));
  return new LanguageSupport(Object.assign(made, { extension: [byPlace, current] }), support);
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
