/** `munchlex/highlight`: turns text into HTML. */

import { encoder } from './bridge/bytes.js';
import type { GrammarOrModule } from './bridge/grammar.js';
import { tableOf } from './bridge/table.js';
import { checkText } from './bridge/windows.js';
import { paintBytes } from './faces/html/bytes.js';
import { type HighlightOptions, OWN_START, painterFor, paintLines } from './faces/html/layout.js';

export type { ClassNames } from './faces/html/class-names.js';
export { hljsClasses, ownClasses as defaultClasses, prismClasses } from './faces/html/style-data.js';
export type { HighlightOptions };

const defaults: HighlightOptions = {};

/** Highlights a text. An HTML parser reads back exactly that text, except that NUL becomes U+FFFD. */
export function highlight(grammar: GrammarOrModule, text: string, options?: HighlightOptions): string {
  const given = options || defaults;
  return paintLines(painterFor(tableOf(grammar), checkText(text), given), text, given);
}

/** Gives the HTML of `highlight` as UTF-8, which saves a server from decoding it and encoding it again. */
export function highlightBytes(
  grammar: GrammarOrModule,
  text: string,
  options?: HighlightOptions,
): Uint8Array<ArrayBuffer> {
  const painter = painterFor(tableOf(grammar), checkText(text), options || defaults);
  if (painter.layout.lineStart === OWN_START) return encoder.encode(highlight(grammar, text, options));
  const pieces = paintBytes(painter, text);
  if (pieces.length === 1) return pieces[0]!;
  const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}
