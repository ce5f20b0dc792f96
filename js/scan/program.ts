// What the bridge keeps for each grammar that has been used.
import { FLAG_BYTES, KIND_FIRST, KIND_MORE, OP_HOLD, OP_STOP, OP_YIELD, REPORT_CODES } from './constants.js';
import { type Grammar, unwrap } from './grammar.js';
import { Machine } from './machine.js';
import { type Description, describe, type Kind } from './table.js';

/** Each instance of WebAssembly reserves gigabytes of addresses, so browsers allow only about a hundred. */
const MOST_MACHINES = 48;

/** A machine that one input has grown by more bytes than this is dropped, since its memory cannot shrink. */
const MOST_GROWTH = 8 << 20;

const programs = new WeakMap<Grammar, Program>();

/** Those that have a machine, the oldest first. */
const running = new Set<Program>();

export class Program {
  readonly description: Description;

  /** Its own kinds, then the two below, then those of the languages that it has embedded. */
  readonly kinds: Kind[];
  /** The kinds of the text after a stop, and of the empty record that says that unput went on feeding itself. */
  readonly unscanned: number;
  readonly idling: number;

  /** Some of its rules embed a language, or unput text. */
  readonly embeds: boolean;
  readonly unputs: boolean;
  /** Some of its rules give no token. */
  readonly skips: boolean;
  /** It works on bytes, and so may stop inside a character. */
  readonly bytes: boolean;

  /** Some of its kinds, or those of a language that it has embedded, hold text for the next token. */
  holds: boolean;

  /** Where the kinds of each language start, in rising order. */
  readonly firstKinds = new Map<Program, number>();
  #current: Machine | undefined;

  constructor(readonly grammar: Grammar) {
    this.description = describe(grammar.table);
    const { kinds, machine } = this.description;
    this.unscanned = kinds.length;
    this.idling = kinds.length + 1;
    const silent = { ...kinds[0]!, type: '', scope: '', unmatched: false };
    this.kinds = [...kinds, silent, { ...silent }];
    this.firstKinds.set(this, 0);
    this.embeds = kinds.some((kind) => kind.properties.embed);
    this.unputs = kinds.some((kind) => kind.properties.unput);
    this.holds = kinds.some((kind) => kind.flags & KIND_MORE);
    this.skips = kinds.slice(KIND_FIRST).some((kind) => !kind.type);
    this.bytes = (machine[0]! & FLAG_BYTES) !== 0;
  }

  get machine(): Machine {
    if (!this.#current) {
      this.#current = new Machine(this.description);
      running.add(this);
      if (running.size > MOST_MACHINES) running.values().next().value!.#dropMachine();
    }
    return this.#current;
  }

  /** The machine's own records are all that a host needs: no rule embeds, holds, unputs, stops or splits a character. */
  get coversAll(): boolean {
    const needsHost = (1 << OP_HOLD) | (1 << OP_STOP) | (1 << OP_YIELD);
    return !(this.machine.report(REPORT_CODES) & needsHost || this.bytes || this.embeds);
  }

  /** Call this after a scan. */
  tidy(): void {
    if (this.#current && this.#current.bytes.length - this.#current.input > MOST_GROWTH) this.#dropMachine();
  }

  #dropMachine(): void {
    this.#current = undefined;
    running.delete(this);
  }

  /** Returns where the kinds of an embedded language start among this program's. */
  firstKindOf(language: Program): number {
    let first = this.firstKinds.get(language);
    if (first === undefined) {
      first = this.kinds.length;
      if (first + language.unscanned > 0xffff)
        throw new Error('munchlex: the embedded languages have too many rules');
      for (const kind of language.description.kinds) this.kinds.push(kind);
      this.firstKinds.set(language, first);
      this.holds ||= language.holds;
    }
    return first;
  }

  /** Finds a language to embed. */
  language(name: string): Program | undefined {
    return findProgram(this.grammar.embeds, name);
  }
}

/** Finds a language among some grammars, and then among the bundled ones that have been imported. */
export function findProgram(grammars: readonly Grammar[] | undefined, name: string): Program | undefined {
  const wanted = name.toLowerCase();
  const own = grammars?.find((grammar) => {
    const { language = [], aliases = [] } = programOf(grammar).description.properties;
    return [...language, ...aliases].some((known) => known.toLowerCase() === wanted);
  });
  const grammar = own ?? importedLanguage(wanted);
  return grammar && programOf(grammar);
}

/** Each bundled language's module signs in here, under its name and aliases. It then needs no imports. */
const importedLanguage = (name: string): Grammar | undefined =>
  (globalThis as Record<symbol, Record<string, Grammar> | undefined>)[Symbol.for('munchlex.languages')]?.[
    name
  ];

export function programOf(given: Grammar): Program {
  const grammar = unwrap(given);
  let program = programs.get(grammar);
  if (!program) {
    if (!grammar?.table) {
      throw new TypeError(
        'munchlex: expected a grammar, as from munchlex/langs/NAME or from await compile(…)',
      );
    }
    program = new Program(grammar);
    programs.set(grammar, program);
  }
  return program;
}
