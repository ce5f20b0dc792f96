/** `munchlex/moo-runtime`: what a module from `toModule` of `munchlex/moo` imports. It has no engine. */
import { type Moo, mooWith } from './adapters/moo/interface.js';
import { keyOf } from './adapters/moo/source.js';
import type { Grammar } from './bridge/grammar.js';

/** Makes a moo that knows only the rules which these grammars were compiled from. */
export const withGrammars = (grammars: Readonly<Record<string, Grammar>>): Moo =>
  mooWith((source) => {
    const grammar = grammars[keyOf(source)];
    if (grammar) return grammar;
    const names = [...new Set(source.rules.map(({ name }) => name))].slice(0, 3).join(', ');
    throw new Error(
      `munchlex: these rules (${names}…) were not compiled ahead of time, or have changed since: run toModule again`,
    );
  });
