// What editors know of one language: the lines that describe it, and defaults for those that it lacks.
import { KIND_VIRTUAL } from '../../scan/constants.js';
import type { Kind } from '../../scan/description.js';
import type { Program } from '../../scan/program.js';
import { type Literals, sampleLiterals } from './literals.js';

export type Pair = [open: string, close: string];

const PLAIN_BRACKETS = ['(', ')', '[', ']', '{', '}'];

/** By character code. */
export const isPlainBracket = Uint8Array.from(
  { length: 128 },
  (_, code) => +PLAIN_BRACKETS.includes(String.fromCharCode(code)),
);

/** A grammar with any of these lines was written with indentation in mind. */
const LAYOUT_LINES = ['indent-after', 'dedent-on', 'case-labels', 'continue-after', 'quotes', 'indentation'];

export const isWord = (text: string): boolean => /[\p{L}\p{N}_]$/u.test(text);

function pairs(marks: readonly string[] = []): Pair[] {
  return marks.flatMap((open, i) => (i % 2 || !marks[i + 1] ? [] : [[open, marks[i + 1]!]]));
}

/** The action `indent` leaves three kinds in a row: two that have no text, and an error. */
const measuresIndentation = (kinds: readonly Kind[]): boolean =>
  kinds.some(
    ({ flags }, i) => flags & (kinds[i + 1]?.flags ?? 0) & KIND_VIRTUAL && kinds[i + 2]?.properties.error,
  );

/** Words and marks from a line of a grammar. */
export class Cues {
  private readonly folded: ReadonlySet<string>;

  constructor(readonly list: readonly string[] = []) {
    this.folded = new Set(list.map((cue) => cue.toLowerCase()));
  }

  has(text: string, ignoreCase: boolean): boolean {
    return ignoreCase ? this.folded.has(text.toLowerCase()) : this.list.includes(text);
  }
}

export class Dialect {
  readonly lineComment: string | undefined;
  readonly blockComment: Pair | undefined;
  readonly brackets: Pair[];
  /** Those of `()[]{}` that it has. They count inside a longer token too, such as `${`. */
  readonly plainBrackets: Pair[];
  /** The others, such as `begin` and `end`, which count only as whole tokens. */
  readonly wordBrackets: Pair[];
  readonly quotes: readonly string[];
  readonly literals: Literals;

  readonly indentAfter: Cues;
  /** Words that open a block only at the start of a statement or of a value. */
  readonly indentAfterLeading: Cues;
  readonly dedentOn: Cues;
  readonly continueAfter: Cues;
  readonly continueBefore: Cues;
  readonly caseLabels: Cues;
  readonly emptyTags: Cues;

  /** Indentation has meaning. */
  readonly significant: boolean;
  readonly needsTabs: boolean;
  /** The items in brackets line up under the first. */
  readonly aligns: boolean;
  /** Its lines say enough to work out the indentation of a statement that is in no bracket. */
  readonly knowsBlocks: boolean;

  constructor(readonly program: Program) {
    const { properties, kinds } = program.description;
    this.lineComment = properties['line-comment']?.[0];
    this.blockComment = pairs(properties['block-comment'])[0];
    this.brackets = pairs(properties.brackets ?? PLAIN_BRACKETS);
    this.plainBrackets = this.brackets.filter((pair) => pair.every((mark) => PLAIN_BRACKETS.includes(mark)));
    this.wordBrackets = this.brackets.filter((pair) => !pair.some((mark) => /[()[\]{}]/.test(mark)));
    this.literals = sampleLiterals(program, this.lineComment, this.blockComment, properties.quotes);
    this.quotes = (properties.quotes ?? this.literals.quotes).filter((quote) => quote.length === 1);

    const openers = properties['indent-after'] ?? [];
    const isLeading = (cue: string): boolean => cue.startsWith('^') && isWord(cue);
    this.indentAfter = new Cues(openers.filter((cue) => !isLeading(cue)));
    this.indentAfterLeading = new Cues(openers.filter(isLeading).map((cue) => cue.slice(1)));
    this.dedentOn = new Cues(properties['dedent-on']);
    this.continueAfter = new Cues(properties['continue-after']);
    this.continueBefore = new Cues(properties['continue-before']);
    this.caseLabels = new Cues(properties['case-labels']);
    this.emptyTags = new Cues(properties['empty-tags']);

    const indentation = properties.indentation ?? [];
    this.significant = indentation.includes('significant') || measuresIndentation(kinds);
    this.needsTabs = indentation.includes('tabs');
    this.aligns = indentation.includes('aligned');
    const blocksNeverEnd = openers.length > 0 && !this.dedentOn.list.length;
    this.knowsBlocks = !this.significant && !blocksNeverEnd && LAYOUT_LINES.some((name) => properties[name]);
  }
}

const dialects = new WeakMap<Program, Dialect>();

export function dialectOf(program: Program): Dialect {
  if (!dialects.has(program)) dialects.set(program, new Dialect(program));
  return dialects.get(program)!;
}
