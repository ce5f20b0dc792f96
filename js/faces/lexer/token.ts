// The pull lexer's tokens, inputs and errors.

import type { Kind } from '../../bridge/description.js';
import type { LexicalError, Token } from '../../bridge/grammar.js';
import { checkText } from '../../bridge/windows.js';
import type { Source, Spot } from '../lines.js';

/** One input, or one chunk of it with as much of the earlier ones as is still wanted. */
export interface InputSource extends Source {
  readonly file: string;
  /** Where in the text the chunk begins. */
  readonly chunk: number;
  readonly ending: number;
  /** What `wrap` has said comes next. After a restore it must not be asked again. */
  next: InputSource | null | undefined;
}

export function newSource(text: string, file: string, ending: number): InputSource {
  return { file, text: checkText(text), base: 0, chunk: 0, ending, next: undefined };
}

export interface LexerError extends LexicalError {
  file: string;
  /** A suggested repair, or `''`. */
  hint: string;
  /** The line, and under it a caret. */
  excerpt: string;
}

/** How much of a line an excerpt shows on each side of its caret. */
export const CONTEXT = 80;

const printable = (text: string): string =>
  text.replace(/[^\P{Cc}\t]|\p{Bidi_Control}|\p{Cs}/gu, (c) =>
    c < ' ' ? String.fromCharCode(0x2400 + c.charCodeAt(0)) : '\uFFFD',
  );

/** Shows the line around an index, with a caret under it. The cost does not grow with the line. */
export function excerpt(text: string, index: number): string {
  const margin = 2 * CONTEXT + 2;
  const head = text.slice(Math.max(0, index - margin), index);
  const before = [...(text[index] === '\n' ? head.replace(/\r$/, '') : head).split(/[\r\n]/).at(-1)!];
  const after = [...text.slice(index, index + margin).split(/[\r\n]/)[0]!];
  const left = (before.length > CONTEXT ? '…' : '') + before.slice(-CONTEXT).join('');
  const right = after.slice(0, CONTEXT + 1).join('') + (after.length > CONTEXT + 1 ? '…' : '');
  return `${printable(left + right)}\n${left.replace(/[^\t]/gu, ' ')}^`;
}

/** Words a message at a place, with its line and a caret. */
export const describePlace = (message: string, { source, index, line, col }: Spot<InputSource>): string =>
  `${message} at line ${line} col ${col}${source.file && ` of ${source.file}`}:\n\n${excerpt(source.text, index)}`;

/** Without a code of its own, a type that is a number or one character stands for itself. */
export function codeOf(type: string, kind?: Kind): number {
  if (kind?.properties.code) return Number(kind.properties.code[0]);
  if (!kind?.typeIsText && /^\d+$/.test(type)) return Number(type);
  return /^.$/su.test(type) ? type.codePointAt(0)! : 0;
}

export let spotOf: (token: object) => Spot<InputSource> | undefined;

/** A token with its attributes, and with the fields of moo's. An action may change it, or add to it. */
export class LexerToken<Type extends string = string> implements Token<Type> {
  declare type: Type;
  /** What an action or the rule's attribute has set, and otherwise the text. */
  // biome-ignore lint/suspicious/noExplicitAny: nearley's type for a lexer wants a string
  declare value: any;
  declare text: string;
  /** As in moo, from the start of the chunk. `start` and `end` run on through all the chunks. */
  declare offset: number;
  declare lineBreaks: number;
  declare line: number;
  declare col: number;
  declare start: number;
  declare end: number;
  /** From the rule's `code(n)`. Without one, a type that is a number or one character stands for itself. */
  declare code: number;
  /** Set on JavaCC's special tokens. */
  declare special?: true;
  /** With `attachSpecial`, the special tokens since the last other one. */
  declare before?: LexerToken<Type>[];

  readonly #source: InputSource;

  /** @internal */
  constructor(
    type: Type,
    code: number,
    text: string,
    source: InputSource,
    index: number,
    length: number,
    line: number,
    col: number,
  ) {
    this.#source = source;
    this.type = type;
    this.value = text;
    this.text = text;
    this.offset = index - source.chunk;
    this.lineBreaks = 0;
    this.line = line;
    this.col = col;
    this.start = source.base + index;
    this.end = this.start + length;
    this.code = code;
  }

  /** The name of its input. */
  get file(): string {
    return this.#source.file;
  }

  /** The line on which it starts, cut down if it is long, and under it a caret. */
  get excerpt(): string {
    return excerpt(this.#source.text, this.start - this.#source.base);
  }

  toString(): string {
    return String(this.value);
  }

  static {
    spotOf = (token) =>
      #source in token
        ? { source: token.#source, index: token.start - token.#source.base, line: token.line, col: token.col }
        : undefined;
  }
}
