/** `munchlex/highlight`: turns text into HTML. */

import { type HighlightOptions, layoutFor } from './html/layout.js';
import { requestFor, wrapLines, writeString } from './html/render.js';
import { writeHtml } from './html/writer.js';
import type { Grammar } from './scan/grammar.js';
import { programOf } from './scan/program.js';
import { encoder } from './text/bytes.js';

export type { ClassNames } from './html/class-names.js';
export { hljsClasses, ownClasses as defaultClasses, prismClasses } from './html/style-data.js';
export type { HighlightOptions };

const plainRequest = requestFor(layoutFor('', '', {}));

/** Highlights a text. An HTML parser reads back exactly that text, except that NUL becomes U+FFFD. */
export function highlight(grammar: Grammar, text: string, options?: HighlightOptions): string {
  const program = programOf(grammar);
  if (!options) return writeString(writeHtml, program, text, plainRequest);
  const layout = layoutFor(program.grammar.name, `${text}`, options);
  return wrapLines(writeString(writeHtml, program, text, requestFor(layout)), layout);
}

/** Gives the HTML of `highlight` as UTF-8, which saves a server from decoding it and encoding it again. */
export function highlightBytes(
  grammar: Grammar,
  text: string,
  options?: HighlightOptions,
): Uint8Array<ArrayBuffer> {
  const program = programOf(grammar);
  const request = options ? requestFor(layoutFor(program.grammar.name, `${text}`, options)) : plainRequest;
  if (request.splitLines) return encoder.encode(highlight(grammar, text, options));
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  writeHtml(program, text, request, (piece) => pieces.push(piece.slice()));
  if (pieces.length === 1) return pieces[0]!;
  const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}
