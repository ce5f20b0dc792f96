// Reads a block that is already in a tree, which is a page or hast, and decides whether to touch it.
import type { Block } from './block.js';
import type { Wrapper } from './decorations.js';

/** Shows a host's node as its text, as an element, or as neither. */
export type NodeReader<Node> = (node: Node) => string | { tag: string; children: Iterable<Node> } | undefined;

export interface Existing {
  text: string;
  hasElements: boolean;
  /** Links, emphasis and the like, which highlighting keeps. Spans are taken to be earlier highlighting. */
  markup: Wrapper[];
}

export function readExisting<Node>(children: Iterable<Node>, read: NodeReader<Node>): Existing {
  const existing: Existing = { text: '', hasElements: false, markup: [] };
  const visit = (node: Node): void => {
    const seen = read(node);
    if (typeof seen !== 'object') {
      existing.text += seen ?? '';
      return;
    }
    existing.hasElements = true;
    // Some tools put each line in a `div`, with no line break between them.
    if (seen.tag === 'div' && existing.text && !existing.text.endsWith('\n')) existing.text += '\n';
    const wrapper = { start: existing.text.length, end: 0, tag: seen.tag, attributes: {}, original: node };
    if (!['span', 'div', 'br', 'wbr'].includes(seen.tag)) existing.markup.push(wrapper);
    if (seen.tag === 'br') existing.text += '\n';
    for (const child of seen.children) visit(child);
    wrapper.end = existing.text.length;
  };
  for (const child of children) visit(child);
  return existing;
}

/** Markup would be lost for nothing where there is no grammar or no label, and an element with no text has no token to go with. */
export const mustStay = ({ grammar, info }: Block, { hasElements, markup }: Existing): boolean =>
  (hasElements && !(grammar && info.language)) || markup.some(({ start, end }) => start === end);
