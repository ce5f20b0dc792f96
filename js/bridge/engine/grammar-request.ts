// Sends a grammar to the engine, with the grammars that it extends.

import {
  DEFAULT_DFA_STATES,
  DEFAULT_EXPANSION,
  DEFAULT_GRAMMAR_BYTES,
  DEFAULT_NFA_STATES,
} from '../constants.js';
import { findLanguage } from '../languages/find.js';
import { CompileError, type Diagnostic } from './diagnostics.js';
import { type Engine, type Fields, USUAL_MEMORY } from './engine.js';
import { OutOfMemory } from './wasi.js';

/** Bounds on what a grammar may ask for. docs/limits.md gives the defaults. */
export interface Limits {
  grammarBytes?: number;
  nesting?: number;
  repetition?: number;
  expansion?: number;
  nfaStates?: number;
  dfaStates?: number;
  stackDepth?: number;
  /** Bytes of the engine's memory. */
  memory?: number;
}

export interface ReadOptions {
  /** By default the ending of `filename` decides, and else it is `munch`. */
  syntax?: 'munch' | 'flex' | 'javacc' | 'metacomp' | 'textmate';
  /** Shown in diagnostics. */
  filename?: string;
  limits?: Limits;
  /** Guesses what the C or Java of a rule does, with a warning, where the rule would else stop the scan. */
  keepGoing?: boolean;
  /**
   * Gives the grammar that the file `from` extends or uses as `name`. Bundled languages need no help.
   * An error that it throws becomes a diagnostic at that line.
   */
  resolve?(name: string, from: string): Resolved | undefined | Promise<Resolved | undefined>;
}

export interface Resolved {
  filename: string;
  source: string | Uint8Array;
}

interface Answer {
  diagnostics?: Diagnostic[];
  /** An import that the request did not have. */
  missing?: { name: string; from: string };
}

/** Runs an operation that reads a grammar. It rejects with a CompileError if the grammar has errors. */
export async function callWithGrammar<Result>(
  engine: Engine,
  operation: string,
  source: string | Uint8Array,
  options: Omit<ReadOptions, 'syntax'> & { syntax?: string },
  extra: Fields = {},
): Promise<[Result & Answer, Uint8Array]> {
  const fields: Fields = { ...extra, source, syntax: options.syntax, filename: options.filename };
  if (options.keepGoing) fields.keepGoing = 'true';
  const { memory = defaultMemory(options.limits ?? {}), ...limits } = options.limits ?? {};
  if (!(memory > 0)) throw new Error(`munchlex: cannot set the limit memory to ${memory}`);
  for (const [name, value] of Object.entries(limits)) fields[`limit ${name}`] = value?.toString();
  for (;;) {
    const [result, bytes] = await engine.call<Result & Answer>(operation, fields, memory).catch((error) => {
      throw error instanceof OutOfMemory ? tooMuchMemory(options.filename ?? 'grammar', memory) : error;
    });
    if (!result.missing) {
      if (result.diagnostics?.some((diagnostic) => diagnostic.severity === 'error'))
        throw new CompileError(result.diagnostics);
      return [result, bytes];
    }
    const { name, from } = result.missing;
    const key = `${from}\0${name}`;
    try {
      const base = await resolve(name, from, options);
      if (base?.source === undefined) throw new Error('there is no such grammar');
      fields[`filename ${key}`] = base.filename;
      fields[`source ${key}`] = base.source;
    } catch (error) {
      fields[`refusal ${key}`] = error instanceof Error ? error.message : String(error);
    }
  }
}

/** Whoever raises a limit on size means to spend more. */
function defaultMemory({ grammarBytes = 0, expansion = 0, nfaStates = 0, dfaStates = 0 }: Limits): number {
  const isRaised =
    grammarBytes > DEFAULT_GRAMMAR_BYTES ||
    expansion > DEFAULT_EXPANSION ||
    nfaStates > DEFAULT_NFA_STATES ||
    dfaStates > DEFAULT_DFA_STATES;
  return isRaised ? Infinity : USUAL_MEMORY;
}

function tooMuchMemory(file: string, memory: number): CompileError {
  const message = `the grammar needs too much memory to compile (the memory limit is ${memory})`;
  const hint = 'split it, or raise the limit';
  const formatted = `${file}:1:1: error: ${message}\n    hint: ${hint}`;
  return new CompileError([
    { severity: 'error', code: 'over_limit', file, line: 1, col: 1, message, hint, formatted },
  ]);
}

async function resolve(
  name: string,
  from: string,
  options: Pick<ReadOptions, 'resolve'>,
): Promise<Resolved | undefined> {
  const bundled = findLanguage(name);
  if (bundled?.name === name) return { filename: `${name}.munch`, source: await bundled.source() };
  return options.resolve?.(name, from);
}
