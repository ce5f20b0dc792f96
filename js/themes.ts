/** `munchlex/themes`: the bundled themes, and ways to make and use others. */
import { dark, highContrast, highContrastLight, light } from './style-data.js';
import type { Theme } from './theme.js';

export { type StylesheetOptions, themeToCss } from './stylesheet.js';
export type { Theme, TokenStyle } from './theme.js';
export { fromVSCode } from './vscode-theme.js';
export { dark, highContrast, highContrastLight, light };

/** The bundled themes. Each is also a stylesheet, `munchlex/themes/NAME.css`. */
export const themes: readonly Theme[] = [light, dark, highContrast, highContrastLight];
