// Compiles the grammars that come with requests. It is handed the compiler, so that other Workers do without.

import { encoder } from '../../bridge/bytes.js';
import type { CompiledGrammar, CompileOptions } from '../../bridge/engine/compile.js';
import type { CompileError } from '../../bridge/engine/diagnostics.js';
import type { Limits } from '../../bridge/engine/grammar-request.js';
import type { Grammar } from '../../bridge/grammar.js';
import { programOf } from '../../bridge/program.js';
import { badRequest, Refusal } from './refusal.js';

export type Compile = (source: string, options: CompileOptions) => Promise<CompiledGrammar>;

/** core/httpapi has the same. */
const tightLimits: Limits = {
  grammarBytes: 32 << 10,
  nesting: 100,
  repetition: 1000,
  expansion: 50_000,
  nfaStates: 50_000,
  dfaStates: 5000,
  stackDepth: 10_000,
};

/** Each token repeats its type in the answer. */
const LONGEST_TYPE = 100;

const syntaxes = ['munch', 'flex', 'javacc', 'metacomp'];

function readFields(body: string): { grammar: string; text: string; syntax: string } {
  let fields: Record<string, unknown> | null = null;
  try {
    fields = JSON.parse(body);
  } catch {
    // The message below says what is wanted.
  }
  const [grammar, text, syntax] = [fields?.grammar, fields?.text, fields?.syntax ?? 'munch'];
  if (typeof grammar !== 'string' || typeof text !== 'string' || typeof syntax !== 'string')
    throw badRequest('with no lang, the body must be a JSON object with the strings "grammar" and "text"');
  if (!syntaxes.includes(syntax))
    throw badRequest(`no syntax is called ${syntax.toWellFormed()}: use one of ${syntaxes.join(', ')}`);
  return { grammar, text: text.toWellFormed(), syntax };
}

export class PostedGrammars {
  /** By syntax and whole source, so that no two can be confused. The least recently used comes first. */
  private readonly cache = new Map<string, Grammar>();
  private readonly limits: Limits;

  constructor(
    private readonly compile: Compile,
    limits: Limits = {},
    private readonly cacheSize: number,
  ) {
    const given = Object.entries(limits).filter(([, value]) => value > 0);
    this.limits = { ...tightLimits, ...Object.fromEntries(given) };
  }

  async read(body: string): Promise<{ grammar: Grammar; text: string }> {
    const { grammar: source, text, syntax } = readFields(body);
    const key = `${syntax}\n${source}`;
    const grammar = this.cache.get(key) ?? (await this.build(source, syntax as CompileOptions['syntax']));
    this.cache.delete(key);
    this.cache.set(key, grammar);
    if (this.cache.size > this.cacheSize) this.cache.delete(this.cache.keys().next().value!);
    return { grammar, text };
  }

  private async build(source: string, syntax: CompileOptions['syntax']): Promise<Grammar> {
    const options = { syntax, filename: 'grammar', limits: this.limits };
    const { warnings, ...grammar } = await this.compile(source, options).catch((error: CompileError) => {
      throw error.diagnostics
        ? new Refusal(400, 'bad_grammar', 'the grammar has errors', error.diagnostics)
        : error;
    });
    const slow = warnings.filter(({ code }) => code === 'slow_scan');
    if (slow.length > 0)
      throw new Refusal(400, 'bad_grammar', 'the grammar could make a scan too slow', slow);
    if (programOf(grammar).kinds.some(({ type }) => encoder.encode(type).length > LONGEST_TYPE))
      throw badRequest(`the grammar has a token type of more than ${LONGEST_TYPE} bytes`);
    return grammar;
  }
}
