// Light or dark: the system's choice, until the visitor makes one.
import { icon, iconButton } from './controls.js';
import { recall, remember } from './draft.js';

const system = matchMedia('(prefers-color-scheme: dark)');
const listeners: (() => void)[] = [];
let chosen = recall('scheme');

export const isDark = (): boolean => (chosen ? chosen === 'dark' : system.matches);

export function onSchemeChange(listener: () => void): void {
  listeners.push(listener);
}

export function schemeButton(): HTMLElement {
  const apply = () => {
    document.documentElement.style.colorScheme = isDark() ? 'dark' : 'light';
    document.documentElement.classList.toggle('dark', isDark());
    element.ariaLabel = element.title = `Switch to ${isDark() ? 'light' : 'dark'} colours`;
    element.replaceChildren(icon(isDark() ? 'sun' : 'moon'));
    for (const listener of listeners) listener();
  };
  const element = iconButton('moon', '', () => {
    chosen = isDark() ? 'light' : 'dark';
    remember('scheme', chosen);
    apply();
  });
  system.addEventListener('change', apply);
  apply();
  return element;
}
