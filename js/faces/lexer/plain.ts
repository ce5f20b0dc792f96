// The pull lexer's short way, for the many matches that need nothing but a token.

import { KIND_ENTERS } from '../../bridge/constants.js';
import type { Kind } from '../../bridge/description.js';
import type { Program } from '../../bridge/program.js';
import type { ErrorFinder } from '../errors/finder.js';
import type { State } from './state.js';
import { codeOf, type InputSource, LexerToken } from './token.js';

interface PlainKind {
  readonly kind: Kind;
  readonly type: string;
  readonly skips: boolean;
  readonly code: number;
  readonly changesMode: boolean;
}

/** By the number of the kind. Those that need more than a token have undefined. */
export type PlainKinds = readonly (PlainKind | undefined)[];

const known = new WeakMap<Program, PlainKinds>();

function asPlain(kind: Kind): PlainKind | undefined {
  const { type, unmatched, flags, depth, properties } = kind;
  if (unmatched || flags & ~KIND_ENTERS || Object.keys(properties).some((name) => name !== 'code'))
    return undefined;
  // Engines keep one copy of each property name, so a parser compares this one with its own at a glance.
  const [name] = Object.keys({ [type]: true });
  return { kind, type: name!, skips: !type, code: codeOf(type, kind), changesMode: !!(depth || flags) };
}

export function plainKinds(program: Program, hasAction?: (kind: Kind) => boolean): PlainKinds {
  const all = known.get(program) ?? program.description.kinds.map(asPlain);
  known.set(program, all);
  return hasAction ? all.map((plain) => (plain && !hasAction(plain.kind) ? plain : undefined)) : all;
}

/** Takes plain matches until one gives a token. It returns undefined at the first that is not plain. */
export function takePlain(
  state: State,
  kinds: PlainKinds,
  errors: ErrorFinder<InputSource>,
): LexerToken | undefined {
  const { matches, cursor } = state;
  const { source, lines } = cursor;
  for (;;) {
    if (matches.index === matches.batch.to) matches.fill();
    const { index } = matches;
    const { entries } = matches.batch;
    const tag = entries[index]!;
    const plain = tag < kinds.length ? kinds[tag] : undefined;
    const { start } = cursor;
    const end = entries[index + 1]!;
    if (plain === undefined || end === start) return undefined;
    if (plain.changesMode) errors.track(plain.kind, cursor.spot);
    const { line } = lines;
    const col = start - lines.lineStart + 1;
    lines.seek(end);
    matches.index = index + 2;
    cursor.pos = cursor.start = end;
    cursor.before = '';
    state.previous = plain.skips ? 0 : end - start;
    if (plain.skips) continue;
    // Half of all tokens are one character, and an engine has those ready made.
    const text = end === start + 1 ? source.text.charAt(start) : source.text.slice(start, end);
    const token = new LexerToken(plain.type, plain.code, text, source, start, end - start, line, col);
    token.lineBreaks = lines.line - line;
    return token;
  }
}
