/** `munchlex/explain`: shows how automata are built, and why a rule wins. docs/automata.md gives the fields. */

import { encoder } from './bridge/bytes.js';
import type { Fields } from './bridge/engine/engine.js';
import { callWithGrammar, type Limits, type ReadOptions } from './bridge/engine/grammar-request.js';
import { workbench } from './bridge/engine/workbench.js';
import type { GrammarOrModule, Token } from './bridge/grammar.js';
import { programOf } from './bridge/program.js';
import { tableBytes } from './bridge/table.js';

/** A pattern in .munch notation, one mode of a grammar (by default the start mode), or a right-linear grammar. */
export type Subject =
  string | ({ grammar: string; mode?: string } & Omit<ReadOptions, 'limits'>) | { rightLinear: string };

export type Construction = 'nfa' | 'dfa' | 'items' | 'min' | 'mdd';

/** States and rules are referred to by their index. State 0 is the start, and the dead state is left out. */
export interface Automaton {
  construction: Construction;
  /** The number of states, those past `maxStates` included. */
  size: number;
  states: {
    name: string;
    final: boolean;
    /** The NFA states, items or DFA states that it stands for. */
    members: string[];
    edges: { on: string; to: number }[];
    /** For a mode: the rules that may win here, and those that match and lose. */
    rules?: number[];
    beats?: number[];
  }[];
  steps: {
    text: string;
    from?: number;
    to?: number;
    first?: number;
    on?: string;
    move?: string[];
    new?: boolean;
    groups?: string[][];
  }[];
  notes: string[];
  modes?: string[];
  rules?: { line: number; action: string; condition: string }[];
  ties?: { winner: number; loser: number; example: string }[];
  /** The states that are alive before any of `input`, and after each character, until none is. */
  path: number[][];
  /** As the command prints it. */
  table: string;
  dot: string;
}

/** One round of a scan. */
export interface Match {
  /** In UTF-16 units, as in a token. */
  start: number;
  line: number;
  col: number;
  mode: string;
  state: number;
  /** `char` is `''` for the end of input, and state 0 is dead. */
  reads: { char: string; state: number; final: boolean }[];
  /** How many of `reads` are in the match. The scanner backed up over the rest. */
  kept: number;
  text: string;
  givenBack: string;
  /** The rule's line, or 0 if none matched. */
  rule: number;
  action: string;
  /** The lines of later rules that matched as much. */
  beats: number[];
  /** The innermost modes afterwards, the current one last. */
  stack: string[];
  depth: number;
  tokens: Token[];
}

function text(value: unknown, what: string): string {
  if (typeof value !== 'string')
    throw new TypeError(`munchlex: ${what} must be a string, not ${typeof value}`);
  return value;
}

function count(value: number | undefined, what: string): string | undefined {
  if (value !== undefined && !(Number.isSafeInteger(value) && value >= 0))
    throw new RangeError(`munchlex: ${what} must be a whole number that is not negative`);
  return value?.toString();
}

async function ask<Result>(operation: string, subject: Subject, limits: Limits | undefined, fields: Fields) {
  const given = typeof subject === 'object' && subject ? subject : { pattern: subject };
  const [kind, source, options] =
    'grammar' in given
      ? ['grammar', given.grammar, given]
      : 'rightLinear' in given
        ? ['rightLinear', given.rightLinear, undefined]
        : ['pattern', given.pattern, undefined];
  const request = { ...fields, kind, mode: options?.mode };
  return (
    await callWithGrammar<Result>(
      workbench,
      operation,
      text(source, `the ${kind}`),
      { ...options, limits },
      request,
    )
  )[0];
}

/** Runs a construction. It rejects with a CompileError for a bad subject, and with an Error at a limit. */
export async function explain(
  subject: Subject,
  options: { as: Construction; input?: string; maxStates?: number; limits?: Limits },
): Promise<Automaton> {
  const { automaton, table, dot, path } = await ask<Automaton & { automaton: Automaton }>(
    'explain',
    subject,
    options?.limits,
    {
      as: text(options?.as, 'the option "as"'),
      text: text(options.input ?? '', 'the input'),
      maxStates: count(options.maxStates, 'maxStates'),
    },
  );
  return { ...automaton, path, table, dot };
}

/** Gives a shortest text that only one of the two matches, or undefined if they are equivalent. */
export async function compare(
  left: Subject,
  right: string,
  options: { limits?: Limits } = {},
): Promise<{ text: string; inLeft: boolean } | undefined> {
  const fields = { other: text(right, 'the second pattern') };
  return (
    await ask<{ difference?: { text: string; inLeft: boolean } }>('compare', left, options.limits, fields)
  ).difference;
}

/** Gives the first `n` texts that match, the shorter first. */
export async function strings(
  subject: Subject,
  n: number,
  options: { limits?: Limits } = {},
): Promise<string[]> {
  return (await ask<{ strings: string[] }>('strings', subject, options.limits, { count: count(n, 'n') }))
    .strings;
}

/** Finds whether the whole input matches, and counts the steps and states that it took. */
export async function match(
  subject: Subject,
  input: string,
  options: { by?: 'dfa' | 'nfa' | 'backtrack'; budget?: number; limits?: Limits } = {},
): Promise<{ matched: boolean; gaveUp: boolean; steps: number; states: number }> {
  const fields = {
    text: text(input, 'the input'),
    by: options.by ?? 'dfa',
    budget: count(options.budget, 'budget'),
  };
  return ask('match', subject, options.limits, fields);
}

/** Scans with the engine's own scanner, and gives the matches that start at `from` or later, and before `to`. */
export async function trace(
  grammar: GrammarOrModule,
  input: string,
  range: { from?: number; to?: number } = {},
): Promise<Match[]> {
  const programs = [programOf(grammar)];
  const bytes = encoder.encode(text(input, 'the input'));
  const { from = 0, to = Infinity } = range;
  const inBytes = (offset: number) =>
    `${encoder.encode(input.slice(0, Math.max(0, offset))).length + (offset > input.length ? 1 : 0)}`;
  const fields: Fields = {
    table: tableBytes(programOf(grammar).grammar.table),
    text: bytes,
    from: inBytes(from),
    to: inBytes(to),
  };
  for (;;) {
    const [{ matches, wanted }] = await workbench.call<{ matches: Match[]; wanted: string[] }>(
      'trace',
      fields,
    );
    if (wanted.length === 0) return inUnits(matches, bytes);
    for (const name of wanted) {
      const found = programs.map((program) => program.language(name)).find(Boolean);
      if (found) programs.push(found);
      fields[`language ${name}`] = found ? tableBytes(found.grammar.table) : '';
    }
  }
}

/** The engine counts bytes. */
function inUnits(matches: Match[], bytes: Uint8Array): Match[] {
  const units = new Uint32Array(bytes.length + 1);
  bytes.forEach((byte, at) => {
    units[at + 1] = units[at]! + (byte >= 0xf0 ? 2 : byte >> 6 === 2 ? 0 : 1);
  });
  for (const place of matches.flatMap((match) => [match, ...match.tokens])) {
    place.col = units[place.start]! - units[place.start - place.col + 1]! + 1;
    place.start = units[place.start]!;
    if ('end' in place) place.end = units[place.end]!;
  }
  return matches;
}
