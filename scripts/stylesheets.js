// Writes the stylesheets of munchlex/themes/*.css, with the package's own code.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { writeAtomically } from './lib.js';

/** `compiled` holds the modules, and `folder` gets the stylesheets. */
export async function writeStylesheets(compiled, folder) {
  const load = (name) => import(pathToFileURL(join(compiled, name)));
  const { light, dark, highContrast, highContrastLight, themes } = await load('themes.js');
  const { lineRules } = await load('faces/html/block-rules.js');
  const { themeRules, themeToCss } = await load('faces/html/stylesheet.js');
  const when = (query, theme) => `@media ${query} {\n${themeRules(theme)}}\n`;
  const sheets = {
    ...Object.fromEntries(themes.map((theme) => [theme.name, themeToCss(theme)])),
    lines: lineRules,
    auto:
      themeToCss(light) +
      when('(prefers-contrast: more)', highContrastLight) +
      when('screen and (prefers-color-scheme: dark)', dark) +
      when('screen and (prefers-color-scheme: dark) and (prefers-contrast: more)', highContrast),
  };
  for (const [name, css] of Object.entries(sheets))
    writeAtomically(join(folder, 'themes', `${name}.css`), css);
}
