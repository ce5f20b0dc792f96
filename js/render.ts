// Puts scanner.wasm's spans and a layout together as a string.
import { decoder, encoder } from './bytes.js';
import { type HtmlRequest, type HtmlSink, writeRecords } from './html.js';
import { type HighlightOptions, type Layout, layoutFor } from './layout.js';
import type { Records } from './records.js';

/** `writeHtml` with a program, or `writeRecords` with records. */
type Write<Source> = (source: Source, text: string, request: HtmlRequest, sink: HtmlSink) => void;

/** Wrapping lines comes later, and then so does the wrapper. */
export const requestFor = ({ styler, line, before, after }: Layout): HtmlRequest => ({
  styler,
  splitLines: !!line,
  before: encoder.encode(line ? '' : before),
  after: encoder.encode(line ? '' : after),
});

export function writeString<Source>(
  write: Write<Source>,
  source: Source,
  text: string,
  request: HtmlRequest,
): string {
  let html = '';
  let replaced = false;
  write(source, text, request, (piece, isASCII) => {
    // Decoding is many times faster on pure ASCII, so a few other characters should slow only the parts that they are in.
    for (let from = 0, to = 0; from < piece.length; from = to) {
      for (to = isASCII ? piece.length : from + 2048; piece[to]! >> 6 === 2; ) to++;
      const part = piece.subarray(from, to);
      const decoded = decoder.decode(part);
      replaced ||= decoded.length < part.length && decoded.includes('\ufffd');
      html += decoded;
    }
  });
  if (!replaced) return html;
  // UTF-8 has no lone surrogates, so the scanner saw U+FFFD for each. NUL stays replaced: HTML cannot hold it.
  const originals = text.replaceAll('\0', '\ufffd').match(/[\ufffd\p{Cs}]/gu)!;
  let next = 0;
  return html.replace(/\ufffd/g, () => originals[next++]!);
}

/** Completes the HTML for a layout that wraps lines. There is no line after the last line break. */
export function wrapLines(html: string, { line, before, after }: Layout): string {
  if (!line) return html;
  const lines = html.split('\0');
  if (!lines.at(-1)) lines.pop();
  return before + lines.map(line).join('') + after;
}

/** Does what `highlight` does, for a text that has been scanned. The records must cover it. */
export function highlightRecords(records: Records, text: string, options: HighlightOptions = {}): string {
  const layout = layoutFor(records.program.grammar.name, text, options);
  return wrapLines(writeString(writeRecords, records, text, requestFor(layout)), layout);
}
