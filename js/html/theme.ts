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
