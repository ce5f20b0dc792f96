// Carries a list or a quotation on to the next line. Their markers are the tokens `markup.list` and `markup.quote`.
import type { Change, Edit } from './edit.js';
import { isBlank, type Line, type ScannedText, textStart } from './scanned-text.js';

/** The start of a line, up to its content. */
interface Margin {
  readonly text: string;
  /** What comes before the last marker, as a further line would have it. */
  readonly outer: string;
  /** The last marker, with its blanks and any box to tick. */
  readonly marker: string;
}

const isQuote = ({ marker }: Margin): boolean => marker.startsWith('>');
const numberOf = ({ marker }: Margin): number => Number.parseInt(marker, 10);

function marginOf(text: ScannedText, line: Line): Margin | undefined {
  let end = line.from;
  for (let atom = text.atomAfter(end, line.to); atom; atom = text.atomAfter(end, line.to)) {
    if (!/^markup\.(list|quote)/.test(atom.role.type)) break;
    end = atom.to;
  }
  const length = end - line.from;
  const margin = line.text.slice(0, length + line.text.slice(length).search(/\S|$/));
  const last = /(>|[^\s>[\]]+(\s+\[.\])?)\s*$/.exec(margin);
  if (!last) return undefined;
  return { text: margin, outer: margin.slice(0, last.index).replace(/[^\s>]/g, ' '), marker: last[0] };
}

/** The margin of the item that follows. */
function nextMargin(margin: Margin): string {
  const marker = margin.marker.replace(/^\d+/, `${numberOf(margin) + 1}`).replace(/\[.\]/, '[ ]');
  return margin.outer + (isQuote(margin) ? marker : marker.replace(/\S$/, '$& '));
}

/** Answers Enter. On a line that has only its marker, it leaves the list or the quotation. */
export function continueList(text: ScannedText, pos: number): Edit | undefined {
  const line = text.doc.lineAt(pos);
  const margin = marginOf(text, line);
  if (!margin || pos < line.from + margin.text.length) return undefined;
  if (margin.text === line.text) {
    if (!isQuote(margin)) return { from: line.from, to: pos, insert: outerItem(text, line, margin) };
    // With no blank line, the text that follows would still be quoted.
    return { from: line.from, to: pos, insert: `${margin.outer.trimEnd()}\n${margin.outer}` };
  }
  const from = line.from + line.text.slice(0, pos - line.from).trimEnd().length;
  const to = pos + line.text.slice(pos - line.from).search(/\S|$/);
  return { from, to, insert: `\n${nextMargin(margin)}`, also: renumber(text, line, margin) };
}

/** The margin of a new item in the list around an item's own, or of plain text if there is none. */
function outerItem(text: ScannedText, line: Line, { outer }: Margin): string {
  for (let number = line.number - 1; number >= 1 && outer; number--) {
    const above = text.doc.line(number);
    const margin = marginOf(text, above);
    if (margin && margin.outer.length < outer.length) return isQuote(margin) ? outer : nextMargin(margin);
    if (!margin && /^\S/.test(above.text)) break;
  }
  return outer.replace(/(^|> )\s+$/, '$1');
}

/** Makes room for a new item after a line, for as long as the numbers below count up. */
function renumber(text: ScannedText, line: Line, first: Margin): Change[] {
  const changes: Change[] = [];
  let expected = numberOf(first) + 1;
  for (let number = line.number + 1; expected && number <= text.doc.lines; number++) {
    const below = text.doc.line(number);
    const from = below.from + first.outer.length;
    const margin = marginOf(text, below);
    if (isBlank(below.text) || textStart(below) > from) continue;
    if (margin?.outer !== first.outer || numberOf(margin) !== expected) break;
    changes.push({ from, to: from + margin.marker.search(/\D/), insert: `${++expected}` });
  }
  return changes;
}

/** Answers the blank after a marker that is typed out of habit, where Enter has given one already. */
export function dropSpareMarker(text: ScannedText, pos: number, key: string): Edit | undefined {
  const line = text.doc.lineAt(pos);
  const above = key === ' ' && line.number > 1 && marginOf(text, text.doc.line(line.number - 1));
  if (!above || pos < line.to) return undefined;
  const given = nextMargin(above).replace(/\S$/, '$& ');
  const typed = line.text.startsWith(given) ? line.text.slice(given.length) : '';
  const shapeOf = (marker: string): string => marker.replace(/^\d+/, '0').replace(/\s.*/, '');
  if (/\s/.test(typed) || shapeOf(typed) !== shapeOf(above.marker)) return undefined;
  return { from: line.from + above.outer.length, to: pos, insert: typed + key };
}
