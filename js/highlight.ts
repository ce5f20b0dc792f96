/** `munchlex/highlight`: turns text into HTML. */
import { decoder, encoder } from './bytes.js';
import { byType, type ClassNames, ownClasses } from './class-names.js';
import type { Grammar } from './grammar.js';
import { writeHtml } from './html.js';
import type { Styler } from './markup.js';
import { programOf } from './program.js';

export type { ClassNames };

const styler: Styler = (type) => {
  const name = byType(ownClasses.types, type);
  return name ? `class="${name}"` : '';
};
const before = encoder.encode('<pre class="munchlex"><code>');
const after = encoder.encode('</code></pre>');

/** Highlights a text. */
export function highlight(grammar: Grammar, text: string): string {
  let html = '';
  writeHtml(programOf(grammar), text, { styler, splitLines: false, before, after }, (piece) => {
    html += decoder.decode(piece);
  });
  return html;
}
