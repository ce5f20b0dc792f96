import { type Compiled, Matcher } from './matcher.js';
import type { ReadRule, State } from './rules.js';
import type { LexerState, Token } from './types.js';

function tokenToString(this: Token): string {
  return this.value;
}

/** How many lines `formatError` shows on each side of the error's. */
const LINES_AROUND = 2;

/** A lexer of moo's. As there, its fields are open to a program, which may read and set them between tokens. */
export class Lexer implements Iterable<Token> {
  buffer = '';
  index = 0;
  line = 1;
  col = 1;
  state: string;
  stack: string[] = [];

  private readonly matcher: Matcher;
  /** After a fallback token, the state in which the match that ended it was found. That match stands. */
  private foundIn: string | undefined = undefined;

  /** @internal */
  constructor(
    compiled: Compiled,
    readonly startState: string,
  ) {
    this.matcher = new Matcher(compiled);
    this.state = startState;
    this.rulesOf(startState);
  }

  private rulesOf(name: string): State {
    const state = this.matcher.compiled.states.get(name);
    if (!state) throw new TypeError(`munchlex: no state is called ${JSON.stringify(name)}`);
    return state;
  }

  /** Starts on a new text. With what `save` gave, it goes on in that state, and from that line and column. */
  reset(text?: string, from?: Partial<LexerState>): this {
    this.buffer = text || '';
    this.index = 0;
    this.line = from?.line ?? 1;
    this.col = from?.col ?? 1;
    this.foundIn = undefined;
    this.setState(from ? from.state : this.startState);
    this.stack = from?.stack?.slice() ?? [];
    return this;
  }

  save(): LexerState {
    return { line: this.line, col: this.col, state: this.state, stack: this.stack.slice() };
  }

  setState(state: string | undefined): void {
    if (!state || state === this.state) return;
    this.rulesOf(state);
    this.state = state;
  }

  pushState(state: string): void {
    this.stack.push(this.state);
    this.setState(state);
  }

  /** With an empty stack, the state stays. */
  popState(): void {
    this.setState(this.stack.pop());
  }

  /** Returns the next token, or undefined at the end. It throws where no rule matches, unless one is for that. */
  next(): Token | undefined {
    const { buffer, index, matcher } = this;
    if (index >= buffer.length) return undefined;
    const rule = matcher.match(buffer, index, this.foundIn ?? this.state);
    this.foundIn = undefined;
    if (rule !== undefined) return this.take(rule, matcher.end);
    const { otherwise } = this.rulesOf(this.state);
    if (!otherwise.fallback) return this.take(otherwise, buffer.length);
    matcher.skipUnmatched();
    if (matcher.end < buffer.length) this.foundIn = this.state;
    return this.take(otherwise, matcher.end);
  }

  private take(rule: ReadRule, end: number): Token {
    const offset = this.index;
    const text = this.buffer.slice(offset, end);
    let lineBreaks = 0;
    let lastBreak = -1;
    for (let at = rule.lineBreaks ? text.indexOf('\n') : -1; at >= 0; at = text.indexOf('\n', at + 1)) {
      lineBreaks++;
      lastBreak = at;
    }
    const token: Token = {
      type: rule.type?.(text) || rule.name,
      value: rule.value ? rule.value(text) : text,
      text,
      toString: tokenToString,
      offset,
      lineBreaks,
      line: this.line,
      col: this.col,
    };
    // The rule's functions may have moved the lexer, and the token counts from there.
    this.index += text.length;
    this.line += lineBreaks;
    this.col = lineBreaks ? text.length - lastBreak : this.col + text.length;
    if (rule.shouldThrow) throw new Error(this.formatError(token, 'invalid syntax'));
    if (rule.pop) this.popState();
    else if (rule.push) this.pushState(rule.push);
    else if (rule.next) this.setState(rule.next);
    return token;
  }

  // Written out, since a generator is several times slower.
  [Symbol.iterator](): IterableIterator<Token> {
    return {
      next: () => {
        const value = this.next();
        return value ? { value, done: false } : { value, done: true };
      },
      [Symbol.iterator]() {
        return this;
      },
    };
  }

  /** Words an error at a token, or else at the place that the lexer has reached. The lines shown are those that moo picks. */
  formatError(token?: Pick<Token, 'line' | 'col'> | null, message?: string): string;
  /** nearley's type for a lexer needs this one. */
  formatError(token: Token, message: string): string;
  formatError(token?: Pick<Token, 'line' | 'col'> | null, message?: string): string {
    const { line, col } = token ?? this;
    const first = Math.max(line - LINES_AROUND, 1);
    const width = String(line + LINES_AROUND).length;
    const shown = this.buffer
      .split('\n')
      .slice(-(this.line - line + LINES_AROUND + 1))
      .slice(0, 2 * LINES_AROUND + 1)
      .map((text, i) => {
        const caret = first + i === line ? `\n${' '.repeat(width + col + 1)}^` : '';
        return `${String(first + i).padStart(width)}  ${text}${caret}`;
      });
    return [`${message} at line ${line} col ${col}:`, '', ...shown].join('\n');
  }

  /** Makes a lexer with the same rules and no text, which starts in the present state. */
  clone(): Lexer {
    return new Lexer(this.matcher.compiled, this.state);
  }

  /** Always true, as in moo: a `type` function may give any type. */
  has(_type: string): boolean {
    return true;
  }

  /** @internal */
  static compiledOf(lexer: Lexer): Compiled | undefined {
    return lexer?.matcher?.compiled;
  }
}
