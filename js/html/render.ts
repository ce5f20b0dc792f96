// Puts scanner.wasm's spans and a layout together as a string.

import { fastText } from '../scan/fast-text.js';
import { decoder, encoder } from '../text/bytes.js';
import type { Layout } from './layout.js';
import type { HtmlRequest, HtmlSink } from './writer.js';

/** `writeHtml` with a program, or `writeRecords` with records. */
type Write<Source> = (source: Source, text: string, request: HtmlRequest, sink: HtmlSink) => void;

/** Wrapping lines comes later, and then so does the wrapper. */
export const requestFor = ({ styler, line, before, after }: Layout): HtmlRequest => ({
  styler,
  splitLines: !!line,
  before: encoder.encode(line ? '' : before),
  after: encoder.encode(line ? '' : after),
});

/** Collects the HTML that `write` gives, with the text's lone surrogates put back. */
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
      const decoded = (isASCII && fastText.decode?.(part)) || decoder.decode(part);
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
