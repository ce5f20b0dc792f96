// What the build reads out of the compiler and the manual: see build/reference.ts.

/** An action or a directive. */
export interface Word {
  label: string;
  example: string;
  needsArguments: boolean;
  /** It is an action that a part of a rule may have. */
  inParts: boolean;
  meaning?: string;
}

/** A row of one of the manual's tables, as HTML. */
export interface Row {
  forms: string;
  meaning: string;
}

export interface Topic {
  title: string;
  /** Of its section in the manual. */
  address: string;
  rows: Row[];
}

export interface Vocabulary {
  topics: Topic[];
  actions: Word[];
  directives: Word[];
  /** The standard token types. */
  types: string[];
}
