// Says which of moo's rules matches at a place.
//
// The scanner runs ahead, on the guess that each match is asked for where the last one ended, in the state that its
// rule leads to. A program may set a moo lexer's state or index as it likes; the scan then starts again from there.

import { ENDING_END } from '../../bridge/constants.js';
import type { Grammar } from '../../bridge/grammar.js';
import { adjusted } from '../../bridge/matcher.js';
import { type Program, programOf } from '../../bridge/program.js';
import { Matches } from '../../faces/lexer/matches.js';
import { SMALLEST_WINDOW } from '../../faces/lexer/run.js';
import type { ReadRule, State } from './rules.js';
import type { Source } from './source.js';

/** What a lexer shares with its clones. */
export class Compiled {
  readonly program: Program;
  /** By the number of the kind. */
  readonly rules: readonly (ReadRule | undefined)[];
  readonly modes: ReadonlyMap<string, number>;

  constructor(
    readonly states: ReadonlyMap<string, State>,
    readonly source: Source,
    grammar: Grammar,
  ) {
    this.program = programOf(grammar);
    const { kinds, modes } = this.program.description;
    this.rules = kinds.map(({ type }) => source.rules[Number.parseInt(type, 10)]);
    this.modes = new Map([...states.keys()].map((name, i) => [name, modes.indexOf(`${i}`)]));
  }
}

/** Starting again empties the scanner's stack, which keeps it from overflowing. */
const DEEPEST = 10_000;

const SURROGATES = /[\ud800-\udfff]/g;

/** See standIns in core/internal/grammar/objects. */
const standIn = (unit: string): string => String.fromCodePoint(0x100000 + unit.charCodeAt(0));

export class Matcher {
  /** Where the last match ends. */
  end = 0;

  private buffer = '';
  /** The buffer as it is scanned, and what `end` is in it. They differ where a surrogate has a stand-in. */
  private text = '';
  private pos = 0;
  private matches!: Matches;
  /** The scanner's own state and stack. The state is undefined if the guess is no good. */
  private state: string | undefined = undefined;
  private readonly stack: string[] = [];

  constructor(readonly compiled: Compiled) {}

  /** Gives undefined if no rule matches. `index` must be before the end of the buffer. */
  match(buffer: string, index: number, state: string): ReadRule | undefined {
    if (index !== this.end || state !== this.state || buffer !== this.buffer)
      this.restart(buffer, index, state);
    const rule = this.ahead();
    this.advance();
    if (rule === undefined) return undefined;
    if (rule.pop) this.state = this.stack.pop();
    else if (rule.push) this.state = this.stack.push(state) < DEEPEST ? rule.push : undefined;
    else if (rule.next) this.state = rule.next;
    return rule;
  }

  /** After no rule has matched, moves `end` on to where one does. */
  skipUnmatched(): void {
    while (this.pos < this.text.length && this.ahead() === undefined) this.advance();
  }

  private ahead(): ReadRule | undefined {
    const { matches } = this;
    const { rules } = this.compiled;
    if (matches.index === matches.batch.to) matches.fill();
    const tag = matches.batch.entries[matches.index]!;
    return tag < rules.length ? rules[tag] : undefined;
  }

  private advance(): void {
    const { matches } = this;
    const pos = matches.batch.entries[matches.index + 1]!;
    matches.index += 2;
    if (this.text.length === this.buffer.length) this.end = this.pos = pos;
    else while (this.pos < pos) this.pos += this.widthAt(this.end++);
  }

  private widthAt(index: number): number {
    return this.buffer.charCodeAt(index) >> 11 === 0x1b ? 2 : 1;
  }

  private restart(buffer: string, index: number, state: string): void {
    const { program, modes, source } = this.compiled;
    if (typeof buffer !== 'string')
      throw new TypeError(`munchlex: the text must be a string, not ${typeof buffer}`);
    if (buffer !== this.buffer) {
      this.buffer = buffer;
      this.text = source.units ? buffer.replace(SURROGATES, standIn) : buffer;
      this.end = this.pos = 0;
    }
    if (!index || this.text.length === buffer.length) this.end = this.pos = index;
    while (this.end < index) this.pos += this.widthAt(this.end++);
    while (this.end > index) this.pos -= this.widthAt(--this.end);
    const { text, pos } = this;
    const mode = modes.get(state);
    const before = text.slice(Math.max(0, pos - 2), pos);
    const image = mode || before ? adjusted(program, undefined, { mode, before }) : undefined;
    const input = { unput: '', text, pos, ending: ENDING_END };
    this.matches = Matches.at(program, input, image, undefined, index ? SMALLEST_WINDOW : undefined);
    this.state = state;
    this.stack.length = 0;
  }
}
