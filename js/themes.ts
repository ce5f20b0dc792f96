/** `munchlex/themes`: the bundled themes, and ways to make and use others. */
import { dark, highContrast, highContrastLight, light } from './html/style-data.js';
import type { Theme } from './html/theme.js';

export { type MonacoThemeData, themeToMonaco } from './html/monaco-theme-data.js';
export { type StylesheetOptions, themeToCss } from './html/stylesheet.js';
export type { Theme, TokenStyle } from './html/theme.js';
export type { ThemePair } from './html/theme-pair.js';
export { fromVSCode } from './html/vscode-theme.js';
export { dark, highContrast, highContrastLight, light };

/** The bundled themes. Each is also a stylesheet, `munchlex/themes/NAME.css`. */
export const themes: readonly Theme[] = [light, dark, highContrast, highContrastLight];
