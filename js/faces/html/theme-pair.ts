// A light and a dark theme at once.
import { declarations, styleOf, type Theme, type TokenStyle } from './theme.js';

export interface ThemePair {
  readonly light: Theme;
  readonly dark: Theme;
  /** Matches an element, such as `html.dark`, inside which code is dark. Without it, the reader's scheme decides. */
  readonly darkSelector?: string;
}

export const isPair = (theme: Theme | ThemePair): theme is ThemePair => 'light' in theme && 'dark' in theme;

/** CSS's `light-dark()` follows the element's `color-scheme`, so one inline style serves both. */
export const eitherColor = (light: string, dark: string): string =>
  light === dark ? light : `light-dark(${light},${dark})`;

const fontOf = ({ bold, italic, underline, strike }: TokenStyle): Record<string, string> => ({
  'font-weight': bold ? 'bold' : 'normal',
  'font-style': italic ? 'italic' : 'normal',
  'text-decoration': [underline && 'underline', strike && 'line-through'].filter(Boolean).join(' ') || 'none',
});

/** `light-dark()` takes only colours. Where fonts differ, the dark one is in a variable that these rules apply. */
export const darkFontRules = (scope: string): string =>
  Object.keys(fontOf({}))
    .map((name) => `${scope} [style*="--dark-${name}"]{${name}:var(--dark-${name})!important}\n`)
    .join('');

/** Gives the inline style of a token for both themes. */
export function pairDeclarations(pair: ThemePair, type: string, scope: string): string {
  const light = styleOf(pair.light, type, scope) ?? {};
  const dark = styleOf(pair.dark, type, scope) ?? {};
  const color =
    (light.color || dark.color) &&
    eitherColor(light.color || pair.light.foreground, dark.color || pair.dark.foreground);
  const background =
    (light.background || dark.background) &&
    eitherColor(light.background || 'transparent', dark.background || 'transparent');
  const lightFont = fontOf(light);
  const darkFont = Object.entries(fontOf(dark)).filter(([name, value]) => value !== lightFont[name]);
  return (
    declarations({ ...light, color: color ?? '', background: background ?? '' }) +
    darkFont.map(([name, value]) => `--dark-${name}:${value};`).join('')
  );
}
