/** `munchlex/page`: highlights the code blocks of a web page. */
import { type BlockOptions, highlightBlock, languageOfClasses } from './html/fence.js';
import { loadGrammar } from './html/load-languages.js';
import { type HtmlElement, readTree } from './html/tree.js';

export interface PageOptions extends BlockOptions {
  /** Where to look for blocks. The default is the document. */
  root?: ParentNode | undefined;
}

/** Nodes and `element.style` are allowed by policies that refuse `innerHTML` and style attributes. */
function decorate(element: HTMLElement, { attributes }: HtmlElement): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (name === 'class') element.classList.add(...(value.match(/\S+/g) ?? []));
    else if (name === 'style') element.style.cssText += value;
    else element.setAttribute(name, value);
  }
}

function fill(element: HTMLElement, source: HtmlElement): HTMLElement {
  decorate(element, source);
  element.replaceChildren();
  for (const child of source.children) {
    element.append(
      typeof child === 'string' ? child : fill(element.ownerDocument.createElement(child.tag), child),
    );
  }
  return element;
}

const textOf = (node: Node): string => {
  if (node.nodeType === node.TEXT_NODE) return node.nodeValue!;
  return node.nodeName === 'BR' ? '\n' : Array.from(node.childNodes, textOf).join('');
};

async function highlightElement(code: HTMLElement, options: BlockOptions): Promise<void> {
  const pre = code.closest('pre')!;
  const name = languageOfClasses(`${code.className} ${pre.className}`) ?? '';
  const grammar = await loadGrammar(name, textOf(code), options);
  // The text is read again, since it may have changed while the language was loading.
  const result = readTree(highlightBlock(grammar, textOf(code), options));
  decorate(pre, result.pre);
  fill(code, result.code);
}

/**
 * Highlights each `pre code` block in the language of its class, such as `language-go`, importing only the
 * languages that it meets. If one fails to load, the other blocks are done, and then the promise rejects.
 */
export async function highlightPage(options: PageOptions = {}): Promise<void> {
  const blocks = (options.root ?? document).querySelectorAll<HTMLElement>('pre code');
  for (const result of await Promise.allSettled(
    Array.from(blocks, (code) => highlightElement(code, options)),
  )) {
    if (result.status === 'rejected') throw result.reason;
  }
}
