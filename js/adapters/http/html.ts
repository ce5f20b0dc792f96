// Gives the HTML of `highlight` in pieces. It can be many times the size of its text, and a Worker has
// room for it only once.

import { decoder } from '../../bridge/bytes.js';
import type { Grammar } from '../../bridge/grammar.js';
import { tableOf } from '../../bridge/table.js';
import { paintBytes } from '../../faces/html/bytes.js';
import { type HighlightOptions, lineStarts, OWN_START, painterFor } from '../../faces/html/layout.js';

const PIECE = 64 << 10;

export function* asHtml(
  grammar: Grammar,
  text: string,
  options: HighlightOptions,
): Generator<string | Uint8Array> {
  const painter = painterFor(tableOf(grammar), text, options);
  const pieces = paintBytes(painter, text);
  const lineStart = lineStarts(options);
  for (let piece = pieces.shift(); piece; piece = pieces.shift()) {
    if (painter.layout.lineStart !== OWN_START) {
      yield piece;
      continue;
    }
    let [html, ...lines] = decoder.decode(piece).split(OWN_START) as [string, ...string[]];
    for (const line of lines) {
      html += lineStart() + line;
      if (html.length < PIECE) continue;
      yield html;
      html = '';
    }
    if (html) yield html;
  }
}

/** Each language that is ready holds memory. */
const MOST_WARMED = 8;

/** Loads tables, and runs the scanner for long enough to be optimised. */
export function warmUp(grammars: readonly Grammar[]): void {
  const sample = 'let é = f("a<b", { a: [1] }); // c\n';
  for (const [i, grammar] of grammars.slice(0, MOST_WARMED).entries())
    asHtml(grammar, sample.repeat(i ? 10 : 3000), {}).next();
}
