// Scans a block whose lines start with `+` or `-`, and are otherwise in some language.
import type { Grammar } from '../../bridge/grammar.js';
import { type Line, linesOfText, scanLines } from './lines.js';

const changes: Record<string, string> = { '+': 'inserted', '-': 'deleted' };

/** The lines of a patch that are in no language. */
const PATCH_HEADER = /^(@@ .* @@|(\+\+\+|---) [^\s-]|diff --git |index \w+\.\.\w+|\\ No newline)/;

/** The old text and the new are scanned apart, since both may open the same string or comment. */
export function scanDiff(grammar: Grammar | undefined, text: string): Line[] {
  const written = linesOfText(text);
  const isPatch = written.some((line) => line.startsWith('@@ '));
  const isHeader = (line: string) => isPatch && PATCH_HEADER.test(line);
  // The signs go, and with them the columns that are blank in every line.
  const margin = written
    .filter((line) => /\S/.test(line.replace(/^[+-]/, '')) && !isHeader(line))
    .reduce((least, line) => Math.min(least, /^[+-]? */.exec(line)![0].length), Infinity);
  let offset = 0;
  const rows = written.map((line) => {
    const change = isHeader(line) ? undefined : changes[line[0]!];
    const cut = isHeader(line) ? 0 : Math.min(/^[+-]? */.exec(line)![0].length, margin || +!!change);
    offset += line.length;
    return { start: offset - line.length + cut, text: line.slice(cut), change, isCode: !isHeader(line) };
  });
  const scanWithout = (other: string) => {
    const side = rows.filter(({ change, isCode }) => isCode && change !== other);
    // A lone CR would join the LF of an empty line that now follows it.
    const texts = side.map((row) => row.text.replace(/\r$/, '\n'));
    const lines = scanLines(grammar, texts.join(''));
    return new Map(side.map((row, index) => [row, lines[index]]));
  };
  const [before, after] = [scanWithout('inserted'), scanWithout('deleted')];
  return rows.map((row) => {
    const line = after.get(row) ?? before.get(row) ?? scanLines(undefined, row.text)[0];
    const pieces = (line?.pieces ?? []).map(({ start, text: { length }, kind }) => {
      const at = start - line!.start;
      return { start: row.start + at, text: row.text.slice(at, at + length), kind };
    });
    return { ...row, pieces };
  });
}
