// Everything that needs the compiler runs here.
import type { Grammar, Token } from 'munchlex';
import { compile, toModule } from 'munchlex/compiler';
import {
  type Automaton,
  type Construction,
  compare,
  explain,
  match,
  type Subject,
  strings,
  trace,
} from 'munchlex/explain';
import { toGoSource } from 'munchlex/go-source';
import { serve } from './lane.js';

/** A table lists this many states. A drawing with more than these is slow to lay out and no use to read. */
const MOST_LISTED = 200;
const MOST_DRAWN = 48;
const MOST_DRAWN_EDGES = 160;

export interface Summary extends Automaton {
  /** How many states `dot` has. */
  drawn: number;
}

function drawable({ states }: Automaton): number {
  const edgesAmong = (n: number) =>
    states.slice(0, n).flatMap(({ edges }) => edges.filter(({ to }) => to < n)).length;
  let n = Math.min(states.length, MOST_DRAWN);
  while (n > 1 && edgesAmong(n) > MOST_DRAWN_EDGES) n--;
  return n;
}

async function summarise(subject: Subject, as: Construction, input: string): Promise<Summary> {
  const automaton = await explain(subject, { as, input, maxStates: MOST_LISTED });
  const drawn = drawable(automaton);
  const { dot } = drawn < automaton.size ? await explain(subject, { as, maxStates: drawn }) : automaton;
  return { ...automaton, table: '', dot, drawn };
}

const api = {
  compile,
  toModule,
  toGoSource,

  /** Finds the match that gave a token. One match may give several, so it may start well before. */
  async why(grammar: Grammar, text: string, token: Token) {
    const matches = await trace(grammar, text, { from: token.start - 2000, to: token.end + 1 });
    return matches.find(({ tokens }) =>
      tokens.some(({ start, end }) => start === token.start && end === token.end),
    );
  },

  /** Minimisation's rounds are about the DFA's states, so that comes too. */
  async build(subject: Subject, as: Construction, input: string) {
    const result = await summarise(subject, as, input);
    return { result, before: result.steps[0]?.groups ? await summarise(subject, 'dfa', '') : undefined };
  },

  /** Each of these can meet a limit by itself, and then gives the message. */
  async examine(subject: Subject, input: string, other: string) {
    const orMessage = <Value>(work: Promise<Value>) =>
      work.catch((error) => `${error.diagnostics?.[0]?.message ?? error.message}`.replace(/^munchlex: /, ''));
    return {
      dfa: await orMessage(match(subject, input, { by: 'dfa' })),
      nfa: await orMessage(match(subject, input, { by: 'nfa', budget: 1e6 })),
      backtrack: await orMessage(match(subject, input, { by: 'backtrack', budget: 1e6 })),
      strings: await orMessage(strings(subject, 16)),
      difference: other ? await orMessage(compare(subject, other)) : undefined,
    };
  },
};

export type EngineApi = typeof api;

serve(api);
