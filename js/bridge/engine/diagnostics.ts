/** An error or a warning about a place in a grammar. */
export interface Diagnostic {
  severity: 'error' | 'warning';
  /** Names the kind of fault, and never changes. docs/errors.md lists the codes. */
  code: string;
  file: string;
  /** From 1. */
  line: number;
  /** From 1, in code points. */
  col: number;
  message: string;
  /** A suggested fix, or `''`. */
  hint: string;
  /** All of the above as the command prints it, with the line and a caret. */
  formatted: string;
}

/** Lists everything that is wrong with a grammar, warnings included. */
export class CompileError extends Error {
  override readonly name = 'CompileError';

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((diagnostic) => diagnostic.formatted).join('\n'));
  }
}
