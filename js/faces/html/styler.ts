// Says how each token looks, by a theme or by class names.
import { type ClassNames, classOf } from './class-names.js';
import type { Styler } from './painter.js';
import { type Recent, recentOf } from './recent.js';
import { declarations, styleOf, type Theme } from './theme.js';

/** The result is ASCII, so each U+FFFD in the HTML comes from the text. */
export const escapeValue = (value: string): string =>
  value.replace(/["&<]|[^ -~]/gu, (char) => `&#${char.codePointAt(0)};`);

/** Gives an attribute with a space before it, or nothing for an empty value. */
export const attribute = (name: string, value: string): string => value && ` ${name}="${escapeValue(value)}"`;

/** Gives a token's inline style, or its classes. */
export type Look = (type: string, scope: string) => string;

export const newStyler = (name: 'style' | 'class', look: Look): Styler => ({
  attributes: (type, scope) => attribute(name, look(type, scope)),
  tags: new WeakMap(),
});

export function checkTypes(source: Theme | ClassNames | undefined): object {
  if (!source?.types)
    throw new TypeError('munchlex: theme and classes must be objects, as from munchlex/themes');
  return source.types;
}

const stylers = new WeakMap<object, Recent<Styler>>();

/** Themes that differ only in their other colours get the same styler, and so share their tags. */
export function stylerFor(theme: Theme | undefined, classes: ClassNames): Styler {
  const recent = recentOf(stylers, checkTypes(theme || classes));
  const keys = [!theme, theme?.textMate];
  return (
    recent.find(keys) ??
    recent.add(
      keys,
      theme
        ? newStyler('style', (type, scope) => declarations(styleOf(theme, type, scope)))
        : newStyler('class', (type) => classOf(classes.types, type)),
    )
  );
}
