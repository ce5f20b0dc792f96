/** `munchlex/rehype`: highlights the code of a tree. */
import { readBlock } from './adapters/blocks/block.js';
import { mustStay, type NodeReader, readExisting } from './adapters/blocks/existing.js';
import { buildBlock, type Frame } from './adapters/blocks/frame.js';
import { classesOf, type HastElement, toNode, toProperties } from './adapters/blocks/hast-nodes.js';
import { buildInline, languageOfClasses, readInline, refusesHighlighting } from './adapters/blocks/inline.js';
import {
  importMissing,
  missingFor,
  type Snippet,
  settleGrammar,
  snippetOf,
} from './adapters/blocks/languages.js';
import type { BlockOptions } from './adapters/blocks/options.js';
import { isInRunSync, warnOfMissing } from './adapters/blocks/run-sync.js';
import type { Element } from './adapters/blocks/tree.js';
import { findGrammar } from './bridge/table.js';
// Nobody would think to import plain text, and the plugin would have to wait for it.
import './langs/text.js';

export type { BlockOptions };

/** The part of hast that the plugin uses, so that its types need not be installed. */
interface Node {
  type: string;
  tagName?: string;
  value?: string;
  properties?: HastElement['properties'];
  children?: Node[];
  data?: unknown;
  position?: { start: { offset?: number } };
}

const readNode: NodeReader<Node> = ({ type, value, tagName = '', children }) =>
  type === 'text' ? value : children && { tag: tagName, children };

/** A `code` element, with the two nodes above it. */
type Place = [code: Node, parent: Node, grandparent?: Node];

function* codeIn(parent: Node, grandparent?: Node): Generator<Place> {
  for (const node of parent.children ?? []) {
    if (node.tagName === 'code') yield [node, parent, grandparent];
    else if (node.children) yield* codeIn(node, parent);
  }
}

function fill(node: Node, { attributes, children }: Element): void {
  node.properties = toProperties(attributes, node.properties);
  node.children = children.map(toNode);
}

/** The Markdown that the tree was made from, if it was. */
type Source = () => string;

/** rehype-raw drops a node's `data`, but keeps its place in the source. */
function metaInSource({ position }: Node, source: Source): string | undefined {
  const fence = /(?:`{3,}|~{3,})[ \t]*\S+(.*)/y;
  if (position?.start.offset === undefined) return undefined;
  fence.lastIndex = position.start.offset;
  return fence.exec(source())?.[1];
}

/** remark keeps the rest of the info string in `data`, and tools that go through HTML in an attribute. */
const metaOf = ({ data, properties }: Node) =>
  (data as { meta?: string } | undefined)?.meta ?? properties?.metastring ?? properties?.dataMeta;

/** The work on one `code` element, which is finished once no more will be imported for its snippet. */
interface Job {
  snippet: Snippet;
  finish(): void;
}

function placeInFigure(pre: Node, parent: Node | undefined, frame: Frame): void {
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

function blockJob([code, pre, parent]: Place, source: Source, options: BlockOptions): Job | undefined {
  const existing = readExisting(code.children ?? [], readNode);
  const classes = `${classesOf(code.properties)} ${classesOf(pre.properties)}`;
  if (refusesHighlighting(classes)) return undefined;
  const label = languageOfClasses(classes);
  const meta = metaOf(code) ?? metaOf(pre) ?? (label && metaInSource(pre, source));
  const block = readBlock(`${label} ${meta ?? ''}`, existing.text, options);
  if (block.ignored) return undefined;
  return {
    snippet: snippetOf(block, existing.text),
    finish() {
      settleGrammar(block);
      if (mustStay(block, existing)) return;
      block.markup = existing.markup;
      const frame = buildBlock(block, existing.text);
      pre.properties = toProperties(frame.pre.attributes, pre.properties);
      fill(code, frame.code);
      placeInFigure(pre, parent, frame);
    },
  };
}

function inlineJob(code: Node, options: BlockOptions): Job | undefined {
  const existing = readExisting(code.children ?? [], readNode);
  const found = !existing.hasElements && readInline(existing.text, classesOf(code.properties), options);
  if (!found) return undefined;
  const [name, text] = found;
  return {
    snippet: [name, text, options],
    finish() {
      const grammar = findGrammar(options.langs, name);
      if (grammar) fill(code, buildInline(grammar, text, options));
    },
  };
}

function jobsIn(tree: Node, file: unknown, options: BlockOptions): Job[] {
  let text: string | undefined;
  const source = () => {
    text ??= `${file ?? ''}`.replace(/^\ufeff/, '');
    return text;
  };
  return [...codeIn(tree)].flatMap(
    (place) =>
      (place[1].tagName === 'pre' ? blockJob(place, source, options) : inlineJob(place[0], options)) ?? [],
  );
}

interface Options extends BlockOptions {
  /** Imports nothing and never waits. A language that has not been imported stays plain, with no warning. */
  sync?: boolean | undefined;
}

function transform(tree: Node, file: unknown, options: Options): Promise<void> | undefined {
  const jobs = jobsIn(tree, file, options);
  const finish = () => {
    for (const job of jobs) job.finish();
  };
  const waiting = options.sync
    ? []
    : jobs.map((job) => job.snippet).filter((each) => missingFor(each).length);
  if (waiting.length) {
    if (!isInRunSync()) return Promise.all(waiting.map(importMissing)).then(finish);
    warnOfMissing(waiting.flatMap(missingFor));
  }
  finish();
  return undefined;
}

interface Transformer {
  (tree: { type: string }): Promise<void>;
  (tree: { type: string }, file: unknown): Promise<void> | undefined;
}

/**
 * The plugin, for `processor.use(munchlex, options)`. It imports the bundled languages that it needs, and is
 * synchronous if they have all been imported. Where the host cannot wait for one, its blocks stay plain.
 */
export default function munchlex(options: Options = {}): Transformer {
  // unified always gives a file. A program that calls the transformer itself counts on a promise.
  const promised = async (tree: Node) => transform(tree, undefined, options);
  return ((tree: Node, file?: unknown) =>
    file ? transform(tree, file, options) : promised(tree)) as Transformer;
}
