// Puts a grammar's table in the machine, and numbers the kinds of the languages that it embeds after its own.

import { encoder } from './bytes.js';
import {
  ASK_GUEST,
  GUEST_ALL_KINDS,
  GUEST_NEXT,
  PROGRAM_KIND_COUNT,
  PROGRAM_PROPERTIES,
  STOPGAP,
  VERSION,
} from './constants.js';
import { type Grammar, type GrammarOrModule, unwrap } from './grammar.js';
import { movedFrom } from './languages/moved.js';
import { dropMachineIfLarge, type Machine, machineId, sharedMachine } from './machine.js';
import { toBytes } from './spelling.js';

/** Named values, as core/internal/property lists them. */
export type Properties = Record<string, string[] | undefined>;

export const damaged = (): Error => new Error('munchlex: this table is damaged or cut short');

export const tableBytes = (table: Uint8Array | string): Uint8Array =>
  typeof table === 'string' ? toBytes(table) : table;

export function checkVersion(version: number): void {
  if (version > VERSION)
    throw new Error(
      `munchlex: this table has format ${version}, which is newer than format ${VERSION}: upgrade munchlex`,
    );
}

/** Reads a list of strings, as wasm/scanner/description.wat lays it out. */
export function stringsAt(machine: Machine, list: number): string[] {
  const strings: string[] = [];
  while (strings.length < machine.word(list))
    strings.push(machine.stringAt(machine.word(list + 4 + 4 * strings.length)));
  return strings;
}

// Objects made from this one inherit no names, and unlike those made from null are quick to read.
export const noProperties: Properties = Object.create(Object.create(null));

export function propertiesAt(machine: Machine, address: number): Properties {
  const properties: Properties = machine.word(address) ? Object.create(noProperties) : noProperties;
  for (let left = machine.word(address), at = address + 4; left--; at += 8 + 4 * machine.word(at + 4)) {
    const name = machine.stringAt(machine.word(at));
    properties[name] = (properties[name] ?? []).concat(stringsAt(machine, at + 4));
  }
  return properties;
}

/** What a table may take in a machine, for each of its own bytes. */
const UNPACKED = 64;

/** A site may highlight in every language in turn. So each module in the machine adds to its room, up to a bound. */
const [ROOM_PER_MODULE, MOST_ROOM] = [1 << 17, 1 << 24];
let modules = { machine: 0, room: 0 };

/** Each language has two more kinds than its table: see wasm/scanner/description.wat. */
const ADDED_KINDS = 2;

export class Table {
  /** By their first kinds, in rising order: itself, and then the languages that it has embedded. */
  readonly guests = new Map<number, Table>([[0, this]]);

  /** Some text has named a language that was not loaded. */
  hasMissedLanguage = false;

  #names: string[] | undefined;
  #allKinds: number;

  /** The id of the machine that the next three are for. */
  #machine = 0;
  #program = 0;
  #root = 0;
  /** By first kind, as wasm/scanner/embed.wat lays them out. */
  #guestRecords!: Map<number, number>;

  constructor(readonly grammar: Grammar) {
    this.#allKinds = this.#kindCount;
  }

  /** The address of its program in the shared machine. Only the description is sure to have been read. */
  get program(): number {
    if (this.#machine !== machineId) {
      const machine = sharedMachine();
      const { table } = this.grammar;
      const from = machine.allocate(table.length);
      let to = from + table.length;
      if (typeof table !== 'string') machine.bytes.set(table, from);
      else
        to = machine.wasm.unspell(
          from,
          from + encoder.encodeInto(table, machine.bytes.subarray(from, to)).written,
        );
      checkVersion(machine.bytes[from + 4]!);
      this.#program = machine.wasm.describe(from, to - from);
      machine.refresh();
      if (!this.#program) throw damaged();
      this.#machine = machineId;
      this.#root = 0;
      if (modules.machine !== machineId) modules = { machine: machineId, room: 0 };
      if (typeof table === 'string') modules.room = Math.min(modules.room + ROOM_PER_MODULE, MOST_ROOM);
    }
    return this.#program;
  }

  /** The address of its record as the outermost language, ready to run. */
  get root(): number {
    const { program } = this;
    if (!this.#root) {
      const machine = sharedMachine();
      if (!machine.wasm.load(program)) {
        this.#machine = 0;
        throw damaged();
      }
      this.#root = machine.storeWords([program, 0, this.#allKinds, 0, 0]);
      this.#guestRecords = new Map();
    }
    return this.#root;
  }

  get #kindCount(): number {
    const { program } = this;
    return sharedMachine().word(program + PROGRAM_KIND_COUNT) + ADDED_KINDS;
  }

  /** Its name and aliases, in lower case. */
  get names(): string[] {
    if (!this.#names) {
      const { program } = this;
      const machine = sharedMachine();
      const { language = [], aliases = [] } = propertiesAt(
        machine,
        machine.word(program + PROGRAM_PROPERTIES),
      );
      this.#names = [...language, ...aliases].map((name) => name.toLowerCase());
    }
    return this.#names;
  }

  /** Answers ASK_GUEST and ASK_LANGUAGE, for a scan in which this is the outermost language. */
  answer(question: number, firstKind: number, nameAddress: number): number {
    if (question === ASK_GUEST) return this.#guestAt(firstKind);
    const { embeds } = this.guests.get(firstKind)!.grammar;
    const name = sharedMachine().stringAt(nameAddress);
    const grammar = findGrammar(embeds, name);
    const isMissing = !findLoaded(embeds, name);
    this.hasMissedLanguage ||= isMissing;
    return grammar ? this.#guestAt(this.#firstKindOf(tableOf(grammar))) + (isMissing ? STOPGAP : 0) : 0;
  }

  #firstKindOf(language: Table): number {
    for (const [firstKind, guest] of this.guests) if (firstKind && guest === language) return firstKind;
    const firstKind = this.#allKinds;
    if (firstKind + language.#kindCount > 0xffff)
      throw new Error('munchlex: the embedded languages have too many rules');
    this.#allKinds += language.#kindCount;
    this.guests.set(firstKind, language);
    return firstKind;
  }

  #guestAt(firstKind: number): number {
    if (!this.#guestRecords.has(firstKind)) {
      const machine = sharedMachine();
      const root = this.#root;
      const guest = this.guests.get(firstKind)!;
      const program = machine.word(guest.root);
      const address = machine.storeWords([program, firstKind, 0, 0, machine.word(root + GUEST_NEXT)]);
      machine.words[(root + GUEST_NEXT) >> 2] = address;
      machine.words[(root + GUEST_ALL_KINDS) >> 2] = this.#allKinds;
      this.#guestRecords.set(firstKind, address);
    }
    return this.#guestRecords.get(firstKind)!;
  }

  /** Call this after a scan. It may drop the machine. */
  tidy(): void {
    dropMachineIfLarge(UNPACKED * this.grammar.table.length + modules.room);
  }
}

const tables = new WeakMap<Grammar, Table>();

export function tableOf(given: GrammarOrModule): Table {
  const grammar = unwrap(given);
  let table = tables.get(grammar);
  if (!table) {
    if (!grammar?.table) {
      throw new TypeError(
        'munchlex: expected a grammar, as from munchlex/langs/NAME or from await compile(…)',
      );
    }
    table = new Table(grammar);
    tables.set(grammar, table);
  }
  return table;
}

/** Each bundled language's module signs in here, under its name and aliases. It then needs no imports. */
export const REGISTRY = Symbol.for('munchlex.languages');

/** Finds a language among some grammars, and then among the bundled ones that have been imported. */
export function findLoaded(grammars: readonly Grammar[] | undefined, name: string): Grammar | undefined {
  const wanted = name.toLowerCase();
  return (
    grammars?.find((own) => own.name === wanted || tableOf(own).names.includes(wanted)) ??
    (globalThis as Record<symbol, Record<string, Grammar> | undefined>)[REGISTRY]?.[wanted]
  );
}

/** Finds a loaded language, or else the one that had its name before, as `sql` had `mysql`. */
export function findGrammar(grammars: readonly Grammar[] | undefined, name: string): Grammar | undefined {
  const found = findLoaded(grammars, name);
  const former = found ? undefined : movedFrom.get(name.toLowerCase());
  return unwrap(former ? findLoaded(grammars, former)! : found!);
}
