// Gives a page the default colours, and keeps them readable on whatever background the page gives its blocks.
import { isLightColor } from '../faces/html/lightness.js';
import { stylesheet } from './built.js';
import { ownScript } from './own-script.js';

const style = document.createElement('style');
style.nonce = ownScript.nonce ?? '';
style.textContent = stylesheet;

/** The rules go first, so that the page's own win. */
export function addColors(): void {
  if (style.isConnected) return;
  document.head.prepend(style);
  if (style.sheet) return;
  // A policy that refuses the element allows this.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(stylesheet);
  document.adoptedStyleSheets = [sheet, ...document.adoptedStyleSheets];
}

/** Gives `light` or `dark`, `clear` for a colour that is mostly transparent, or undefined if that cannot be told. */
function shadeOf(color: string): string | undefined {
  if (!color.startsWith('rgb')) return undefined;
  const [red = 0, green = 0, blue = 0, alpha = 1] = color.match(/[\d.]+/g)!.map(Number);
  if (alpha < 0.5) return 'clear';
  return isLightColor(red, green, blue) ? 'light' : 'dark';
}

function shadeBehind(element: Element): string | undefined {
  const { backgroundColor, colorScheme } = getComputedStyle(element);
  const shade = shadeOf(backgroundColor);
  if (shade !== 'clear') return shade;
  if (element.parentElement) return shadeBehind(element.parentElement);
  return colorScheme.includes('dark') ? undefined : 'light';
}

/** Every theme sets `color-scheme`, and the default one leaves a `div` out. */
function hasOwnTheme(): boolean {
  const probe = document.documentElement.appendChild(document.createElement('div'));
  probe.className = 'munchlex';
  const { colorScheme } = getComputedStyle(probe);
  probe.remove();
  return colorScheme !== 'normal';
}

/** Gives the theme to insist on, if the page's rules have got in the way of the default one. */
function themeToPin(code: Element): string | undefined {
  const { color, colorScheme } = getComputedStyle(code);
  const background = shadeBehind(code) ?? colorScheme;
  // The stylesheets of Rouge, Pygments and Chroma have our short classes, with other meanings.
  const isForeign = code.closest('.highlight,.chroma,.codehilite');
  return isForeign || background !== colorScheme || background === shadeOf(color) ? background : undefined;
}

/** Gives a block the theme that suits its background, where the page has rules of its own for code. */
export function fitColors(): void {
  const all = [...document.querySelectorAll('pre.munchlex>code')];
  for (const code of all) code.parentElement!.classList.remove('munchlex-on-light', 'munchlex-on-dark');
  if (hasOwnTheme()) return;
  // Reading all before writing any lets the browser work out styles once.
  all.map(themeToPin).forEach((theme, index) => {
    if (theme === 'light' || theme === 'dark')
      all[index]!.parentElement!.classList.add(`munchlex-on-${theme}`);
  });
}

matchMedia('(prefers-color-scheme: dark)').addEventListener('change', fitColors);
addEventListener('load', fitColors);
