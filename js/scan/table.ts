// Reads the half of a table that describes the grammar. scanner.wasm reads the other. See docs/table.md.
import { decoder } from '../text/bytes.js';
import { toBytes } from '../text/spelling.js';
import { HEADER_SIZE, KIND_ENTERS, KIND_FIRST, MAX_OPS, VERSION } from './constants.js';

/** Named values, as core/internal/property lists them. */
export type Properties = Record<string, string[] | undefined>;

/** What one instruction of a rule emits. */
export interface Kind {
  /** `''` for text that gives no token. */
  type: string;
  /** TextMate scopes for themes, or `''` for those of the type. */
  scope: string;
  /** Of the rule, in its grammar file. 0 for unmatched text. */
  line: number;
  flags: number;
  /** Modes that the rule pushes, less those that it pops. */
  depth: number;
  properties: Properties;
  unmatched: boolean;
  /** The stack, queue or delimiter had no room. */
  overflow: boolean;
  /** With no text, it only says that the mode has changed, and does not end held or unmatched text. */
  onlyMoves: boolean;
  /** The type of a token is the first character of its text. */
  typeIsText: boolean;
  /** It has some property, so a host cannot pass it over. */
  special: boolean;
  /** What it says of an embedded language, if anything. */
  embedding: Embedding | undefined;
}

/** These come from properties, which are too slow to look up for each record. */
export interface Embedding {
  /** The language that scans the text; `''` is the one last named. */
  language: string | undefined;
  /** The text that stands in for a hole, and the language that it is a hole in. */
  hole: string[] | undefined;
  /** The text names a language. */
  names: boolean;
  /** The embedded language starts afresh after it. */
  restarts: boolean;
}

export interface Description {
  version: number;
  properties: Properties;
  modes: string[];
  kinds: Kind[];
  /** The rest of the table. */
  machine: Uint8Array;
}

export const damaged = (): Error => new Error('munchlex: this table is damaged or cut short');

export const tableBytes = (table: Uint8Array | string): Uint8Array =>
  typeof table === 'string' ? toBytes(table) : table;

function checkVersion(bytes: Uint8Array): void {
  if (bytes[4]! > VERSION)
    throw new Error(
      `munchlex: this table has format ${bytes[4]}, which is newer than format ${VERSION}: upgrade munchlex`,
    );
}

/** Checks a table that has been in a file. One in a module needs only the validation that every table gets. */
export function checkHeader(bytes: Uint8Array): void {
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== 'MLXT')
    throw new Error('munchlex: this is not a munchlex table');
  checkVersion(bytes);
  let sum = 2166136261;
  for (let i = HEADER_SIZE; i < bytes.length; i++) sum = Math.imul(sum ^ bytes[i]!, 16777619);
  if (!bytes[4] || sum !== (bytes[5]! | (bytes[6]! << 8) | (bytes[7]! << 16) | (bytes[8]! << 24)))
    throw damaged();
}

// Objects made from this one inherit no names, and unlike those made from null are quick to read.
const noProperties: Properties = Object.create(Object.create(null));

function embeddingOf({ embed, hole, language, 'embed-start': restarts }: Properties): Embedding | undefined {
  if (!(embed || hole || language || restarts)) return undefined;
  return { language: embed && (embed[0] ?? ''), hole, names: !!language, restarts: !!restarts };
}

export function describe(table: Uint8Array | string): Description {
  const bytes = tableBytes(table);
  checkVersion(bytes);
  const version = bytes[4]!;
  const texts = [''];
  let pos = HEADER_SIZE;

  const number = (): number => {
    if (bytes[pos]! < 128) return bytes[pos++]!;
    for (let n = 0, shift = 0; shift < 28 && pos < bytes.length; shift += 7) {
      const byte = bytes[pos++]!;
      n |= (byte & 127) << shift;
      if (byte < 128) return n;
    }
    throw damaged();
  };
  const signed = (): number => {
    const n = number();
    return (n >> 1) ^ -(n & 1);
  };
  const list = <T>(read: (index: number) => T): T[] => {
    const items: T[] = [];
    for (let count = number(); items.length < count; ) items.push(read(items.length));
    return items;
  };
  const text = (): string => {
    let index = number();
    if (!index) {
      const length = number();
      index = texts.push(decoder.decode(bytes.subarray(pos, pos + length)));
      pos += length;
    }
    if (index > texts.length) throw damaged();
    return texts[index - 1]!;
  };
  const properties = (): Properties => {
    let all = noProperties;
    for (let count = number(); count--; ) {
      const name = text();
      if (all === noProperties) all = Object.create(all);
      all[name] = (all[name] ?? []).concat(list(text));
    }
    return all;
  };
  let line = 0;
  const kind = (index: number): Kind => {
    const type = text();
    const scope = version > 1 ? text() : '';
    line += signed();
    const flags = number();
    const depth = signed();
    const own = properties();
    const special = own !== noProperties;
    return {
      type,
      scope,
      line,
      flags,
      depth,
      properties: own,
      unmatched: !index,
      overflow: index === KIND_FIRST - 1,
      onlyMoves: !!(depth || flags) && !(flags & ~KIND_ENTERS) && !special,
      typeIsText: special && 'type-is-text' in own,
      special,
      embedding: special ? embeddingOf(own) : undefined,
    };
  };

  const end = number() + pos;
  const description = {
    version,
    properties: properties(),
    modes: list(text),
    kinds: list(kind),
    machine: bytes.subarray(end),
  };
  const { kinds } = description;
  if (pos !== end || kinds.length < KIND_FIRST || kinds.some((k) => Math.abs(k.depth) > MAX_OPS))
    throw damaged();
  return description;
}
