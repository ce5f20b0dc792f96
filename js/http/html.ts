// Gives the HTML of `highlight` in pieces. It can be many times the size of its text, and a Worker has
// room for it only once.

import { type HighlightOptions, layoutFor } from '../html/layout.js';
import { requestFor } from '../html/render.js';
import { writeHtml } from '../html/writer.js';
import type { Grammar } from '../scan/grammar.js';
import { programOf } from '../scan/program.js';
import { decoder } from '../text/bytes.js';

const PIECE = 64 << 10;

export function* asHtml(
  grammar: Grammar,
  text: string,
  options: HighlightOptions,
): Generator<string | Uint8Array> {
  const layout = layoutFor(grammar.name, text, options);
  const pieces: Uint8Array[] = [];
  writeHtml(
    programOf(grammar),
    text,
    requestFor(layout),
    (piece) => piece.length && pieces.push(piece.slice()),
  );
  let [html, openLine, index] = [layout.before, '', 0];
  for (let piece = pieces.shift(); piece; piece = pieces.shift()) {
    if (!layout.line) {
      yield piece;
      continue;
    }
    const lines = decoder.decode(piece).split('\0');
    lines[0] = openLine + lines[0];
    openLine = lines.pop()!;
    for (const line of lines) {
      html += layout.line(line, index++);
      if (html.length < PIECE) continue;
      yield html;
      html = '';
    }
  }
  if (layout.line) yield html + (openLine && layout.line(openLine, index)) + layout.after;
}

/** Each language that is ready holds memory. */
const MOST_WARMED = 8;

/** Loads tables, and runs the scanner for long enough to be optimised. */
export function warmUp(grammars: readonly Grammar[]): void {
  const sample = 'let é = f("a<b", { a: [1] }); // c\n';
  for (const [i, grammar] of grammars.slice(0, MOST_WARMED).entries())
    asHtml(grammar, sample.repeat(i ? 10 : 3000), {}).next();
}
