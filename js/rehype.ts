/** `munchlex/rehype`: highlights the `pre code` blocks of a tree. */
import { type BlockOptions, highlightBlock, languageOfClasses, readInfo } from './html/fence.js';
import { loadGrammar } from './html/load-languages.js';
import { type HtmlElement, readTree } from './html/tree.js';

export type { BlockOptions };

/** The part of hast that the plugin uses, so that its types need not be installed. */
interface Node {
  type: string;
  tagName?: string;
  value?: string;
  properties?: Record<string, unknown>;
  children?: Node[];
  data?: unknown;
}

const textOf = (node: Node): string =>
  node.type === 'text'
    ? node.value!
    : node.tagName === 'br'
      ? '\n'
      : (node.children?.map(textOf).join('') ?? '');

const classesOf = (node: Node) => [node.properties?.className ?? []].flat().join(' ');

function* blocksIn(parent: Node): Generator<[pre: Node, code: Node]> {
  for (const node of parent.children ?? []) {
    if (parent.tagName === 'pre' && node.tagName === 'code') yield [parent, node];
    else yield* blocksIn(node);
  }
}

/** Adds attributes to those that a node has. Its own style comes last, and so wins. */
function decorate(node: Node, { attributes }: HtmlElement): Node {
  const properties = { ...node.properties };
  if (attributes.class)
    properties.className = [...new Set(`${classesOf(node)} ${attributes.class}`.match(/\S+/g))];
  if (attributes.style) properties.style = attributes.style + (properties.style ?? '');
  if (attributes['data-line']) properties.dataLine = attributes['data-line'];
  return Object.assign(node, { properties });
}

const toNode = (child: HtmlElement | string): Node =>
  typeof child === 'string'
    ? { type: 'text', value: child }
    : decorate({ type: 'element', tagName: child.tag, children: child.children.map(toNode) }, child);

/** The plugin, for `processor.use(munchlex, options)`. It imports the bundled languages that it needs. */
export default function munchlex(options: BlockOptions = {}): (tree: { type: string }) => Promise<void> {
  return async (tree) => {
    for (const [pre, code] of blocksIn(tree)) {
      const text = textOf(code);
      const language = languageOfClasses(`${classesOf(code)} ${classesOf(pre)}`) ?? '';
      const meta = (code.data as { meta?: string } | undefined)?.meta ?? '';
      const [name, blockOptions] = readInfo(`${language} ${meta}`, text, options);
      const grammar = await loadGrammar(name, text, options);
      const result = readTree(highlightBlock(grammar, text, blockOptions));
      decorate(pre, result.pre);
      decorate(code, result.code).children = result.code.children.map(toNode);
    }
  };
}
