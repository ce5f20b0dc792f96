// Gives the HTML of `highlight` in pieces. It can be many times the size of its text, and a Worker has
// room for it only once.

import { type HighlightOptions, layoutFor, lineStarts, OWN_START } from '../html/layout.js';
import { BytesWriter } from '../html/writer.js';
import { ENDING_END } from '../scan/constants.js';
import { scanText } from '../scan/driver.js';
import type { Grammar } from '../scan/grammar.js';
import { programOf } from '../scan/program.js';
import { START } from '../scan/state.js';
import { decoder } from '../text/bytes.js';

const PIECE = 64 << 10;

export function* asHtml(
  grammar: Grammar,
  text: string,
  options: HighlightOptions,
): Generator<string | Uint8Array> {
  const program = programOf(grammar);
  const layout = layoutFor(program.grammar, text, options);
  const writer = new BytesWriter(layout);
  scanText(program, START, text, ENDING_END, writer);
  const lineStart = lineStarts(options);
  for (let piece = writer.pieces.shift(); piece; piece = writer.pieces.shift()) {
    if (layout.lineStart !== OWN_START) {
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
