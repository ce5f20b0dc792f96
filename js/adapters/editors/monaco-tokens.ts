// Scans for Monaco, which gives one line at a time, and keeps the state after each.

import { ENDING_MORE } from '../../bridge/constants.js';
import type { Program } from '../../bridge/program.js';
import { Records } from '../../bridge/records.js';
import { type Checkpoint, inStep, ORIGIN, step } from '../../faces/incremental/checkpoint.js';
import { provisional } from '../../faces/incremental/provisional.js';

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

/** Takes the spans of a line, in order. There is at least one, and the first starts at 0. */
export interface LineSink {
  add(start: number, kind: number): void;
}

export class LineTokenizer {
  readonly initial = new LineState(ORIGIN, -1);
  private readonly records: Records;

  constructor(private readonly program: Program) {
    this.records = new Records(program);
  }

  /** Returns the state after the line. */
  scan(line: string, state: LineState, sink: LineSink): LineState {
    const { program, records } = this;
    const { checkpoint } = state;
    if (!line) sink.add(0, program.unscanned);
    records.length = 0;
    records.notes = undefined;
    const { after } = step(program, checkpoint, `${line}\n`, ENDING_MORE, records);
    send(records, records.length, -checkpoint.lag, line, sink);
    const origin = line.length + 1 - after.lag;
    if (origin >= line.length) return new LineState(after, -1);
    if (state.unclosed >= 0 && !records.length && after.lag > LONG_LAG) {
      if (line) sink.add(0, state.unclosed);
      return new LineState(after, state.unclosed);
    }
    const guess = provisional(program, after);
    const { ends, kinds, length } = guess;
    send(guess, length, origin, line, sink);
    return new LineState(after, origin + (ends[length - 2] ?? 0) <= 0 ? kinds[length - 1]! : -1);
  }
}

type Spans = Pick<Records, 'ends' | 'kinds'>;

/** Sends what lies in the line, of `count` spans that start at `origin` in it. */
function send({ ends, kinds }: Spans, count: number, origin: number, line: string, sink: LineSink): void {
  for (let i = 0, start = Math.max(0, origin); i < count && start < line.length; i++) {
    const end = origin + ends[i]!;
    if (end <= start) continue;
    sink.add(start, kinds[i]!);
    start = end;
  }
}
