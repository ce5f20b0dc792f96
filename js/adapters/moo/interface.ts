import type { Grammar } from '../../bridge/grammar.js';
import { Lexer } from './lexer.js';
import { Compiled } from './matcher.js';
import { keywords, readRules, readStates, type State } from './rules.js';
import { type Source, writeSource } from './source.js';
import type { ErrorRule, FallbackRule, RuleList, Rules } from './types.js';

/** All that the package moo exports. */
export interface Moo {
  compile(rules: Rules | RuleList): Lexer;
  /** Scanning starts in the first state, or in `start`. The rules under `$all` are in every state. */
  states(states: Readonly<Record<string, Rules | RuleList>>, start?: string): Lexer;
  keywords: typeof keywords;
  error: ErrorRule;
  fallback: FallbackRule;
}

/** Makes moo's interface, on some way of getting tables. */
export function mooWith(grammarOf: (source: Source) => Grammar): Moo {
  const lexerOf = (states: Map<string, State>, start?: string): Lexer => {
    const [first] = states.keys();
    if (first === undefined) throw new TypeError('munchlex: there are no states');
    const source = writeSource(states);
    return new Lexer(new Compiled(states, source, grammarOf(source)), start || first);
  };
  return {
    compile: (rules) => lexerOf(readRules(rules)),
    states: (states, start) => lexerOf(readStates(states), start),
    keywords,
    error: Object.freeze({ error: true }),
    fallback: Object.freeze({ fallback: true }),
  };
}
