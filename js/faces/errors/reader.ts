// Finds the lexical errors in spans, for `tokenize`, streams and editors.
import { TRAIT_HELD, TRAIT_MOVES } from '../../bridge/constants.js';
import type { LexicalError } from '../../bridge/grammar.js';
import { isClipped, isTentative, missIn, type Notes, textOf } from '../../bridge/notes.js';
import type { Program } from '../../bridge/program.js';
import { eachSpan, type Records } from '../../bridge/records.js';
import { type Source, type Spot, Stretch } from '../lines.js';
import { ErrorFinder, type Fault, FinderState, type Miss } from './finder.js';

function missOf(notes: Notes | undefined, own: string): Miss | undefined {
  const miss = missIn(notes);
  return miss && { mode: miss.value, from: textOf(own, notes, miss).length, unput: '' };
}

/** Is shown the pieces of one text, in order, and reports the errors that each makes certain. */
export class ErrorReader extends ErrorFinder {
  protected readonly finderState = new FinderState();

  constructor(
    program: Program,
    private readonly onError: (error: LexicalError) => void,
  ) {
    super(program);
  }

  add({ code, message, from, to }: Fault<Source>): void {
    const start = from.source.base + from.index;
    this.onError({ code, message, start, end: to.source.base + to.index, line: from.line, col: from.col });
  }

  /** The offsets of `text` are those of the spans, and it goes on at least to the end of the piece. */
  read(records: Records, text: Stretch): void {
    const lines = text.copy();
    const spotAt = (offset: number): Spot => {
      const { line, col } = lines.locate(offset);
      return { source: text, index: text.skip + offset, line, col };
    };

    eachSpan(records, (kind, start, end, index) => {
      const notes = records.notes?.get(index);
      const mayFail = kind.special || kind.unmatched || kind.idling;
      if (isTentative(notes) || !(mayFail || notes || kind.traits & TRAIT_MOVES)) return;
      const at = spotAt(start);
      const own = text.slice(start, end);
      const [before, after] = this.movesAround(notes, kind, own);
      for (const move of before) this.track(move, at);
      if (mayFail)
        this.check({
          kind,
          text: textOf(own, notes),
          length: end - start,
          at,
          miss: missOf(notes, own),
          isClipped: isClipped(notes),
        });
      if (!(kind.traits & TRAIT_HELD)) this.track(kind, at);
      for (const move of after) this.track(move, spotAt(end));
    });
  }
}

/** Lists the errors in the spans of a whole text. */
export function errorsOf(records: Records, text: string): LexicalError[] {
  const errors: LexicalError[] = [];
  new ErrorReader(records.program, (error) => errors.push(error)).read(records, new Stretch(text));
  return errors;
}
