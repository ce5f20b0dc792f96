// Stores tags and layouts in the machine, as wasm/scanner/html.wat lays them out.
import { NO_SPAN, TEXT_BYTES } from '../scan/constants.js';
import type { Machine, Stored } from '../scan/machine.js';
import type { Program } from '../scan/program.js';
import { encoder } from '../text/bytes.js';
import type { Layout, Styler } from './layout.js';

/** A tag for each of the first `kinds` kinds of a program, which gains more as it embeds languages. */
export interface Tags extends Stored {
  readonly kinds: number;
  readonly longest: number;
}

const texts = new WeakMap<Machine, Map<string, number>>();

/** Equal texts share an address, so that neighbours of one style share a span, even across languages. */
function storeText(machine: Machine, text: string): number {
  const known = texts.get(machine) ?? new Map<string, number>();
  texts.set(machine, known);
  if (!known.has(text)) {
    const bytes = encoder.encode(text);
    known.set(
      text,
      machine.put(machine.wasm.allocate(TEXT_BYTES + bytes.length) + TEXT_BYTES, bytes) - TEXT_BYTES,
    );
    machine.words[known.get(text)! >> 2] = bytes.length;
  }
  return known.get(text)!;
}

export function tagsFor(machine: Machine, program: Program, styler: Styler): Tags {
  const known = styler.tags.get(program);
  if (known?.machine === machine.id && known.kinds === program.kinds.length) return known;
  const tagOf = new Map([['', NO_SPAN]]);
  let longest = 0;
  const addresses = program.kinds.map(({ type, scope }) => {
    const key = type && `${type} ${scope}`;
    if (!tagOf.has(key)) {
      const attributes = styler.attributes(type, scope);
      const tag = `</span><span${attributes}>`;
      longest = Math.max(longest, tag.length);
      tagOf.set(key, attributes ? storeText(machine, tag) : NO_SPAN);
    }
    return tagOf.get(key)!;
  });
  const tags = {
    machine: machine.id,
    address: machine.storeWords(addresses),
    kinds: addresses.length,
    longest,
  };
  styler.tags.set(program, tags);
  return tags;
}

export function storeLayout(machine: Machine, layout: Layout): number {
  if (layout.stored?.machine !== machine.id) {
    const { before, after, lineBreak, lineStart, lineEnd } = layout;
    const store = (text: string): number => storeText(machine, text);
    const words = [
      store(before),
      store(after),
      lineBreak ? store(lineBreak) : 0,
      store(lineStart),
      store(lineEnd),
    ];
    layout.stored = { machine: machine.id, address: machine.storeWords(words) };
  }
  return layout.stored.address;
}
