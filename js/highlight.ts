/** `munchlex/highlight`: turns text into HTML. */

import { type HighlightOptions, layoutFor, lineStarts, OWN_START } from './html/layout.js';
import { BytesWriter, StringWriter } from './html/writer.js';
import { ENDING_END } from './scan/constants.js';
import { scanText } from './scan/driver.js';
import type { GrammarOrModule } from './scan/grammar.js';
import { programOf } from './scan/program.js';
import { START } from './scan/state.js';
import { encoder } from './text/bytes.js';

export type { ClassNames } from './html/class-names.js';
export { hljsClasses, ownClasses as defaultClasses, prismClasses } from './html/style-data.js';
export type { HighlightOptions };

const defaults: HighlightOptions = {};

/** Highlights a text. An HTML parser reads back exactly that text, except that NUL becomes U+FFFD. */
export function highlight(grammar: GrammarOrModule, text: string, options?: HighlightOptions): string {
  const program = programOf(grammar);
  const layout = layoutFor(program.grammar, text, options || defaults);
  const writer = new StringWriter(layout);
  scanText(program, START, text, ENDING_END, writer);
  const html = writer.result(text);
  return layout.lineStart === OWN_START ? html.replaceAll(OWN_START, lineStarts(options!)) : html;
}

/** Gives the HTML of `highlight` as UTF-8, which saves a server from decoding it and encoding it again. */
export function highlightBytes(
  grammar: GrammarOrModule,
  text: string,
  options?: HighlightOptions,
): Uint8Array<ArrayBuffer> {
  const program = programOf(grammar);
  const layout = layoutFor(program.grammar, text, options || defaults);
  if (layout.lineStart === OWN_START) return encoder.encode(highlight(grammar, text, options));
  const writer = new BytesWriter(layout);
  scanText(program, START, text, ENDING_END, writer);
  const { pieces } = writer;
  if (pieces.length === 1) return pieces[0]!;
  const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}
