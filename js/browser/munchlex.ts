/** `dist/browser/munchlex.js`: a classic script that highlights its page, and brings its own colours. */
import { highlightPage as highlight, type PageOptions } from '../page.js';
import { addColors, fitColors } from './colors.js';

const parsed = new Promise((resolve) => {
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', resolve);
  else resolve(undefined);
});

let hasBeenAsked = false;

/** It waits for the document, so a page may call it from its head. */
async function highlightPage(options: PageOptions = {}): Promise<void> {
  hasBeenAsked ||= !options.root;
  await parsed;
  addColors();
  await highlight({ detect: true, ...options }).finally(fitColors);
}

Object.assign(globalThis, { munchlex: { highlightPage } });

// A page that has asked by now has given options of its own.
parsed.then(() => (hasBeenAsked ? undefined : highlightPage()));
