// The types of moo's interface, under the names that @types/moo gives them.

type Pattern = string | RegExp;

export type TypeMapper = (text: string) => string | undefined;

export interface Rule {
  match?: Pattern | readonly Pattern[] | undefined;
  /** The rule may match a line break. Lines are counted in no other rule. */
  lineBreaks?: boolean | undefined;
  /** Enter a state, keeping the current one on the stack. */
  push?: string | undefined;
  /** 1 returns to the state on top of the stack. */
  pop?: number | boolean | undefined;
  /** Replace the current state. */
  next?: string | undefined;
  /** Where no rule matches, take the rest of the text, and do not throw. */
  error?: boolean | undefined;
  /** Where no rule matches, take the text up to the next match. */
  fallback?: boolean | undefined;
  /** Throw in place of giving the token. */
  shouldThrow?: boolean | undefined;
  // biome-ignore lint/suspicious/noExplicitAny: as in moo, the token's value is called a string whatever this gives
  value?: ((text: string) => any) | undefined;
  /** Gives the token another type than the rule's name. In an array of rules, it is the name. */
  type?: TypeMapper | string | undefined;
}

export interface ErrorRule {
  readonly error: true;
}

export interface FallbackRule {
  readonly fallback: true;
}

/** Rules by name, the strongest first. The key `include` names states whose rules stand at that place. */
export interface Rules {
  [name: string]: Pattern | Rule | readonly (Pattern | Rule)[];
}

export type RuleList = readonly (Rule & { include?: string | readonly string[] })[];

export interface Token {
  type: string;
  value: string;
  text: string;
  toString(): string;
  /** From the start of the text that `reset` was given. */
  offset: number;
  lineBreaks: number;
  /** From 1. */
  line: number;
  col: number;
}

export interface LexerState {
  line: number;
  col: number;
  state: string;
  stack?: string[];
}
