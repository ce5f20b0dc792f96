// Gives tokens their classes or inline styles. Blocks can do more than `highlight`: two themes, and classes for scopes.
import { classOf, ownClasses } from '../../faces/html/class-names.js';
import type { Styler } from '../../faces/html/painter.js';
import { type Recent, recentOf } from '../../faces/html/recent.js';
import { scopeClass } from '../../faces/html/scope-class.js';
import { checkTypes, type Look, newStyler } from '../../faces/html/styler.js';
import { declarations, styleOf, type Theme } from '../../faces/html/theme.js';
import { eitherColor, isPair, pairDeclarations } from '../../faces/html/theme-pair.js';
import type { TokenKind } from './lines.js';
import type { Attributes, BlockOptions } from './options.js';

function lookFor({ theme, classes = ownClasses, scopeClasses }: BlockOptions): Look {
  if (theme && isPair(theme)) return (type, scope) => pairDeclarations(theme, type, scope);
  if (theme) return (type, scope) => declarations(styleOf(theme, type, scope));
  return (type, scope) => {
    const name = classOf(classes.types, type);
    return scopeClasses && scope ? `${name} ${scopeClass(type, scope)}`.trimStart() : name;
  };
}

/** How tokens look under some options: to the scanner, and in a tree. */
export class TokenStyles {
  readonly styler: Styler;
  readonly #name: 'style' | 'class';
  readonly #look: Look;
  readonly #byKind = new WeakMap<TokenKind, Attributes | null>();
  readonly #byLook = new Map<string, Attributes>();

  constructor(options: BlockOptions) {
    this.#name = options.theme ? 'style' : 'class';
    this.#look = lookFor(options);
    this.styler = newStyler(this.#name, this.#look);
  }

  /** Kinds that look the same get the same object. */
  readonly attributesOf = (kind: TokenKind): Attributes | undefined => {
    let attributes = this.#byKind.get(kind);
    if (attributes === undefined) {
      const look = kind.type && this.#look(kind.type, kind.scope);
      if (look && !this.#byLook.has(look)) this.#byLook.set(look, { [this.#name]: look });
      attributes = this.#byLook.get(look) ?? null;
      this.#byKind.set(kind, attributes);
    }
    return attributes ?? undefined;
  };
}

const known = new WeakMap<object, Recent<TokenStyles>>();

/** Options that make tokens look the same get the same object. */
export function stylesFor(options: BlockOptions): TokenStyles {
  const { theme, classes = ownClasses, scopeClasses } = options;
  const pair = theme && isPair(theme) ? theme : undefined;
  const first = pair ? pair.light : (theme as Theme | undefined);
  const recent = recentOf(known, checkTypes(theme ? first : classes));
  const keys = [
    !theme,
    first ? first.textMate : !scopeClasses,
    pair && checkTypes(pair.dark),
    pair?.dark.textMate,
    pair?.light.foreground,
    pair?.dark.foreground,
  ];
  return recent.find(keys) ?? recent.add(keys, new TokenStyles(options));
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
