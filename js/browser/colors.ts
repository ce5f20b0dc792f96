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

/** Says whether the nearest solid background is `light` or `dark`, unless that cannot be told. */
function schemeBehind(element: Element | null): string | undefined {
  if (!element)
    return getComputedStyle(document.documentElement).colorScheme.includes('dark') ? undefined : 'light';
  const color = getComputedStyle(element).backgroundColor;
  if (!color.startsWith('rgb')) return undefined;
  const [red = 0, green = 0, blue = 0, alpha = 1] = color.match(/[\d.]+/g)!.map(Number);
  if (alpha < 0.5) return schemeBehind(element.parentElement);
  return isLightColor(red, green, blue) ? 'light' : 'dark';
}

/** A page's own rule for `pre` may overrule the theme's background. Such a block gets the theme that suits it. */
export function fitColors(): void {
  const blocks = [...document.querySelectorAll('pre.munchlex')];
  for (const pre of blocks) pre.classList.remove('munchlex-on-light', 'munchlex-on-dark');
  // Reading all before writing any lets the browser work out styles once.
  const schemes = blocks.map((pre) => [pre, schemeBehind(pre), getComputedStyle(pre).colorScheme] as const);
  for (const [pre, wanted, actual] of schemes) {
    if (wanted && wanted !== actual) pre.classList.add(`munchlex-on-${wanted}`);
  }
}

matchMedia('(prefers-color-scheme: dark)').addEventListener('change', fitColors);
addEventListener('load', fitColors);
