// Lists a grammar's keywords and built-in names by walking its table, so that it does not matter how they were written.

import { decoder, encoder } from '../../../bridge/bytes.js';
import type { Kind } from '../../../bridge/description.js';
import type { Machine } from '../../../bridge/machine.js';
import type { Dialect } from './dialect.js';
import type { Roles } from './roles.js';

export interface Keyword {
  readonly word: string;
  /** It is a keyword in capitals too. */
  readonly caseless: boolean;
  /** Of its token, in lower case. */
  readonly type: string;
}

/** This many characters that lead to one state are a class, such as `[a-z]`, and spell nothing. */
const SMALLEST_CLASS = 8;

/** Bounds on the walk, for grammars whose small classes multiply. */
const LONGEST_WORD = 64;
const MOST_PATHS = 100_000;
const MOST_STATES_AHEAD = 200;

const allBytes = Array.from({ length: 256 }, (_, byte) => byte);
const bytesOf = (pattern: RegExp): number[] =>
  allBytes.filter((byte) => pattern.test(String.fromCharCode(byte)));
const wordBytes = bytesOf(/[\w\x80-\xff]/);
const otherBytes = bytesOf(/[\t\n -~](?<!\w)/);
const [AT, HYPHEN, SMALL_Q, CAPITAL_Q] = Array.from('@-qQ', (char) => char.charCodeAt(0)) as [
  number,
  number,
  number,
  number,
];
const isCapital = (byte: number): boolean => byte >= 65 && byte <= 90;
const TO_SMALL = 32;

/** The ways on from a state by the characters of words. */
interface Edges {
  readonly spelled: [byte: number, to: number][];
  readonly classes: number[];
}

export function findKeywords(dialect: Dialect, roles: Roles): Keyword[] {
  const keywords = new Walk(dialect, roles).keywords();
  dialect.program.tidy();
  return keywords;
}

class Walk {
  private readonly wasm: Machine['wasm'];
  private readonly edges = new Map<number, Edges>();
  private readonly kindsAhead = new Map<number, number[]>();
  private readonly verdicts = new Map<number, Kind | undefined>();
  /** The kinds that patterns with a class give: names, numbers and the like. */
  private readonly general = new Set<number>();
  private readonly found = new Map<string, Keyword>();
  private paths = 0;

  constructor(
    private readonly dialect: Dialect,
    private readonly roles: Roles,
  ) {
    this.wasm = dialect.program.machine.wasm;
  }

  keywords(): Keyword[] {
    const starts = new Set<number>();
    for (let mode = 0; this.wasm.startOf(mode, 0) >= 0; mode++)
      starts.add(this.wasm.startOf(mode, 0)).add(this.wasm.startOf(mode, 1));
    starts.delete(0);
    const { kinds } = this.dialect.program.description;
    if (kinds.some((kind) => this.isOwnCode(kind))) this.findGeneral(starts);
    for (const start of starts) this.spell(start, [], [start]);
    return [...this.found.values()].sort((a, b) => (a.word < b.word ? -1 : 1));
  }

  private isOwnCode(kind: Kind): boolean {
    const { type, category } = this.roles.of(kind, this.dialect);
    return !type && category === 'code' && !kind.properties.error;
  }

  private findGeneral(starts: ReadonlySet<number>): void {
    const spelled = new Set(starts);
    const classed = new Set<number>();
    for (const state of spelled) {
      for (const [, to] of this.edgesOf(state).spelled) spelled.add(to);
      for (const to of this.edgesOf(state).classes) classed.add(to);
    }
    for (const state of classed) {
      for (const kind of this.kindsAt(state)) this.general.add(kind);
      for (const byte of wordBytes) classed.add(this.wasm.follow(state, byte));
    }
  }

  /** `states` are those that `bytes` have led through, from the start of a mode. */
  private spell(state: number, bytes: number[], states: number[]): void {
    if (bytes.length > LONGEST_WORD || ++this.paths > MOST_PATHS || this.isOtherCase(bytes, states)) return;
    const kind = bytes.length > 1 && this.keywordAt(state);
    if (kind) this.add(bytes, states, kind);
    const joiner = bytes.length ? HYPHEN : AT;
    for (const [byte, to] of [
      ...this.edgesOf(state).spelled,
      [joiner, this.wasm.follow(state, joiner)] as const,
    ])
      if (to && !states.includes(to)) this.spell(to, [...bytes, byte], [...states, to]);
  }

  /** Says whether the last character, which is not ASCII, is only another case of one that leads the same way. */
  private isOtherCase(bytes: readonly number[], states: readonly number[]): boolean {
    const start = bytes.findLastIndex((byte) => byte >= 0xc0 || byte < 0x80);
    if (start < 0 || start === bytes.length - 1) return false;
    const char = decoder.decode(Uint8Array.from(bytes.slice(start)));
    const small = char.toUpperCase().toLowerCase();
    const follow = (state: number, byte: number): number => this.wasm.follow(state, byte);
    return small !== char && encoder.encode(small).reduce(follow, states[start]!) === states.at(-1);
  }

  private add(bytes: readonly number[], states: readonly number[], { type }: Kind): void {
    const word = decoder.decode(Uint8Array.from(bytes));
    if (!/^@?[\p{L}_][\p{L}\p{N}_-]*[\p{L}\p{N}_]$/u.test(word)) return;
    const inCapitals = (byte: number, i: number): boolean =>
      !isCapital(byte - TO_SMALL) || this.wasm.follow(states[i]!, byte - TO_SMALL) === states[i + 1];
    this.found.set(word, { word, caseless: bytes.every(inCapitals), type: type.toLowerCase() });
  }

  private keywordAt(state: number): Kind | undefined {
    if (!this.verdicts.has(state)) {
      const { kinds } = this.dialect.program.description;
      // A rule such as `[A-Z]+ -> keyword` also takes the word with any letter after it.
      const takesAny = (kind: number): boolean =>
        [SMALL_Q, CAPITAL_Q].some((letter) => {
          const longer = this.wasm.follow(this.wasm.follow(state, letter), letter);
          return this.kindsAt(longer).includes(kind);
        });
      const isKeyword = (kind: number): boolean =>
        /^keyword($|\.)|\.builtin$/i.test(kinds[kind]!.type)
          ? !takesAny(kind)
          : this.isOwnCode(kinds[kind]!) && !this.general.has(kind);
      this.verdicts.set(state, kinds[this.kindsAt(state).find(isKeyword) ?? -1]);
    }
    return this.verdicts.get(state);
  }

  /** The kinds that a word which ends in a state can have, given the right text after it. */
  private kindsAt(state: number): number[] {
    if (!state) return [];
    const after = new Set(
      otherBytes.filter((byte) => byte !== HYPHEN).map((byte) => this.wasm.follow(state, byte)),
    );
    after.delete(0);
    return [this.wasm.kindOf(state), ...[...after].flatMap((each) => this.kindsFrom(each))].filter(Boolean);
  }

  private kindsFrom(first: number): number[] {
    if (!this.kindsAhead.has(first)) {
      const states = new Set([first]);
      for (const state of states) {
        if (states.size > MOST_STATES_AHEAD) break;
        for (let byte = 9; byte < 127; byte++) states.add(this.wasm.follow(state, byte) || first);
      }
      this.kindsAhead.set(first, [...new Set(Array.from(states, this.wasm.kindOf))]);
    }
    return this.kindsAhead.get(first)!;
  }

  private edgesOf(state: number): Edges {
    let edges = this.edges.get(state);
    if (!edges) {
      const byTarget = new Map<number, number[]>();
      for (const byte of wordBytes) {
        const to = this.wasm.follow(state, byte);
        // Where case is ignored, the small letter stands for both.
        if (!to || (isCapital(byte) && this.wasm.follow(state, byte + TO_SMALL) === to)) continue;
        if (!byTarget.has(to)) byTarget.set(to, []);
        byTarget.get(to)!.push(byte);
      }
      edges = { spelled: [], classes: [] };
      for (const [to, bytes] of byTarget) {
        if (bytes.length >= SMALLEST_CLASS || to === state) edges.classes.push(to);
        else for (const byte of bytes) edges.spelled.push([byte, to]);
      }
      this.edges.set(state, edges);
    }
    return edges;
  }
}
