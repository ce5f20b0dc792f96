/**
 * Compiled rules. A grammar is plain data: it needs no set-up call, and survives `postMessage`.
 * Get one from `munchlex/langs/*`, from `compile()`, from `load()` or from `munchlex build`.
 */
export interface Grammar<Type extends string = string> {
  /** From the grammar's `language` line, or `''`. */
  readonly name: string;
  /** The table: its bytes, or a string that spells them. */
  readonly table: Uint8Array | string;
  /** Languages that it may embed. */
  readonly embeds?: readonly Grammar[];
  /** Never set. It carries the token types for TypeScript. */
  readonly tokenType?: Type;
}

/** A grammar, or its module, which is what `require()` and `import()` give. */
export type GrammarOrModule<Type extends string = string> =
  Grammar<Type> | { readonly default: Grammar<Type> };

export const unwrap = (grammar: GrammarOrModule): Grammar =>
  (grammar as { default?: Grammar })?.default ?? (grammar as Grammar);

/** A piece of the input with a type. Text that no rule matches has the type `error`. */
export interface Token<Type extends string = string> {
  type: Type;
  text: string;
  /** In UTF-16 units. */
  start: number;
  /** Just after the token. */
  end: number;
  /** From 1. LF, CRLF and CR each end a line. */
  line: number;
  /** From 1, in UTF-16 units. */
  col: number;
}

/** Unmatched text, text that a rule calls an error, or a value that is out of range. */
export interface LexicalError {
  /** Says what sort of error it is, and stays the same when a message is reworded. */
  code: 'unexpected_text' | 'unclosed' | 'bad_value' | 'too_deep' | 'reported' | 'too_many_errors';
  message: string;
  start: number;
  end: number;
  line: number;
  col: number;
}
