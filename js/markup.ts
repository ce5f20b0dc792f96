// Lays out the opening tags of a grammar's kinds for scanner.wasm. wasm/scanner/html.wat gives the format.
import { encoder } from './bytes.js';
import type { Program } from './program.js';

/** Gives the attributes of the span for a token type, already escaped, or `''` for no span. */
export type Styler = (type: string) => string;

export interface Markup {
  block: Uint8Array;
  /** The longest opening tag, with its closing one and the NUL that splits lines. */
  longest: number;
  /** How many kinds it covers. A program gains kinds as it embeds languages. */
  kinds: number;
}

const cache = new WeakMap<Styler, WeakMap<Program, Markup>>();

export function markupFor(program: Program, styler: Styler): Markup {
  if (!cache.has(styler)) cache.set(styler, new WeakMap());
  let markup = cache.get(styler)!.get(program);
  if (markup?.kinds !== program.kinds.length) {
    markup = layOut(program, styler);
    cache.get(styler)!.set(program, markup);
  }
  return markup;
}

export const closingTag = encoder.encode('</span>');

function layOut({ kinds }: Program, styler: Styler): Markup {
  const ofType = new Map([['', 0]]);
  const ofAttributes = new Map([['', 0]]);
  const tags: [number, Uint8Array][] = [[0, closingTag]];
  let size = 10 + 2 * kinds.length;
  let longest = 8;
  const offsets = kinds.map(({ type }) => {
    if (!ofType.has(type)) {
      const attributes = styler(type);
      if (!ofAttributes.has(attributes)) {
        const tag = encoder.encode(`</span><span ${attributes}>`);
        ofAttributes.set(attributes, size);
        tags.push([size, tag]);
        size += 2 + tag.length + (tag.length & 1);
        longest = Math.max(longest, tag.length + 1);
      }
      ofType.set(type, ofAttributes.get(attributes)!);
    }
    return ofType.get(type)!;
  });
  if (size > 0xffff) throw new RangeError('munchlex: the classes or styles come to more than 64 KB');
  const words = new Uint16Array(size / 2);
  const block = new Uint8Array(words.buffer);
  words.set(offsets, 5);
  for (const [offset, tag] of tags) {
    words[offset / 2] = tag.length;
    block.set(tag, offset + 2);
  }
  return { block, longest, kinds: kinds.length };
}
