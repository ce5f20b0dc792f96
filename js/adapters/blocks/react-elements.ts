// Turns a block's tree into React elements. It uses no hook, so a server component may import it.
import { createElement, type ReactElement, type ReactNode } from 'react';
import { type Block, type Language, readBlock } from './block.js';
import { withLanguageClass } from './frame.js';
import type { Attributes, CodeOptions } from './options.js';
import type { Child, Element } from './tree.js';

export interface CodeProps extends Omit<CodeOptions, 'eachBlock' | 'inline' | 'lines' | 'wrapper'> {
  /** A grammar, or all that follows a fence. A bundled language is loaded when it is first needed. */
  lang?: Language | undefined;
  /** The text, which may be given as the children instead. */
  code?: string | undefined;
  children?: string | undefined;
  /** For the `pre` element. */
  className?: string | undefined;
}

export function readProps({ lang, code, children, className, ...options }: CodeProps): [Block, text: string] {
  const text = code ?? children ?? '';
  const attributes = className ? { ...options.attributes, class: className } : options.attributes;
  return [withLanguageClass(readBlock(lang, text, { ...options, attributes, lines: true })), text];
}

const propNames = new Map([
  ['class', 'className'],
  ['tabindex', 'tabIndex'],
  ['spellcheck', 'spellCheck'],
]);

function styleObject(style: string): Record<string, string> {
  const camelCase = (name: string) =>
    name.startsWith('--') ? name : name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
  const declared = style.matchAll(/([\w-]+)\s*:((?:\([^()]*\)|[^;])*)/g);
  return Object.fromEntries(Array.from(declared, ([, name, value]) => [camelCase(name!), value!.trim()]));
}

/** Tokens of a kind share their attributes. */
const knownProps = new WeakMap<Attributes, object>();

export function propsOf({ attributes }: Element): object {
  if (!knownProps.has(attributes)) {
    const props = Object.entries(attributes).map(([name, value]) => [
      propNames.get(name) ?? name,
      name === 'style' ? styleObject(value) : value,
    ]);
    knownProps.set(attributes, Object.fromEntries(props));
  }
  return knownProps.get(attributes)!;
}

/** Gives the React element to use for an element, if it is not the usual one. */
export type Override = (element: Element) => ReactElement | undefined;

export function toReact(child: Child, key?: number, override?: Override): ReactNode {
  if (typeof child === 'string') return child;
  const { tag, children } = child;
  const nodes = () => children.map((each, index) => toReact(each, index, override));
  // React sets a lone text as the element's content, with no node of its own to keep.
  const isText = children.length === 1 && typeof children[0] === 'string';
  return (
    override?.(child) ??
    createElement(tag, { ...propsOf(child), key }, isText ? (children[0] as string) : nodes())
  );
}
