/** `munchlex/page`: highlights the code of a web page. */
import { readBlock } from './adapters/blocks/block.js';
import { enableCopyButtons } from './adapters/blocks/clipboard.js';
import { type Existing, mustStay, type NodeReader, readExisting } from './adapters/blocks/existing.js';
import { buildBlock, FIGURE_CLASS, type Frame } from './adapters/blocks/frame.js';
import { buildInline, readInline, refusesHighlighting } from './adapters/blocks/inline.js';
import { isPlain } from './adapters/blocks/labels.js';
import { importMissing, settleGrammar, snippetOf } from './adapters/blocks/languages.js';
import type { BlockOptions } from './adapters/blocks/options.js';
import {
  isFinished,
  isLaidOut,
  labelOf,
  prismMarksOf,
  setsChildrenApart,
} from './adapters/blocks/page-markup.js';
import type { Child, Element } from './adapters/blocks/tree.js';
import { findGrammar } from './bridge/table.js';

export interface PageOptions extends BlockOptions {
  /** Where to look for blocks. The default is the document. */
  root?: ParentNode | undefined;
}

/** Nodes and `element.style` are allowed by policies that refuse `innerHTML` and style attributes. */
function decorate(element: HTMLElement, { attributes }: Element): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (name === 'class') element.classList.add(...(value.match(/\S+/g) ?? []));
    else if (name === 'style') element.style.cssText += value;
    else element.setAttribute(name, value);
  }
}

function toNode(document: Document, child: Child): HTMLElement | string {
  if (typeof child === 'string') return child;
  const original = child.original as HTMLElement | undefined;
  return fill((original?.cloneNode() as HTMLElement | undefined) ?? document.createElement(child.tag), child);
}

function fill(element: HTMLElement, source: Element): HTMLElement {
  decorate(element, source);
  element.replaceChildren();
  for (const child of source.children) element.append(toNode(element.ownerDocument, child));
  return element;
}

const readNode: NodeReader<Node> = (node) => {
  if (node.nodeType === node.TEXT_NODE) return node.nodeValue!;
  return node.nodeType === node.ELEMENT_NODE
    ? { tag: node.nodeName.toLowerCase(), children: node.childNodes }
    : undefined;
};

/** Highlighting takes notations out, so a later call starts again from what the author wrote. */
const highlighted = new WeakMap<HTMLElement, { source: Existing; text: string; first: Node | null }>();

function sourceOf(code: HTMLElement): Existing {
  const now = readExisting<Node>(code.childNodes, readNode);
  const last = highlighted.get(code);
  return last?.text === now.text && last.first === code.firstChild ? last.source : now;
}

function show(code: HTMLElement, source: Existing, content: Element): void {
  fill(code, content);
  highlighted.set(code, { source, text: code.textContent!, first: code.firstChild });
}

function placeInFigure(pre: HTMLElement, frame: Frame): void {
  if (pre.parentElement?.classList.contains(FIGURE_CLASS)) pre.parentElement.replaceWith(pre);
  if (frame.root === frame.pre || !pre.parentNode) return;
  const figure = fill(pre.ownerDocument.createElement('figure'), { ...frame.root, children: [] });
  pre.replaceWith(figure);
  for (const child of frame.root.children)
    figure.append(child === frame.pre ? pre : toNode(pre.ownerDocument, child));
  if (frame.button) enableCopyButtons(figure.getRootNode());
}

/** `holder` is the `code` element, or `pre` itself if it has none. */
async function highlightBlock(holder: HTMLElement, pre: HTMLElement, options: BlockOptions): Promise<void> {
  if (refusesHighlighting(`${holder.className} ${pre.className}`) || isLaidOut(pre)) return;
  if (!highlighted.has(holder) && isFinished(holder, pre)) return;
  const label = labelOf(holder, pre, options);
  // A `pre` alone may hold a poem.
  if (holder === pre && isPlain(label)) return;
  const { text } = sourceOf(holder);
  const [marks, numbering] = prismMarksOf(holder, pre);
  const meta = holder.dataset.meta ?? pre.dataset.meta ?? '';
  const block = readBlock(`${label} ${meta} ${marks}`, text, { ...options, ...numbering });
  if (block.ignored) return;
  const isRowPerChild = !block.options.lines && setsChildrenApart(holder);
  await importMissing(snippetOf(block, text));
  settleGrammar(block);
  // The text is read again, since it may have changed while the language was loading.
  const code = holder === pre ? pre.querySelector('code') : holder;
  const source = sourceOf(code ?? pre);
  if (mustStay(block, source) || !(code || block.grammar)) return;
  block.markup = source.markup;
  const frame = buildBlock(block, source.text);
  decorate(pre, frame.pre);
  if (isRowPerChild) holder.style.display = 'block';
  if (!code) pre.replaceChildren(pre.ownerDocument.createElement('code'));
  show(code ?? pre.querySelector('code')!, source, frame.code);
  placeInFigure(pre, frame);
}

async function highlightInline(code: HTMLElement, options: BlockOptions): Promise<void> {
  const source = sourceOf(code);
  const found = !source.hasElements && readInline(source.text, code.className, options);
  if (!found) return;
  const [name, text] = found;
  await importMissing([name, text, options]);
  const grammar = findGrammar(options.langs, name);
  if (grammar && sourceOf(code).text === source.text) show(code, source, buildInline(grammar, text, options));
}

/**
 * Highlights each block in the language that its markup names, as the class `language-go` does, importing only the
 * languages that it meets. If one fails to load, the other blocks are done, and then the promise rejects.
 */
export async function highlightPage(options: PageOptions = {}): Promise<void> {
  const all = Array.from((options.root ?? document).querySelectorAll<HTMLElement>('pre,code'), (element) => {
    const pre = element.closest('pre');
    if (!pre) return highlightInline(element, options);
    return element === pre && pre.querySelector('code') ? undefined : highlightBlock(element, pre, options);
  });
  for (const result of await Promise.allSettled(all)) {
    if (result.status === 'rejected') throw result.reason;
  }
}
