// Makes tokens of spans, for users of checkpoints.
import { KIND_VIRTUAL } from '../scan/constants.js';
import type { Token } from '../scan/grammar.js';
import type { Kind } from '../scan/table.js';
import { typeOf } from '../scan/tokens.js';

/** V8 copies a slice shorter than this. A longer one keeps the whole of its parent alive. */
const SHORTEST_SHARED = 13;

/** Copies a slice, so that it does not hold on to the text that it was cut from. */
const detach = (slice: string): string => (slice.length < SHORTEST_SHARED ? slice : ` ${slice}`.slice(1));

/** Returns the token of a span, if it has one. `text` includes any from unput. */
export function tokenOf<Type extends string>(
  kind: Kind,
  text: string,
  start: number,
  end: number,
  line: number,
  col: number,
): Token<Type> | undefined {
  if (!kind.type || !(text || kind.flags & KIND_VIRTUAL)) return undefined;
  return { type: typeOf(kind, text) as Type, text: detach(text), start, end, line, col };
}
