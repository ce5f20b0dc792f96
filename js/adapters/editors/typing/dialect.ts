// What editors know of one language: the lines that describe it, and defaults for those that it lacks.
import { KIND_VIRTUAL } from '../../../bridge/constants.js';
import type { Kind } from '../../../bridge/description.js';
import type { Program } from '../../../bridge/program.js';
import { Cues } from './cues.js';
import { isOneToken, type Literals, sampleLiterals, sampleLongQuotes, sampleWordMarks } from './literals.js';

export type Pair = [open: string, close: string];

const PLAIN_BRACKETS = ['(', ')', '[', ']', '{', '}'];

/** By character code. */
export const isPlainBracket = Uint8Array.from(
  { length: 128 },
  (_, code) => +PLAIN_BRACKETS.includes(String.fromCharCode(code)),
);

/** Tables from before the line `verbatim-tags` rely on this default, so it cannot move into the grammars. */
const VERBATIM_TAGS = ['pre', 'textarea'];

/** A grammar with any of these lines was written with indentation in mind. */
const LAYOUT_LINES = ['indent-after', 'dedent-on', 'case-labels', 'continue-after', 'quotes', 'indentation'];

function pairs(marks: readonly string[] = []): Pair[] {
  return marks.flatMap((open, i) => (i % 2 || !marks[i + 1] ? [] : [[open, marks[i + 1]!]]));
}

const lowerCased = (names: readonly string[]): Set<string> =>
  new Set(names.map((name) => name.toLowerCase()));

/** The action `indent` leaves three kinds in a row: two that have no text, and an error. */
const measuresIndentation = (kinds: readonly Kind[]): boolean =>
  kinds.some(
    ({ flags }, i) => flags & (kinds[i + 1]?.flags ?? 0) & KIND_VIRTUAL && kinds[i + 2]?.properties.error,
  );

export class Dialect {
  readonly lineComment: string | undefined;
  readonly blockComment: Pair | undefined;
  readonly brackets: Pair[];
  /** Those of `()[]{}` that it has. They count inside a longer token too, such as `${`. */
  readonly plainBrackets: Pair[];
  /** The others, such as `begin` and `end`, which count only as whole tokens. */
  readonly wordBrackets: Pair[];
  readonly quotes: readonly string[];
  /** The quotes of which three in a row make a string. */
  readonly longQuotes: readonly string[];
  readonly literals: Literals;

  readonly indentAfter: Cues;
  readonly dedentOn: Cues;
  readonly continueAfter: Cues;
  readonly continueBefore: Cues;
  readonly caseLabels: Cues;
  /** In lower case, as are the names below. */
  readonly emptyTags: ReadonlySet<string>;
  readonly verbatimTags: ReadonlySet<string>;
  /** For an element whose end tag may be left out, the elements that its start tag ends. */
  readonly optionalEndTags = new Map<string, string[]>();

  /** The marks, other than letters, digits and `_`, that its words may have. */
  readonly wordMarks: string;
  readonly wordPattern: RegExp;
  /** It is for writing prose, with headings. */
  readonly isDocument: boolean;
  /** It has comments that open with a slash and two stars, and are documentation. */
  readonly hasDocComments: boolean;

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
    this.longQuotes = sampleLongQuotes(program, this.quotes);

    const cuesOf = (line: string): Cues =>
      new Cues(properties[line] ?? [], (text) => isOneToken(program, text));
    this.indentAfter = cuesOf('indent-after');
    this.dedentOn = cuesOf('dedent-on');
    this.continueAfter = cuesOf('continue-after');
    this.continueBefore = cuesOf('continue-before');
    this.caseLabels = cuesOf('case-labels');
    this.emptyTags = lowerCased(properties['empty-tags'] ?? []);
    this.verbatimTags = lowerCased(properties['verbatim-tags'] ?? VERBATIM_TAGS);
    for (const group of properties['optional-end-tags'] ?? []) {
      const names = group.toLowerCase().split(/\s+/);
      for (const name of names) this.optionalEndTags.set(name, names);
    }

    this.wordMarks = sampleWordMarks(program);
    this.wordPattern = new RegExp(String.raw`[\p{L}\p{N}_${this.wordMarks}]+`, 'gu');
    this.isDocument = this.hasType(/^markup\.heading/);
    this.hasDocComments = this.blockComment?.[0] === '/*' && this.hasType(/^comment\.doc/);

    const indentation = properties.indentation ?? [];
    this.significant = indentation.includes('significant') || measuresIndentation(kinds);
    this.needsTabs = indentation.includes('tabs');
    this.aligns = indentation.includes('aligned');
    const blocksNeverEnd = this.indentAfter.list.length > 0 && !this.dedentOn.list.length;
    this.knowsBlocks = !this.significant && !blocksNeverEnd && LAYOUT_LINES.some((name) => properties[name]);
  }

  hasType(pattern: RegExp): boolean {
    return this.program.description.kinds.some(({ type }) => pattern.test(type));
  }
}

const dialects = new WeakMap<Program, Dialect>();

export function dialectOf(program: Program): Dialect {
  if (!dialects.has(program)) dialects.set(program, new Dialect(program));
  return dialects.get(program)!;
}
