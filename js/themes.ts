/** `munchlex/themes`: the bundled themes, and ways to make and use others. */
export { type MonacoThemeData, themeToMonaco } from './html/monaco-theme-data.js';
export { dark, highContrast, highContrastLight, light } from './html/style-data.js';
export { type StylesheetOptions, themeToCss } from './html/stylesheet.js';
export type { Theme, TokenStyle } from './html/theme.js';
export type { ThemePair } from './html/theme-pair.js';
export { themes } from './html/themes.js';
export { fromVSCode } from './html/vscode-theme.js';
