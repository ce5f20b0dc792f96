/** `munchlex/rehype`: highlights the code of a tree. */
import { blockOfClasses, mustStay, type NodeReader, readExisting } from './adapters/blocks/existing.js';
import { buildBlock } from './adapters/blocks/frame.js';
import { classesOf, type HastElement, toNode, toProperties } from './adapters/blocks/hast-nodes.js';
import { buildInline, readInline } from './adapters/blocks/inline.js';
import { loadBlock, loadGrammar } from './adapters/blocks/languages.js';
import type { BlockOptions } from './adapters/blocks/options.js';
import type { Element } from './adapters/blocks/tree.js';

export type { BlockOptions };

/** The part of hast that the plugin uses, so that its types need not be installed. */
interface Node {
  type: string;
  tagName?: string;
  value?: string;
  properties?: HastElement['properties'];
  children?: Node[];
  data?: unknown;
}

const readNode: NodeReader<Node> = ({ type, value, tagName = '', children }) =>
  type === 'text' ? value : children && { tag: tagName, children };

/** Gives each `code` element with the two nodes above it. */
function* codeIn(
  parent: Node,
  grandparent?: Node,
): Generator<[code: Node, parent: Node, grandparent?: Node]> {
  for (const node of [...(parent.children ?? [])]) {
    if (node.tagName === 'code') yield [node, parent, grandparent];
    else if (node.children) yield* codeIn(node, parent);
  }
}

function fill(node: Node, { attributes, children }: Element): void {
  node.properties = toProperties(attributes, node.properties);
  node.children = children.map(toNode);
}

/** remark keeps the rest of the info string in `data`, and tools that go through HTML in an attribute. */
const metaOf = ({ data, properties }: Node) =>
  (data as { meta?: string } | undefined)?.meta ?? properties?.metastring ?? properties?.dataMeta;

async function highlightBlock(
  code: Node,
  pre: Node,
  parent: Node | undefined,
  options: BlockOptions,
): Promise<void> {
  const existing = readExisting(code.children ?? [], readNode);
  const classes = `${classesOf(code.properties)} ${classesOf(pre.properties)}`;
  const block = blockOfClasses(classes, `${metaOf(code) ?? metaOf(pre) ?? ''}`, existing.text, options);
  if (!block) return;
  await loadBlock(block, existing.text);
  if (mustStay(block, existing)) return;
  block.markup = existing.markup;
  const frame = buildBlock(block, existing.text);
  pre.properties = toProperties(frame.pre.attributes, pre.properties);
  fill(code, frame.code);
  if (frame.root === frame.pre || !parent?.children?.includes(pre)) return;
  const children = frame.root.children.map((child) => (child === frame.pre ? pre : toNode(child)));
  const figure = {
    type: 'element',
    tagName: 'figure',
    properties: toProperties(frame.root.attributes),
    children,
  };
  parent.children[parent.children.indexOf(pre)] = figure;
}

async function highlightInline(code: Node, options: BlockOptions): Promise<void> {
  const existing = readExisting(code.children ?? [], readNode);
  const found = !existing.hasElements && readInline(existing.text, classesOf(code.properties), options);
  const grammar = found && (await loadGrammar(...found, options));
  if (grammar) fill(code, buildInline(grammar, found[1], options));
}

/** The plugin, for `processor.use(munchlex, options)`. It imports the bundled languages that it needs. */
export default function munchlex(options: BlockOptions = {}): (tree: { type: string }) => Promise<void> {
  return async (tree) => {
    for (const [code, parent, grandparent] of codeIn(tree)) {
      if (parent.tagName === 'pre') await highlightBlock(code, parent, grandparent, options);
      else await highlightInline(code, options);
    }
  };
}
