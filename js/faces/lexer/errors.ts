// Keeps the pull lexer's errors, with their hints and excerpts.

import { pushed } from '../../bridge/list.js';
import type { Program } from '../../bridge/program.js';
import { ErrorFinder, type Fault, FinderState, type Span } from '../errors/finder.js';
import { Repairer } from './repair.js';
import { type State, Thrown } from './state.js';
import { describePlace, excerpt, type InputSource, type LexerError } from './token.js';

export interface ErrorOptions {
  /** Caps `errors`, which then ends with one more that says so. The default is 100, and 0 means no cap. */
  maxErrors?: number;
  /** Reports each character of unmatched text by itself. */
  errorPerCharacter?: boolean;
  /** Has `next` throw a SyntaxError, with the fields of a LexerError, at each error. The next call goes on after it. */
  throwOnError?: boolean;
}

const DEFAULT_MAX_ERRORS = 100;

/** How many errors of one scan are worth a search for a repair. */
const MOST_HINTS = 20;

export class ErrorLog extends ErrorFinder<InputSource> {
  /** The text of the match that has ended a run of unmatched text. */
  following = '';
  private readonly most: number;

  constructor(
    program: Program,
    private readonly options: ErrorOptions,
    private readonly owner: { state: State },
  ) {
    super(program);
    this.most = (options.maxErrors ?? DEFAULT_MAX_ERRORS) || Infinity;
    this.perCharacter = !!options.errorPerCharacter;
  }

  protected get finderState(): FinderState<InputSource> {
    const { state } = this.owner;
    state.finderState ??= new FinderState();
    return state.finderState;
  }

  private get count(): number {
    return this.owner.state.errors?.length ?? 0;
  }

  protected override isFull(): boolean {
    return this.count > this.most && !this.options.throwOnError;
  }

  protected override suggest({ miss, text }: Span): string {
    if (!miss || this.count >= MOST_HINTS) return '';
    const { previous, cursor } = this.owner.state;
    const before =
      typeof previous === 'string'
        ? previous
        : cursor.source.text.slice(Math.max(0, cursor.start - previous), cursor.start);
    return new Repairer(this.program, miss.mode).suggest(before, text, this.following);
  }

  add({ code, message, from, to, hint = '' }: Fault<InputSource>): void {
    if (this.isFull()) return;
    const { state } = this.owner;
    const { source, index, line, col } = from;
    const { file, base, text } = source;
    const start = base + index;
    const end = Math.max(start, to.source.file === file ? to.source.base + to.index : base + text.length);
    const error: LexerError = {
      code,
      message,
      start,
      end,
      line,
      col,
      file,
      hint,
      excerpt: excerpt(text, index),
    };
    if (this.options.throwOnError) {
      const worded = describePlace(message, from) + (hint && `\nhint: ${hint}`);
      state.enqueue(new Thrown(Object.assign(new SyntaxError(), error, { message: worded })));
    }
    if (this.count < this.most) state.errors = pushed(state.errors, error);
    else if (this.count <= this.most) {
      const message = `too many errors: only the first ${this.most} are reported`;
      state.errors = pushed(state.errors, { ...error, code: 'too_many_errors', message, hint: '' });
    }
  }
}
