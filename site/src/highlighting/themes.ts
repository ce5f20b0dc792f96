import { dark, fromVSCode, light, type Theme, themes } from 'munchlex/themes';
import { bundledThemesInfo } from 'shiki/themes';
import { options } from '../controls.js';
import { h } from '../dom.js';
import { isDark } from '../scheme.js';

export const themeOptions = () => [
  options([['', 'Follow the page']]),
  h('optgroup', { label: 'Bundled themes' }, options(themes.map(({ name }) => [name, name]))),
  h(
    'optgroup',
    { label: 'Converted from VS Code' },
    options(bundledThemesInfo.map(({ id, displayName }) => [`vscode:${id}`, displayName])),
  ),
];

export async function loadTheme(name: string): Promise<Theme> {
  const foreign = bundledThemesInfo.find(({ id }) => name === `vscode:${id}`);
  if (foreign) return fromVSCode((await foreign.import()).default);
  return themes.find((theme) => theme.name === name) ?? (isDark() ? dark : light);
}
