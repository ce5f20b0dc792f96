import { byType } from './class-names.js';

/** How a token looks. */
export interface TokenStyle {
  readonly color?: string;
  readonly background?: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly strike?: boolean;
}

/** Colours for highlighted code, as plain data. Each is a CSS colour; anything else is left out. */
export interface Theme {
  readonly name: string;
  readonly scheme: 'light' | 'dark';
  readonly foreground: string;
  readonly background: string;
  readonly lineNumber: string;
  /** The background of a marked line. */
  readonly markedLine: string;
  /** By token type. A type with no style uses that of the type before its last dot. */
  readonly types: Readonly<Record<string, TokenStyle>>;
  /** From `fromVSCode`: the styles for tokens whose grammar gives them a TextMate scope. */
  readonly textMate?: TextMateStyles;
}

export interface TextMateStyles {
  /** By the last scope of their selectors, the most specific first. */
  readonly rules: Readonly<Record<string, readonly ScopeRule[]>>;
  /** What the rules made of each type. Where the theme's own `types` has been changed since, that wins. */
  readonly types: Theme['types'];
}

/** What a rule leaves out comes from the scopes around the one that it matches. */
export interface ScopeRule {
  /** Scopes that must be around it, the outermost first. */
  readonly within?: readonly string[];
  /** `''` is the theme's foreground. */
  readonly color?: string;
  readonly background?: string;
  readonly font?: TokenStyle;
}

/** These characters cannot end a declaration, a rule, an attribute or an element. */
const colorDeclaration = (property: string, color = '') =>
  /^[\w#(),.%/ -]+$/.test(color) ? `${property}:${color};` : '';

/** Gives a style as CSS declarations, each with its semicolon. */
export function declarations(style: TokenStyle = {}): string {
  const lines = (style.underline ? ' underline' : '') + (style.strike ? ' line-through' : '');
  return (
    colorDeclaration('color', style.color) +
    colorDeclaration('background-color', style.background) +
    (style.bold ? 'font-weight:bold;' : '') +
    (style.italic ? 'font-style:italic;' : '') +
    (lines && `text-decoration:${lines.slice(1)};`)
  );
}

/** Gives the style of a token. `scope` is its TextMate scopes, the outermost first, or `''`. */
export function styleOf({ types, textMate }: Theme, type: string, scope: string): TokenStyle | undefined {
  const style = byType(types, type);
  const hasRules = scope && textMate && declarations(style) === declarations(byType(textMate.types, type));
  return hasRules ? styleOfScopes(textMate.rules, type, scope) : style;
}

/** As in VS Code, each scope takes the most specific rule that fits it, and an inner scope beats an outer. */
export function styleOfScopes(rules: TextMateStyles['rules'], type: string, scope: string): TokenStyle {
  // A scope ends with its language, which gives the outermost one if that is not written.
  const root = /^(source|text)(?![^. ])/.test(scope) ? '' : `source.${scope.split('.').pop()} `;
  const outer: string[] = [];
  const isInside = ({ within = [] }: ScopeRule) =>
    outer.reduce((met, name) => met + +`${name}.`.startsWith(`${within[met]}.`), 0) >= within.length;
  const found: ScopeRule = {};
  for (const name of (root + scope).split(' ')) {
    let rule: ScopeRule | undefined;
    for (let key = name; key && !rule; key = key.slice(0, Math.max(0, key.lastIndexOf('.')))) {
      if (Object.hasOwn(rules, key)) rule = rules[key]!.find(isInside);
    }
    Object.assign(found, rule);
    outer.push(name);
  }
  // VS Code draws no token's background, but the colours of errors and differences often count on theirs.
  const background = (/^(error|markup)/.test(type) && found.background) || '';
  return { color: found.color ?? '', background, ...found.font };
}
