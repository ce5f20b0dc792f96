/** `munchlex/moo`: moo's interface, with moo's meaning. Importing it loads the engine, so that compiling need not wait. */

import { moduleOf, mooOn } from './adapters/moo/compiler.js';
import type { Moo } from './adapters/moo/interface.js';
import type { Lexer } from './adapters/moo/lexer.js';
import type * as types from './adapters/moo/types.js';
import { Engine } from './bridge/engine/engine.js';
import { engineModule } from './bridge/engine/engine-module.js';

export type {
  ErrorRule,
  FallbackRule,
  LexerState,
  Rule,
  Rules,
  Token,
  TypeMapper,
} from './adapters/moo/types.js';
export type { Lexer };

const engine = new Engine(engineModule);
await engine.prepare();

const moo: Moo = mooOn(engine);

// For programs that write `moo.Token`.
declare namespace moo {
  export type ErrorRule = types.ErrorRule;
  export type FallbackRule = types.FallbackRule;
  export type Lexer = ReturnType<Moo['compile']>;
  export type LexerState = types.LexerState;
  export type Rule = types.Rule;
  export type Rules = types.Rules;
  export type Token = types.Token;
  export type TypeMapper = types.TypeMapper;
}

export default moo;
export const { compile, states, keywords, error, fallback } = moo;

/** Writes an ES module to import in place of this one. It can compile the rules of these lexers alone, and needs no engine. */
export function toModule(...lexers: Lexer[]): { module: string; declarations: string } {
  return moduleOf(engine, lexers);
}
