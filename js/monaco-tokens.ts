// Monaco's tokens provider. Monaco gives it one line at a time, and keeps the state after each.
import { type Checkpoint, inStep, joinSpans, ORIGIN, step } from './checkpoint.js';
import { ENDING_MORE } from './constants.js';
import type { Program } from './program.js';
import { provisional } from './provisional.js';
import { Records } from './records.js';

/** Past this much lag, nothing is done for each line that costs time in proportion to it. */
const LONG_LAG = 2048;

/** It never changes, so it is its own clone. */
export class LineState {
  /** `unclosed` is the kind of the token that the whole of the last line was guessed to be inside, or -1. */
  constructor(
    readonly checkpoint: Checkpoint,
    readonly unclosed: number,
  ) {}

  clone(): LineState {
    return this;
  }

  /** Inside a long token it may miss that states are equal. Monaco then goes on to the token's end. */
  equals(other: unknown): boolean {
    if (other === this) return true;
    return (
      other instanceof LineState &&
      this.checkpoint.lag <= LONG_LAG &&
      inStep(this.checkpoint, other.checkpoint)
    );
  }
}

export interface LineToken {
  startIndex: number;
  scopes: string;
}

export interface TokensProvider {
  getInitialState(): LineState;
  tokenize(line: string, state: LineState): { tokens: LineToken[]; endState: LineState };
}

export function tokensProvider(program: Program, scopeOf: (type: string) => string): TokensProvider {
  const scopes: string[] = [];
  const initial = new LineState(ORIGIN, -1);
  const scratch = new Records(program);

  function add(tokens: LineToken[], start: number, kind: number): void {
    scopes[kind] ??= scopeOf(program.kinds[kind]!.type);
    if (tokens[tokens.length - 1]?.scopes !== scopes[kind])
      tokens.push({ startIndex: Math.max(0, start), scopes: scopes[kind] });
  }

  /** Adds what lies in the line, of records that start at `origin` in it. */
  function addAll(tokens: LineToken[], { ends, kinds, length }: Records, origin: number, line: string): void {
    for (let i = 0, start = origin; i < length && start < line.length; i++) {
      const end = origin + ends[i]!;
      if (end > start && end > 0) add(tokens, start, kinds[i]!);
      start = end;
    }
  }

  return {
    getInitialState: () => initial,
    tokenize(line, state) {
      const tokens: LineToken[] = [];
      scratch.length = 0;
      scratch.irregular = false;
      scratch.injected = undefined;
      const { after } = step(program, state.checkpoint, `${line}\n`, ENDING_MORE, scratch);
      addAll(tokens, joinSpans(scratch), -state.checkpoint.lag, line);
      const origin = line.length + 1 - after.lag;
      let unclosed = -1;
      if (state.unclosed >= 0 && !scratch.length && after.lag > LONG_LAG) {
        unclosed = state.unclosed;
        add(tokens, 0, unclosed);
      } else if (origin < line.length) {
        const guess = provisional(program, after);
        const { ends, kinds, length } = guess;
        addAll(tokens, guess, origin, line);
        if (origin + (ends[length - 2] ?? 0) <= 0) unclosed = kinds[length - 1]!;
      }
      if (!tokens.length) tokens.push({ startIndex: 0, scopes: '' });
      return { tokens, endState: new LineState(after, unclosed) };
    },
  };
}
