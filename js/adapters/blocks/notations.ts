// Finds notations such as `// [!code ++]` in the comments of a line, and takes them out.
import { isOfType, type Line, type Piece, slicePiece, withoutBreak } from './lines.js';

export interface Notation {
  /** The classes that it gives to lines, or the word that it marks in them. */
  readonly classes: readonly string[];
  readonly word: string | undefined;
  readonly count: number;
}

export interface Annotated {
  readonly notations: Notation[];
  /** Undefined if the line held nothing else, and so is not shown. */
  readonly pieces: readonly Piece[] | undefined;
  /** A comment goes on to the next line. */
  readonly inComment: boolean;
}

const classesByName: Record<string, string[]> = {
  '++': ['inserted'],
  '--': ['deleted'],
  highlight: ['marked'],
  hl: ['marked'],
  focus: ['focused'],
  error: ['marked', 'error'],
  warning: ['marked', 'warning'],
  info: ['marked', 'info'],
};

const NOTATION =
  /[ \t]?\[!code (?:(\+\+|--|highlight|hl|focus|error|warning|info)|word:((?:\\.|[^\\:\]]){1,200}))(?::(\d+))?\]/g;

/** Some grammars make the line break part of a comment that it ends. */
const LINE_COMMENT = /^\s*(\/\/|#(?![|=[])|--(?!\[)|;|%(?!\{)|'|!|::|@?rem\b)/i;

const MARK = /^(?:@?rem|dnl|[^\s\p{L}\p{N}]{1,6})$/iu;

/** Says whether the words of a comment are only its opening mark, and perhaps a closing one. An ellipsis is neither. */
function isEmptyComment(words: string[]): boolean {
  const marks = [...new Set(words)];
  return (
    marks.length <= 2 &&
    marks.every((mark) => MARK.test(mark) && !/\.\.|…|\p{Extended_Pictographic}/u.test(mark))
  );
}

export const mayHaveNotations = (text: string): boolean => text.includes('[!code ');

const MAGIC_COMMENT =
  /^(?:\/\/|(?:\{[ \t]*)?\/\*|\(\*|<!--|[#%!']|;+|-- |rem |REM )[ \t]*highlight-(next-line|start|end)[ \t]*(?:\*\/(?:[ \t]*\})?|\*\)|-->)?$/;

export const mayHaveMagicComments = (text: string): boolean => text.includes('highlight-');

/**
 * Gives `next-line`, `start` or `end` if the line is one of Docusaurus's magic comments. Docusaurus goes by the look of
 * a line, so authors also write them where the language has no such comment, as among the children of a JSX element.
 */
export function readMagicComment({ text, pieces }: Line): string | undefined {
  const found = mayHaveMagicComments(text) && MAGIC_COMMENT.exec(text.trim());
  return found && !pieces.some((piece) => isOfType(piece, 'string')) ? found[1] : undefined;
}

type Range = [start: number, end: number];

/** Gives each run of comment pieces, in offsets from the start of the line. */
function commentsOf({ start, pieces }: Line): Range[] {
  const comments: Range[] = [];
  for (const piece of pieces.filter((each) => isOfType(each, 'comment'))) {
    const from = piece.start - start;
    const last = comments.at(-1);
    if (last?.[1] === from) last[1] += piece.text.length;
    else comments.push([from, from + piece.text.length]);
  }
  return comments;
}

/** Widens an empty comment to the braces that JSX needs around it, and the blanks on one side. */
function withSurroundings(code: string, holeMarks: ReadonlySet<number>, [start, end]: Range): Range {
  const hasBraces =
    holeMarks.has(start - 1) && holeMarks.has(end) && code[start - 1] === '{' && code[end] === '}';
  let [from, to] = hasBraces ? [start - 1, end + 1] : [start, end];
  while (/[ \t]/.test(code[to] ?? '')) to++;
  if (to < code.length) return [from, to];
  while (/[ \t]/.test(code[from - 1] ?? '')) from--;
  return [from, to];
}

/** `inComment` says whether a comment goes on from the line before. */
export function readNotations(line: Line, inComment: boolean): Annotated {
  const comments = commentsOf(line);
  if (!comments.length) return { notations: [], pieces: line.pieces, inComment: false };
  const code = withoutBreak(line.text);
  const notations: Notation[] = [];
  const cuts: Range[] = [];
  const holeMarks = new Set(
    line.pieces
      .filter((piece) => isOfType(piece, 'punctuation.interpolation'))
      .map(({ start }) => start - line.start),
  );
  let goesOn = false;
  for (const [start, fullEnd] of comments) {
    const end = Math.min(fullEnd, code.length);
    const comment = code.slice(start, end);
    const startsHere = !inComment || start > 0;
    goesOn = fullEnd > code.length && !(startsHere && LINE_COMMENT.test(comment));
    const found = [...comment.matchAll(NOTATION)];
    if (!found.length) continue;
    for (const [, name, word, count] of found) {
      notations.push({
        classes: classesByName[name!] ?? [],
        word: word?.replace(/\\(.)/g, '$1'),
        count: count ? Number(count) : word ? Infinity : 1,
      });
    }
    const rest = comment.replace(NOTATION, ' ').trim().split(/\s+/);
    if (startsHere && !goesOn && isEmptyComment(rest)) {
      cuts.push(withSurroundings(code, holeMarks, [start, end]));
      continue;
    }
    for (const { index, 0: whole } of found) cuts.push([start + index, start + index + whole.length]);
    // In `// why // [!code ++]`, the second mark came with the notation.
    const before = comment.slice(0, found[0]!.index).trimEnd();
    if (
      rest.length > 1 &&
      rest[0] === rest.at(-1) &&
      LINE_COMMENT.test(rest[0]!) &&
      before.endsWith(` ${rest[0]}`)
    )
      cuts.push([start + before.slice(0, -rest[0]!.length).trimEnd().length, end]);
  }
  if (!cuts.length) return { notations, pieces: line.pieces, inComment: goesOn };
  const pieces = cutOut(line, cuts);
  return {
    notations,
    pieces: pieces.some(({ text }) => text.trim()) ? pieces : undefined,
    inComment: goesOn,
  };
}

function cutOut({ start, text, pieces }: Line, cuts: Range[]): Piece[] {
  const isCut = new Uint8Array(text.length);
  for (const [from, to] of cuts) isCut.fill(1, from, to);
  return pieces.flatMap((piece) => {
    const kept: Piece[] = [];
    const end = piece.start + piece.text.length;
    for (let from = piece.start, to = from; from < end; from = to) {
      while (to < end && isCut[to - start] === isCut[from - start]) to++;
      if (!isCut[from - start]) kept.push(slicePiece(piece, from, to));
    }
    return kept;
  });
}
