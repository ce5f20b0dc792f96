/** `munchlex/themes`: the bundled themes, and ways to make and use others. */
export { type MonacoThemeData, themeToMonaco } from './faces/html/monaco-theme-data.js';
export { dark, highContrast, highContrastLight, light } from './faces/html/style-data.js';
export { type StylesheetOptions, themeToCss } from './faces/html/stylesheet.js';
export type { Theme, TokenStyle } from './faces/html/theme.js';
export type { ThemePair } from './faces/html/theme-pair.js';
export { themes } from './faces/html/themes.js';
export { fromVSCode } from './faces/html/vscode-theme.js';
