// A table with its description, for the faces that give tokens.
import {
  FLAG_BYTES,
  GUEST_PROGRAM,
  KIND_FIRST,
  PROGRAM_FLAGS,
  TRAIT_EMBEDS,
  TRAIT_OPENS_HOLE,
} from './constants.js';
import { type Description, describe, type Kind } from './description.js';
import type { Grammar, GrammarOrModule } from './grammar.js';
import { type Machine, sharedMachine } from './machine.js';
import { findGrammar, type Table, tableOf } from './table.js';

export class Program {
  readonly grammar: Grammar;
  readonly description: Description;

  /** By the numbers that spans have: its own kinds, then those of the languages that it has embedded. */
  readonly kinds: Kind[] = [];
  /** Where each of those languages starts among them, in rising order. */
  readonly firstKinds: [language: Program, firstKind: number][] = [];
  /** The number of the kind of the text after a stop, which has no type. */
  readonly unscanned: number;
  /** Some of its rules embed a language. */
  readonly embeds: boolean;
  /** Some of the rules of those languages give no token. */
  skips = false;

  constructor(readonly table: Table) {
    this.grammar = table.grammar;
    this.description = describe(table);
    const { kinds } = this.description;
    this.unscanned = kinds.length;
    this.embeds = kinds.some(({ traits }) => traits & (TRAIT_EMBEDS | TRAIT_OPENS_HOLE));
    this.#addKinds(this);
  }

  #addKinds(language: Program): void {
    const { kinds, added } = language.description;
    this.firstKinds.push([language, this.kinds.length]);
    for (const kind of [...kinds, ...added]) this.kinds.push(kind);
    this.skips ||= kinds.slice(KIND_FIRST).some((kind) => !kind.type);
  }

  /** Catches up with the languages that scans have met. */
  addGuests(): void {
    const { guests } = this.table;
    while (this.firstKinds.length < guests.size)
      this.#addKinds(programOf(guests.get(this.kinds.length)!.grammar));
  }

  /** The shared machine, at the start of an input in this language. */
  get machine(): Machine {
    const { root } = this.table;
    const machine = sharedMachine();
    machine.listener = this.table;
    machine.wasm.start(root, 0);
    return machine;
  }

  /** It works on bytes, and so may stop inside a character. */
  get bytes(): boolean {
    const { root } = this.table;
    const machine = sharedMachine();
    return !!(machine.word(machine.word(root + GUEST_PROGRAM) + PROGRAM_FLAGS) & FLAG_BYTES);
  }

  /** Call this after a scan. */
  tidy(): void {
    this.table.tidy();
  }

  /** Finds a language to embed. */
  language(name: string): Program | undefined {
    const grammar = findGrammar(this.grammar.embeds, name);
    return grammar && programOf(grammar);
  }
}

const programs = new WeakMap<Table, Program>();

export function programOf(grammar: GrammarOrModule): Program {
  const table = tableOf(grammar);
  let program = programs.get(table);
  if (!program) {
    program = new Program(table);
    programs.set(table, program);
  }
  return program;
}
