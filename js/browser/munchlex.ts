/** `dist/browser/munchlex.js`: a classic script that highlights its page, and brings its own colours. */
import { highlightPage as highlight, type PageOptions } from '../page.js';
import { addColors, fitColors } from './colors.js';
import { ownScript } from './own-script.js';

/** The document has been read, and its deferred scripts and its listeners have had the chance to give options. */
const ready = new Promise<unknown>((resolve) => {
  const { readyState } = document;
  if (readyState === 'complete' || (readyState === 'interactive' && !ownScript.defer)) resolve(undefined);
  // The event reaches the window last.
  document.addEventListener('DOMContentLoaded', () => addEventListener('DOMContentLoaded', resolve));
  addEventListener('load', resolve);
});

/** The options of the page's last call. */
let given: PageOptions | undefined;

/** It waits for the document, so a page may call it from its head. */
async function highlightPage(options: PageOptions = {}): Promise<void> {
  given = options;
  await ready;
  addColors();
  await highlight({ detect: true, ...options }).finally(fitColors);
}

const HIGHLIGHT_AGAIN = Symbol.for('munchlex.highlightAgain');
const shared = globalThis as { munchlex?: unknown; [HIGHLIGHT_AGAIN]?: () => void };

// A page may load the script twice, and Turbo runs it again for each new body. Only the first copy knows the page's
// options, and the notations that it has taken out of the text.
if (shared[HIGHLIGHT_AGAIN]) shared[HIGHLIGHT_AGAIN]();
else {
  shared.munchlex = { highlightPage };
  shared[HIGHLIGHT_AGAIN] = () => ready.then(() => highlightPage(given));
  ready.then(() => (given ? undefined : highlightPage()));
}
