// Decides, line by line, which lines are shown and what marks them.
import { type Block, isInRanges } from './block.js';
import { type Wrapper, wordWrappers } from './decorations.js';
import { scanDiff } from './diff.js';
import { type Line, scanLines } from './lines.js';
import { mayHaveMagicComments, mayHaveNotations, readMagicComment, readNotations } from './notations.js';

export interface ShownLine extends Line {
  /** The number that ranges and decorations know it by, and the one that it shows. */
  readonly counted: number;
  readonly shown: number;
  /** Besides `line`. */
  readonly classes: readonly string[];
  readonly markedWords: readonly Wrapper[];
}

/** What the lines so far mean for the next. It never changes, so a growing block can go on from it again. */
export interface Progress {
  readonly written: number;
  readonly shown: number;
  readonly inComment: boolean;
  /** It is between `highlight-start` and `highlight-end`. */
  readonly inMarkedRun: boolean;
  /** For each class and each word that a notation gave, how many lines are shown before it stops. */
  readonly classes: ReadonlyMap<string, number>;
  readonly markedWords: ReadonlyMap<string, number>;
}

export const NO_PROGRESS: Progress = {
  written: 0,
  shown: 0,
  inComment: false,
  inMarkedRun: false,
  classes: new Map(),
  markedWords: new Map(),
};

const CLASS_ORDER = ['marked', 'inserted', 'deleted', 'focused', 'error', 'warning', 'info'];
const MOST_NOTED_WORDS = 64;

export function markLines(
  block: Block,
  lines: readonly Line[],
  before: Progress,
  mayBeNoted = true,
): [ShownLine[], Progress] {
  const readsComments = mayBeNoted && !!block.grammar && block.options.notations !== false;
  const readsMagic = mayBeNoted && block.options.notations === 'docusaurus';
  let { written, shown, inComment, inMarkedRun } = before;
  const classes = new Map(before.classes);
  const noted = new Map(before.markedWords);
  const lasting = (stops: Map<string, number>) => [...stops.keys()].filter((key) => stops.get(key)! > shown);
  const result: ShownLine[] = [];
  for (const line of lines) {
    const counted = block.firstCounted + written++;
    const read = readsComments ? readNotations(line, inComment) : undefined;
    inComment = !!read?.inComment;
    for (const { classes: names, word, count } of read?.notations ?? []) {
      for (const name of names) classes.set(name, Math.max(classes.get(name) ?? 0, shown + count));
      if (word && (noted.has(word) || noted.size < MOST_NOTED_WORDS)) noted.set(word, shown + count);
    }
    const pieces = read ? read.pieces : line.pieces;
    const magic = readsMagic && readMagicComment(line);
    if (magic === 'next-line') classes.set('marked', Math.max(classes.get('marked') ?? 0, shown + 1));
    else if (magic) inMarkedRun = magic === 'start';
    if (!pieces || magic) continue;
    const ranged = block.ranges.filter(([, ranges]) => isInRanges(ranges, counted)).map(([name]) => name);
    const names = [line.change, ...ranged, ...lasting(classes), inMarkedRun && 'marked'];
    result.push({
      start: line.start,
      text: line.text,
      pieces,
      counted,
      classes: CLASS_ORDER.filter((name) => names.includes(name)),
      markedWords: wordWrappers(line, block.wordsByClass, lasting(noted)),
      shown: block.firstShown + shown++,
    });
  }
  return [result, { written, shown, inComment, inMarkedRun, classes, markedWords: noted }];
}

export const hasNotations = ({ grammar, options }: Block, text: string): boolean =>
  (!!grammar && options.notations !== false && mayHaveNotations(text)) ||
  (options.notations === 'docusaurus' && mayHaveMagicComments(text));

export function shownLines(block: Block, text: string): ShownLine[] {
  const lines =
    block.info.diff && !block.ignored ? scanDiff(block.grammar, text) : scanLines(block.grammar, text);
  return markLines(block, lines, NO_PROGRESS, hasNotations(block, text))[0];
}
