// What the bridge keeps for each grammar that has been used.
import { movedFrom } from '../languages/moved.js';
import {
  FLAG_BYTES,
  KIND_ENTERS,
  KIND_FIRST,
  KIND_MORE,
  OP_HOLD,
  OP_STOP,
  OP_YIELD,
  PROGRAM_CODES,
} from './constants.js';
import { type Grammar, type GrammarOrModule, unwrap } from './grammar.js';
import { dropMachineIfLarge, type Machine, type Stored, sharedMachine } from './machine.js';
import { type Description, damaged, describe, type Kind } from './table.js';

/** What a table may take in a machine, for each of its own bytes. */
const UNPACKED = 64;

const programs = new WeakMap<Grammar, Program>();

export class Program {
  readonly description: Description;
  /** Its name and aliases, in lower case. */
  readonly names: string[];

  /** Its own kinds, then the two below, then those of the languages that it has embedded. */
  readonly kinds: Kind[];
  /** The kinds of the text after a stop, and of the empty record that says that unput went on feeding itself. */
  readonly unscanned: number;
  readonly idling: number;

  /** Some of its rules embed a language, or unput text. */
  readonly embeds: boolean;
  readonly unputs: boolean;
  /** Some of its rules open a hole in the embedded language. */
  readonly hasHoles: boolean;
  /** Some of its rules give no token. */
  readonly skips: boolean;
  /** It works on bytes, and so may stop inside a character. */
  readonly bytes: boolean;

  /** Some of its kinds, or those of a language that it has embedded, hold text for the next token. */
  holds: boolean;

  /** Where the kinds of each language start, in rising order. */
  readonly firstKinds = new Map<Program, number>();
  #loaded: Stored | undefined;
  #tentative: Program | undefined;

  constructor(readonly grammar: Grammar) {
    this.description = describe(grammar.table);
    const { kinds, machine, properties } = this.description;
    this.names = [...(properties.language ?? []), ...(properties.aliases ?? [])].map((name) =>
      name.toLowerCase(),
    );
    this.unscanned = kinds.length;
    this.idling = kinds.length + 1;
    const silent = { ...kinds[0]!, type: '', scope: '', unmatched: false };
    this.kinds = [...kinds, silent, { ...silent }];
    this.firstKinds.set(this, 0);
    const special = kinds.filter((kind) => kind.special);
    this.hasHoles = special.some((kind) => kind.properties.hole);
    this.embeds = this.hasHoles || special.some((kind) => kind.properties.embed);
    this.unputs = special.some((kind) => kind.properties.unput);
    this.holds = kinds.some((kind) => kind.flags & KIND_MORE);
    this.skips = kinds.slice(KIND_FIRST).some((kind) => !kind.type);
    this.bytes = (machine[0]! & FLAG_BYTES) !== 0;
  }

  /** The shared machine, set to run this program until another's is asked for. */
  get machine(): Machine {
    const machine = sharedMachine();
    if (this.#loaded?.machine !== machine.id) this.#loaded = this.#load(machine);
    if (machine.program !== this.#loaded.address) {
      machine.program = this.#loaded.address;
      machine.generation++;
      machine.wasm.use(machine.program);
      machine.refresh();
    }
    return machine;
  }

  #load(machine: Machine): Stored {
    const { machine: table, kinds, version } = this.description;
    const { wasm } = machine;
    machine.program = 0;
    const address = wasm.load(
      machine.put(wasm.allocate(table.length), table),
      table.length,
      kinds.length,
      version,
    );
    if (address) return { machine: machine.id, address };
    this.tidy();
    throw damaged();
  }

  /** The machine's own records are all that a host needs: no rule embeds, holds, unputs, stops or splits a character. */
  get coversAll(): boolean {
    const { machine } = this;
    const needsHost = (1 << OP_HOLD) | (1 << OP_STOP) | (1 << OP_YIELD);
    return !(machine.report(machine.program + PROGRAM_CODES) & needsHost || this.bytes || this.embeds);
  }

  /** The same language, for records that were cut short at a hole. They keep their types, and are never errors. */
  get tentative(): Program {
    if (!this.#tentative) {
      this.#tentative = new Program(this.grammar);
      const { properties } = this.kinds[this.unscanned]!;
      for (const kind of this.#tentative.kinds)
        Object.assign(kind, { properties, depth: 0, flags: kind.flags & ~KIND_ENTERS, unmatched: false });
    }
    return this.#tentative;
  }

  /** Call this after a scan. */
  tidy(): void {
    dropMachineIfLarge(UNPACKED * this.description.machine.length);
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
export function findLoaded(grammars: readonly Grammar[] | undefined, name: string): Grammar | undefined {
  const wanted = name.toLowerCase();
  return grammars?.find((own) => programOf(own).names.includes(wanted)) ?? importedLanguage(wanted);
}

/** Finds a loaded language, or else the one that had its name before, as `sql` had `mysql`. */
export function findProgram(grammars: readonly Grammar[] | undefined, name: string): Program | undefined {
  const former = movedFrom.get(name.toLowerCase());
  const grammar = findLoaded(grammars, name) ?? (former && findLoaded(grammars, former));
  return grammar ? programOf(grammar) : undefined;
}

/** Each bundled language's module signs in here, under its name and aliases. It then needs no imports. */
const REGISTRY = Symbol.for('munchlex.languages');

const importedLanguage = (name: string): Grammar | undefined =>
  (globalThis as Record<symbol, Record<string, Grammar> | undefined>)[REGISTRY]?.[name];

export function programOf(given: GrammarOrModule): Program {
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
