// Gives tokens their classes or inline styles.
import { classOf, ownClasses } from '../html/class-names.js';
import { scopeClass } from '../html/scope-class.js';
import { declarations, styleOf, type Theme } from '../html/theme.js';
import { eitherColor, isPair, pairDeclarations } from '../html/theme-pair.js';
import type { TokenKind } from './lines.js';
import type { Attributes, BlockOptions } from './options.js';

type Styler = (kind: TokenKind) => Attributes | undefined;

/** The objects that decide how tokens look. As in `highlight`, a theme or a set of classes is known by its types. */
export function styleSources({ theme, classes = ownClasses, scopeClasses }: BlockOptions): [object, object] {
  const [first, second] = theme && isPair(theme) ? [theme.light, theme.dark] : [theme || classes];
  if (!first?.types || (second && !second.types))
    throw new TypeError('munchlex: theme and classes must be objects, as from munchlex/themes');
  return [first.types, second?.types ?? (scopeClasses ? scopeClass : classOf)];
}

function lookOf(
  { theme, classes = ownClasses, scopeClasses }: BlockOptions,
  { type, scope }: TokenKind,
): string {
  if (theme)
    return isPair(theme) ? pairDeclarations(theme, type, scope) : declarations(styleOf(theme, type, scope));
  const name = classOf(classes.types, type);
  return scopeClasses && scope ? `${name} ${scopeClass(type, scope)}`.trimStart() : name;
}

function newStyler(options: BlockOptions): Styler {
  const byKind = new WeakMap<TokenKind, Attributes | null>();
  const byLook = new Map<string, Attributes>();
  return (kind) => {
    let attributes = byKind.get(kind);
    if (attributes === undefined) {
      const look = kind.type && lookOf(options, kind);
      if (look && !byLook.has(look)) byLook.set(look, options.theme ? { style: look } : { class: look });
      attributes = byLook.get(look) ?? null;
      byKind.set(kind, attributes);
    }
    return attributes ?? undefined;
  };
}

const stylers = new WeakMap<object, WeakMap<object, Styler>>();

/** Kinds that look the same get the same object. */
export function stylerFor(options: BlockOptions): Styler {
  const [first, second] = styleSources(options);
  if (!stylers.has(first)) stylers.set(first, new WeakMap());
  const known = stylers.get(first)!;
  if (!known.has(second)) known.set(second, newStyler(options));
  return known.get(second)!;
}

export type Colors = Pick<Theme, 'foreground' | 'background' | 'lineNumber' | 'markedLine'>;

/** The colours of what is not a token, if styles are inline. */
export function colorsOf({ theme }: BlockOptions): Colors | undefined {
  if (!theme || !isPair(theme)) return theme;
  const either = (name: keyof Colors) => eitherColor(theme.light[name], theme.dark[name]);
  return {
    foreground: either('foreground'),
    background: either('background'),
    lineNumber: either('lineNumber'),
    markedLine: either('markedLine'),
  };
}

/** The inline style of an element that holds code. */
export function surfaceStyle(options: BlockOptions): string {
  const { theme } = options;
  const colors = colorsOf(options);
  const followsReader = theme && isPair(theme) && !theme.darkSelector;
  return (
    (followsReader ? 'color-scheme:light dark;' : '') +
    declarations(colors && { color: colors.foreground, background: colors.background })
  );
}
