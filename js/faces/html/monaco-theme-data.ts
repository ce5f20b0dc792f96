// Writes a theme as the data that Monaco's `defineTheme` takes.
import type { Grammar } from '../../bridge/grammar.js';
import { scopeClass, scopedKinds } from './scope-class.js';
import { styleOf, type Theme, type TokenStyle } from './theme.js';

export interface MonacoThemeData {
  base: 'vs' | 'vs-dark';
  inherit: boolean;
  rules: { token: string; foreground?: string; fontStyle: string }[];
  colors: Record<string, string>;
}

/** Monaco takes only the long forms of a hex colour, and throws on any other. */
function longHex(color = ''): string | undefined {
  const long = color.length > 5 ? color : color.replace(/\w/g, '$&$&');
  return /^#([\da-f]{6}|[\da-f]{8})$/i.test(long) ? long : undefined;
}

/** For languages that are registered with `scopeClasses`. Those in `langs` get the colours of their scopes. */
export function themeToMonaco(theme: Theme, options: { langs?: readonly Grammar[] } = {}): MonacoThemeData {
  // Each rule sets everything, or it would inherit from that of a shorter name.
  const rule = (token: string, { color, bold, italic, underline, strike }: TokenStyle = {}) => {
    const foreground = longHex(color) ?? longHex(theme.foreground);
    const fonts = [bold && 'bold', italic && 'italic', underline && 'underline', strike && 'strikethrough'];
    return { token, ...(foreground && { foreground }), fontStyle: fonts.filter(Boolean).join(' ') };
  };
  const colors = Object.entries({
    'editor.foreground': theme.foreground,
    'editor.background': theme.background,
    'editorLineNumber.foreground': theme.lineNumber,
  });
  return {
    base: theme.scheme === 'dark' ? 'vs-dark' : 'vs',
    inherit: false,
    rules: [
      ...Object.entries(theme.types).map(([type, style]) => rule(type, style)),
      ...scopedKinds(options.langs).map(({ type, scope }) =>
        rule(`${type}.${scopeClass(type, scope)}`, styleOf(theme, type, scope)),
      ),
    ],
    colors: Object.fromEntries(
      colors.flatMap(([name, color]) => (longHex(color) ? [[name, longHex(color)!]] : [])),
    ),
  };
}
