// Turns a block's tree into hast. The types are the part of hast that is used, so that its own need not be installed.
import type { Attributes } from './options.js';
import type { Child } from './tree.js';

export interface HastText {
  type: 'text';
  value: string;
}

export interface HastElement {
  type: 'element';
  tagName: string;
  properties: Record<string, string | number | boolean | null | undefined | (string | number)[]>;
  children: (HastElement | HastText)[];
}

export interface HastRoot {
  type: 'root';
  children: (HastElement | HastText)[];
}

const propertyName = (name: string) =>
  /^(data|aria)-/.test(name) ? name.replace(/-([a-z])/g, (_, letter) => letter.toUpperCase()) : name;

export const classesOf = (properties: HastElement['properties'] | undefined): string =>
  [properties?.className ?? properties?.class ?? []].flat().join(' ');

/** Adds attributes to the properties that a node has. Its own style comes last, and so wins. */
export function toProperties(
  attributes: Attributes,
  own?: HastElement['properties'],
): HastElement['properties'] {
  const properties = { ...own };
  for (const [name, value] of Object.entries(attributes)) {
    if (name === 'class') {
      properties.className = [...new Set((own ? `${classesOf(own)} ${value}` : value).match(/\S+/g))];
      if (own && 'class' in own) delete properties.class;
    } else properties[propertyName(name)] = name === 'style' ? value + (own?.style ?? '') : value;
  }
  return properties;
}

export function toNode(child: Child): HastElement | HastText {
  if (typeof child === 'string') return { type: 'text', value: child };
  const properties = toProperties(child.attributes, (child.original as HastElement | undefined)?.properties);
  return { type: 'element', tagName: child.tag, properties, children: child.children.map(toNode) };
}
