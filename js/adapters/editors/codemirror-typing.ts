// Gives CodeMirror the rules for typing, in the forms that it asks for.
import {
  ensureSyntaxTree,
  type IndentContext,
  type Language,
  syntaxTree,
  type TreeIndentContext,
} from '@codemirror/language';
import { type EditorState, Text } from '@codemirror/state';
import type { NodeType, SyntaxNode, Tree } from '@lezer/common';
import { isReindenting } from './internals.js';
import { piecesOf, rangesOf } from './lezer-parser.js';
import { closingPairs, endsQuoted, pairsToClose, wordBefore } from './typing/closing.js';
import { type CommentMarks, commentMarksAt } from './typing/comments.js';
import { completionsAt } from './typing/completion.js';
import type { Pair } from './typing/dialect.js';
import { foldAfter } from './typing/folding.js';
import { Indenter } from './typing/indentation.js';
import type { Roles } from './typing/roles.js';
import { columnIn, ScannedText } from './typing/scanned-text.js';
import { indentTrigger } from './typing/triggers.js';

interface Range {
  from: number;
  to: number;
}

/** As much of a `CompletionContext` as is used. */
interface CompletionContext {
  state: EditorState;
  pos: number;
  explicit: boolean;
}

/** A `CloseBracketConfig` of `@codemirror/autocomplete`. */
interface CloseBrackets {
  brackets: string[];
  stringPrefixes: string[];
  before: string;
}

/** In milliseconds, for the parser to reach a line that is to be indented. */
const LONGEST_WAIT = 500;

function commentTokens({ lineComment: line, blockComment: block }: CommentMarks): object {
  return { ...(line && { line }), ...(block && { block: { open: block[0], close: block[1] } }) };
}

export const columnsOf =
  ({ doc, tabSize }: { doc: Text; tabSize: number }) =>
  (pos: number): number =>
    columnIn(doc.lineAt(pos), pos, tabSize);

export class Typing {
  private readonly texts = new WeakMap<Tree, { from: number; text: ScannedText }>();
  /** For trees whose text is in several ranges: that text, joined. */
  private readonly joinedTexts = new WeakMap<Tree, { doc: Text; text: ScannedText }>();
  /** The last state in which `closeBrackets` asked which pairs to close. */
  private askedToClose: WeakRef<EditorState> | undefined;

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
      wordChars: host.wordMarks,
      indentOnInput: indentTrigger(host),
      autocomplete: (context: CompletionContext) => this.complete(context),
    };
  }

  /** The language data that depends on the tokens at a place. `own` is the facet that users add theirs to. */
  dataAt(state: EditorState, pos: number, own: Language['data']): Record<string, unknown>[] {
    const text = this.textAt(state, pos);
    if (!text) return [];
    // The last entry is `data`. Any before it are the user's, which come first.
    const custom = (name: string): unknown =>
      state
        .facet(own)
        .slice(0, -1)
        .find((entry) => entry[name])?.[name];
    const pairs = (): object => {
      const { brackets, ...settings } = closeBrackets(text, pos, state.selection.main.empty);
      const note = (): string[] => {
        this.askedToClose = new WeakRef(state);
        return brackets;
      };
      // CodeMirror collects everyone's settings, but reads only those that come first.
      return Object.defineProperty(settings, 'brackets', { get: note, enumerable: true });
    };
    const { host } = this.roles;
    // Each is worked out only when it is asked for.
    const inAnyLanguage = {
      get closeBrackets() {
        return custom('closeBrackets') ?? pairs();
      },
      get commentTokens() {
        const marks = commentMarksAt(text, pos);
        return (marks === host && custom('commentTokens')) || commentTokens(marks);
      },
    };
    const dialect = text.dialectAt(pos);
    if (dialect === host) return [inAnyLanguage];
    return [inAnyLanguage, { indentOnInput: indentTrigger(dialect), wordChars: dialect.wordMarks }];
  }

  /** Says whether the editor has `closeBrackets`, with our pairs. That asks for them before each key is typed. */
  closesPairs(state: EditorState): boolean {
    return this.askedToClose?.deref() === state;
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
    // Only a command that indents lines again has changes of its own to allow for.
    const isAgain = isReindenting(context);
    const columnAt = isAgain ? (at: number): number => context.column(at) : columnsOf(state);
    const indenter = new Indenter(text, { unit, columnAt });
    if (context.simulatedBreak === pos) return indenter.afterBreak(pos, !context.textAfterPos(pos));
    const line = state.doc.lineAt(pos);
    return (isAgain ? indenter.again(line) : indenter.asTyped(line)) ?? null;
  }

  fold(state: EditorState, from: number): Range | null {
    const line = state.doc.lineAt(from);
    const text = this.textAt(state, line.to);
    const fold = text && foldAfter(text, line, columnsOf(state));
    return fold ? { from: fold.from, to: fold.to } : null;
  }

  /**
   * Folds after the line whose break is in a token. A language that nests this one may take its parser alone,
   * and then the tree is all that can tell of folds.
   */
  foldNested(token: SyntaxNode, state: EditorState): Range | null {
    const top = token.parent;
    const ranges = top?.parent && top.tree && rangesOf(top.tree, top.from);
    if (!ranges) return null;
    if (ranges.length === 1) return this.fold(state, token.from);
    const text = this.joinedText(state, top.tree!, ranges);
    const line = text.doc.lineAt(offsetIn(ranges, token.from));
    const fold = foldAfter(text, line, columnsOf({ doc: text.doc as Text, tabSize: state.tabSize }));
    return fold ? { from: offsetOutside(ranges, fold.from), to: offsetOutside(ranges, fold.to) } : null;
  }

  private joinedText({ doc }: EditorState, tree: Tree, ranges: readonly Range[]): ScannedText {
    if (this.joinedTexts.get(tree)?.doc !== doc) {
      const joined = ranges.map(({ from, to }) => doc.sliceString(from, to)).join('');
      const text = new ScannedText(this.roles, Text.of(joined.split('\n')), piecesOf(tree, 0)!);
      this.joinedTexts.set(tree, { doc, text });
    }
    return this.joinedTexts.get(tree)!.text;
  }

  private complete({ state, pos, explicit }: CompletionContext): object | null {
    const text = this.textAt(state, pos);
    const found = text && completionsAt(text, pos);
    if (!found || (found.from === pos && !explicit)) return null;
    return { from: found.from, options: Array.from(found.words, ([label, type]) => ({ label, type })) };
  }

  /** Finds this language's text at a place, which may be nested in another language. */
  textAt(state: EditorState, pos: number): ScannedText | undefined {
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
    const pieces = tree && rangesOf(tree, from)?.length === 1 ? piecesOf(tree, from) : undefined;
    if (!pieces?.length) return undefined;
    const text = new ScannedText(this.roles, state.doc, pieces);
    this.texts.set(tree!, { from, text });
    return text;
  }
}

/** From an offset in the document to one in the joined text of some ranges. */
const offsetIn = (ranges: readonly Range[], pos: number): number =>
  ranges.reduce((sum, { from, to }) => sum + Math.max(0, Math.min(pos, to) - from), 0);

function offsetOutside(ranges: readonly Range[], offset: number): number {
  let left = offset;
  for (const { from, to } of ranges) {
    if (left < to - from) return from + left;
    left -= to - from;
  }
  return ranges.at(-1)!.to;
}

/** Makes the settings for `closeBrackets` from `@codemirror/autocomplete`. */
function closeBrackets(text: ScannedText, pos: number, isCursor: boolean): CloseBrackets {
  const all = closingPairs(text.dialectAt(pos));
  // A selection is wrapped wherever it is.
  const closed = isCursor ? pairsToClose(text, pos) : all;
  // A closer that comes next must be listed too, to be typed over or deleted with its opener.
  const next = text.charAt(pos);
  const isNext = ([open, close]: Pair): boolean =>
    close === next && (open !== close || endsQuoted(text, pos, close));
  const listed = all.filter((pair) => isNext(pair) || closed.some(([open]) => open === pair[0]));
  return {
    brackets: listed.map(([open]) => open),
    stringPrefixes: [wordBefore(text, pos)],
    // Nothing closes before that closer, but a hole in a string closes before the string's quote.
    before: closed.length ? `)]}:;>${text.isInLiteral(pos) ? '"\'`' : ''}` : ' ',
  };
}
