// Lays out the opening tags of a grammar's kinds for scanner.wasm. wasm/scanner/html.wat gives the format.

import type { Program } from '../scan/program.js';
import { encoder } from '../text/bytes.js';

/** Gives the attributes of the span for a token type and scope, already escaped, or `''` for no span. */
export type Styler = (type: string, scope: string) => string;

/**
 * The block; the longest tag, with the NUL that splits lines; and how many kinds it covers,
 * since a program gains kinds as it embeds languages.
 */
export type Markup = [block: Uint8Array, longest: number, kinds: number];

const cache = new WeakMap<Styler, WeakMap<Program, Markup>>();

export function markupFor(program: Program, styler: Styler): Markup {
  if (!cache.has(styler)) cache.set(styler, new WeakMap());
  const known = cache.get(styler)!;
  if (known.get(program)?.[2] !== program.kinds.length) known.set(program, layOut(program, styler));
  return known.get(program)!;
}

export const closingTag = encoder.encode('</span>');

function layOut({ kinds }: Program, styler: Styler): Markup {
  const words = new Uint16Array(1 << 15);
  const block = new Uint8Array(words.buffer);
  const offsets = new Map([['', 0]]);
  const attributesOf = new Map([['', '']]);
  let size = 10 + 2 * kinds.length;
  let longest = 0;
  const put = (offset: number, tag: Uint8Array): number => {
    if (offset + 2 + tag.length > 0xffff)
      throw new RangeError('munchlex: the classes or styles come to more than 64 KB');
    words[offset / 2] = tag.length;
    block.set(tag, offset + 2);
    longest = Math.max(longest, tag.length + 1);
    return (offset + tag.length + 3) & ~1;
  };
  put(0, closingTag);
  kinds.forEach(({ type, scope }, i) => {
    const key = type && `${type} ${scope}`;
    const attributes = attributesOf.get(key) ?? styler(type, scope);
    attributesOf.set(key, attributes);
    if (!offsets.has(attributes)) {
      offsets.set(attributes, size);
      size = put(size, encoder.encode(`</span><span ${attributes}>`));
    }
    words[5 + i] = offsets.get(attributes)!;
  });
  return [block.slice(0, size), longest, kinds.length];
}
