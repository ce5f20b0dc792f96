import { highlight } from 'munchlex/highlight';
import { scroller } from '../controls.js';
import { h } from '../dom.js';
import { size } from '../format.js';
import type { Surface } from './surface.js';

/** Unlike an editor, a page lays out every span, so a long text is cut. */
const MOST_SHOWN = 200_000;

export function createSurface(): Surface {
  const element = scroller('Code, as HTML', 'html-output');
  return {
    element,
    show(grammar, theme, text) {
      // highlight() escapes all that it is given.
      element.innerHTML = highlight(grammar, text.slice(0, MOST_SHOWN), { theme });
      if (text.length > MOST_SHOWN)
        element.append(h('p', {}, `Only the first ${size(MOST_SHOWN)} are shown here.`));
    },
  };
}
