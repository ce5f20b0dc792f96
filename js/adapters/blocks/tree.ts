// The tree that a block is built as. HTML, hast, DOM nodes and React elements are all made from it.
import { escapeValue } from '../../faces/html/styler.js';
import type { Attributes } from './options.js';

export interface Element {
  tag: string;
  attributes: Attributes;
  children: Child[];
  /** The host's own element, where this stands for markup that the block already had. */
  original?: unknown;
}

export type Child = Element | string;

export const element = (tag: string, attributes: Attributes, children: Child[] = []): Element => ({
  tag,
  attributes,
  children,
});

export const isAttributeName = (name: string): boolean => /^[a-z_][\w:.-]*$/i.test(name);

/** Joins classes and styles, and leaves them out if they are empty. Of other attributes, the last wins. */
export function mergeAttributes(...all: (Attributes | undefined)[]): Attributes {
  const merged: Record<string, string> = {};
  for (const attributes of all) {
    for (const [name, value] of Object.entries(attributes ?? {})) {
      if (!isAttributeName(name))
        throw new TypeError(`munchlex: ${JSON.stringify(name)} cannot be the name of an attribute`);
      const old = merged[name];
      if (name !== 'class' && name !== 'style') merged[name] = `${value}`;
      else if (value && !old) merged[name] = value;
      else if (value) merged[name] = name === 'class' ? `${old} ${value}` : old!.replace(/;?$/, ';') + value;
    }
  }
  return merged;
}

const escapes: Record<string, string> = { '&': '&amp;', '<': '&lt;', '\r': '&#13;' };
const escapeText = (text: string) => text.replace(/[&<\r]/g, (char) => escapes[char]!);

/** Tokens of a kind share their attributes, so each tag is written once. */
const writtenAttributes = new WeakMap<Attributes, string>();

export function openingTag({ tag, attributes }: Element): string {
  let written = writtenAttributes.get(attributes);
  if (written === undefined) {
    written = '';
    for (const [name, value] of Object.entries(attributes)) written += ` ${name}="${escapeValue(value)}"`;
    writtenAttributes.set(attributes, written);
  }
  return `<${tag}${written}>`;
}

export function toHtml(children: readonly Child[]): string {
  let html = '';
  for (const child of children) {
    html +=
      typeof child === 'string'
        ? escapeText(child)
        : `${openingTag(child)}${toHtml(child.children)}</${child.tag}>`;
  }
  return html;
}
