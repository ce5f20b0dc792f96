// Gives CodeMirror the rules for typing, in the forms that it asks for.
import {
  ensureSyntaxTree,
  type IndentContext,
  type Language,
  syntaxTree,
  type TreeIndentContext,
} from '@codemirror/language';
import type { NodeType, SyntaxNode, Tree } from '@lezer/common';
import { piecesOf } from './lezer-parser.js';
import { closingPairs, pairsToClose, wordBefore } from './typing/closing.js';
import { completionsAt } from './typing/completion.js';
import type { Dialect } from './typing/dialect.js';
import { foldAfter } from './typing/folding.js';
import { Indenter, indentTrigger } from './typing/indentation.js';
import type { Roles } from './typing/roles.js';
import { columnIn, ScannedText } from './typing/scanned-text.js';

export type EditorState = IndentContext['state'];

/** As much of a `CompletionContext` as is used. */
interface CompletionContext {
  state: EditorState;
  pos: number;
  explicit: boolean;
}

/** What an `IndentContext` was made with. Its typings leave this out. */
interface IndentOptions {
  options: { simulateBreak?: number; simulateDoubleBreak?: boolean; overrideIndentation?: unknown };
}

/** In milliseconds, for the parser to reach a line that is to be indented. */
const LONGEST_WAIT = 500;

function commentTokens({ lineComment: line, blockComment: block }: Dialect): object {
  return { ...(line && { line }), ...(block && { block: { open: block[0], close: block[1] } }) };
}

/**
 * CodeMirror guesses whether a quote is in a string from the first characters of the enclosing nodes, which makes
 * all of a file that starts with `'use strict'` a string. It finds how many to read with `reduce`, and so reads none.
 */
const withoutGuessing = (prefixes: string[]): string[] =>
  Object.defineProperty(prefixes, 'reduce', { value: () => -1 });

export class Typing {
  private readonly texts = new WeakMap<Tree, { from: number; text: ScannedText }>();

  constructor(
    private readonly roles: Roles,
    private readonly isTop: (type: NodeType) => boolean,
  ) {}

  /** The language data that holds wherever `dataAt` gives none. */
  get data(): Record<string, unknown> {
    const { host } = this.roles;
    return {
      commentTokens: commentTokens(host),
      closeBrackets: { brackets: closingPairs(host).map(([open]) => open) },
      indentOnInput: indentTrigger(host),
      autocomplete: (context: CompletionContext) => this.complete(context),
    };
  }

  /** The language data that depends on the tokens at a place. `own` is the facet that users add theirs to. */
  dataAt(state: EditorState, pos: number, own: Language['data']): Record<string, unknown>[] {
    const text = this.textAt(state, pos);
    if (!text) return [];
    const dialect = text.dialectAt(pos);
    // The last entry is `data`. Any before it are the user's.
    const custom = state
      .facet(own)
      .slice(0, -1)
      .find((entry) => entry.closeBrackets)?.closeBrackets;
    const closing = {
      // This is worked out only when a bracket or a quote has been typed.
      get closeBrackets() {
        return custom ?? closeBrackets(text, pos, state.selection.main.empty);
      },
    };
    if (dialect === this.roles.host) return [closing];
    return [closing, { commentTokens: commentTokens(dialect), indentOnInput: indentTrigger(dialect) }];
  }

  indent(context: TreeIndentContext): number | null {
    const { state, pos, node } = context;
    const text = this.textOf(state, node);
    if (text) return this.indentIn(text, context, pos);
    return node.parent ? context.continue() : null;
  }

  /** Answers only where the parser has not got as far as the line, as after a jump. CodeMirror would not ask `indent`. */
  indentUnparsed(context: IndentContext, pos: number): number | null | undefined {
    const { state } = context;
    const needed = Math.min(state.doc.length, state.doc.lineAt(pos).to + 1);
    const tree = syntaxTree(state).length < needed ? ensureSyntaxTree(state, needed, LONGEST_WAIT) : null;
    const text = tree && this.textOf(state, tree.topNode);
    return text ? this.indentIn(text, context, pos) : undefined;
  }

  private indentIn(text: ScannedText, context: IndentContext, pos: number): number | null {
    const { state, unit } = context;
    const { simulateBreak, simulateDoubleBreak, overrideIndentation } = (context as unknown as IndentOptions)
      .options;
    const columnAt = (at: number): number =>
      overrideIndentation ? context.column(at) : columnIn(state.doc.lineAt(at), at, state.tabSize);
    const indenter = new Indenter(text, { unit, columnAt });
    if (simulateBreak === pos) return indenter.afterBreak(pos, !!simulateDoubleBreak);
    const line = state.doc.lineAt(pos);
    // Only a command that indents lines again has changes of its own to allow for.
    return (overrideIndentation ? indenter.again(line) : indenter.asTyped(line)) ?? null;
  }

  fold(state: EditorState, from: number): { from: number; to: number } | null {
    const line = state.doc.lineAt(from);
    const text = this.textAt(state, line.to);
    const columnAt = (at: number): number => columnIn(state.doc.lineAt(at), at, state.tabSize);
    const fold = text && foldAfter(text, line, columnAt);
    return fold ? { from: fold.from, to: fold.to } : null;
  }

  private complete({ state, pos, explicit }: CompletionContext): object | null {
    const text = this.textAt(state, pos);
    const found = text && completionsAt(text, pos);
    if (!found || (found.from === pos && !explicit)) return null;
    return { from: found.from, options: found.words.map((label) => ({ label, type: 'keyword' })) };
  }

  /** Finds this language's text at a place, which may be nested in another language. */
  private textAt(state: EditorState, pos: number): ScannedText | undefined {
    const tree = syntaxTree(state);
    if (this.isTop(tree.type)) return this.textOf(state, tree.topNode);
    for (const side of [-1, 1] as const)
      for (let node: SyntaxNode | null = tree.resolveInner(pos, side); node; node = node.parent)
        if (this.isTop(node.type)) return this.textOf(state, node);
    return undefined;
  }

  private textOf(state: EditorState, { tree, from }: SyntaxNode): ScannedText | undefined {
    const known = tree && this.texts.get(tree);
    if (known?.from === from && known.text.doc === state.doc) return known.text;
    const pieces = tree && piecesOf(tree, from);
    if (!pieces?.length) return undefined;
    const text = new ScannedText(this.roles, state.doc, pieces);
    this.texts.set(tree!, { from, text });
    return text;
  }
}

/** Makes the settings for `closeBrackets` from `@codemirror/autocomplete`. */
function closeBrackets(text: ScannedText, pos: number, isCursor: boolean): object {
  const all = closingPairs(text.dialectAt(pos));
  // A selection is wrapped wherever it is.
  const closed = isCursor ? pairsToClose(text, pos) : all;
  // A closer that comes next must be listed too, to be typed over or deleted with its opener.
  const next = text.charAt(pos);
  const listed = all.filter(([open, close]) => close === next || closed.some((pair) => pair[0] === open));
  return {
    brackets: listed.map(([open]) => open),
    stringPrefixes: withoutGuessing([wordBefore(text, pos)]),
    // With this, nothing closes before that closer.
    ...(!closed.length && { before: ' ' }),
  };
}
