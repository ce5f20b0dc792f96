// Makes objects of what the scanner has read of a table's description. Highlighting needs none of them.
import {
  KIND_DEPTH,
  KIND_FLAGS,
  KIND_LINE,
  KIND_OVERFLOW,
  KIND_PROPERTIES,
  KIND_SCOPE,
  KIND_SIZE,
  KIND_TRAITS,
  KIND_TYPE,
  KIND_UNMATCHED,
  PROGRAM_KIND_COUNT,
  PROGRAM_KINDS,
  PROGRAM_MODE_NAMES,
  PROGRAM_PROPERTIES,
} from './constants.js';
import { sharedMachine } from './machine.js';
import { noProperties, type Properties, propertiesAt, stringsAt, type Table } from './table.js';

/** What one instruction of a rule emits. */
export interface Kind {
  /** `''` for text that gives no token. */
  readonly type: string;
  /** TextMate scopes for themes, or `''` for those of the type. */
  readonly scope: string;
  /** Of the rule, in its grammar file. 0 for unmatched text. */
  readonly line: number;
  readonly flags: number;
  /** Modes that the rule pushes, less those that it pops. */
  readonly depth: number;
  readonly properties: Properties;
  /** As wasm/scanner/description.wat lists them. */
  readonly traits: number;
  readonly unmatched: boolean;
  /** The stack, queue or delimiter had no room. */
  readonly overflow: boolean;
  /** Its span is empty, and marks the place where unput went on feeding itself. */
  readonly idling: boolean;
  /** The type of a token is the first character of its text. */
  readonly typeIsText: boolean;
  /** It has some property, so a host cannot pass it over. */
  readonly special: boolean;
}

export interface Description {
  readonly properties: Properties;
  readonly modes: string[];
  readonly kinds: Kind[];
  /** The two kinds that come after those: of the text after a stop, and for idling. */
  readonly added: Kind[];
}

export function describe({ program }: Table): Description {
  const machine = sharedMachine();
  const count = machine.word(program + PROGRAM_KIND_COUNT);
  const strings = new Map<number, string>();
  const stringAt = (address: number): string => {
    if (!strings.has(address)) strings.set(address, machine.stringAt(address));
    return strings.get(address)!;
  };
  const all = Array.from({ length: count + 2 }, (_, number): Kind => {
    const field = (offset: number) =>
      machine.word(machine.word(program + PROGRAM_KINDS) + number * KIND_SIZE + offset);
    const properties = propertiesAt(machine, field(KIND_PROPERTIES));
    return {
      type: stringAt(field(KIND_TYPE)),
      scope: stringAt(field(KIND_SCOPE)),
      line: field(KIND_LINE),
      flags: field(KIND_FLAGS),
      depth: field(KIND_DEPTH),
      properties,
      traits: field(KIND_TRAITS),
      unmatched: number === KIND_UNMATCHED,
      overflow: number === KIND_OVERFLOW,
      idling: number > count,
      typeIsText: 'type-is-text' in properties,
      special: properties !== noProperties,
    };
  });
  return {
    properties: propertiesAt(machine, machine.word(program + PROGRAM_PROPERTIES)),
    modes: stringsAt(machine, machine.word(program + PROGRAM_MODE_NAMES)),
    kinds: all.slice(0, count),
    added: all.slice(count),
  };
}
