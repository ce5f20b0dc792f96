// Finds the lexical errors in records, for `tokenize`, streams and editors.
import type { Checkpoint, Step } from '../incremental/checkpoint.js';
import { ENDING_END, KIND_UNMATCHED, MAX_UNPUTS, STATUS_DONE, STATUS_YIELDED } from '../scan/constants.js';
import type { LexicalError } from '../scan/grammar.js';
import { type Source, type Spot, Stretch } from '../scan/lines.js';
import { Matches } from '../scan/matches.js';
import type { Program } from '../scan/program.js';
import { eachSpan, injectedIn, type Records } from '../scan/records.js';
import { START } from '../scan/state.js';
import { ErrorFinder, type Fault, FinderState, type Miss } from './finder.js';

/** Records do not say in which mode a match failed, so this scans a piece again, as far as it is asked to. */
class Rescan {
  private readonly matches: Matches;
  /** The index in the text that has been reached, and the text from unput that comes first. */
  private pos: number;
  private unput: string;

  constructor(
    private readonly program: Program,
    { scan, lag }: Checkpoint,
    private readonly source: Stretch,
  ) {
    this.unput = scan.pending.slice(0, scan.injected);
    this.pos = source.skip + lag - (scan.pending.length - scan.injected);
    this.matches = Matches.at(program, this.input, scan.image, scan.carry);
  }

  private get input() {
    return { unput: this.unput, text: this.source.text, pos: this.pos, ending: ENDING_END };
  }

  /** Gives the mode of the unmatched text at an offset, unless an embedded language has that. Calls must go forwards. */
  modeAt(offset: number): number | undefined {
    const index = this.source.skip + offset;
    for (let unputs = 0; this.pos <= index && unputs <= MAX_UNPUTS; ) {
      const { pos } = this;
      const { status, kinds, mode } = this.matches.step();
      const behind = Math.max(0, pos - this.matches.position);
      this.unput = this.unput.slice(this.unput.length - behind);
      this.pos = Math.max(pos, this.matches.position);
      if (kinds[0] === KIND_UNMATCHED && pos === index) return mode;
      if (status === STATUS_DONE) break;
      if (this.pos > pos) unputs = 0;
      if (status !== STATUS_YIELDED) continue;
      this.unput = (this.program.kinds[kinds.at(-1)!]?.properties.unput?.[0] ?? '') + this.unput;
      this.matches.setInput(this.input, {});
      unputs++;
    }
    return undefined;
  }
}

/** Is shown the pieces of one text, in order, and reports the errors that each makes certain. */
export class ErrorReader extends ErrorFinder {
  protected readonly finderState = new FinderState();
  /** Of the unmatched text that the last piece ended in. */
  private openMiss: Miss | undefined;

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

  /** The offsets of `text` are those of the records, and it goes on at least to the end of the piece. */
  read(before: Checkpoint, { records, scanned }: Omit<Step, 'after'>, text: Stretch): void {
    const { kinds, ends } = records;
    const all = this.program.kinds;
    const lines = text.copy();
    // An open span comes back as the first record, and its changes of mode have been counted.
    const counted = before.open ? 1 : 0;
    let rescan: Rescan | undefined;

    const spotAt = (offset: number): Spot => {
      const { line, col } = lines.locate(offset);
      return { source: text, index: text.skip + offset, line, col };
    };
    const track = (from: number, to: number, at: Spot): void => {
      for (let i = Math.max(from, counted); i < to; i++) this.track(all[kinds[i]!]!, at);
    };
    const missIn = (first: number, last: number, start: number): Miss | undefined => {
      if (kinds[last] !== KIND_UNMATCHED) return undefined;
      const bad = kinds.indexOf(KIND_UNMATCHED, first);
      if (bad < counted) return this.openMiss;
      const offset = bad && ends[bad - 1]!;
      rescan ??= new Rescan(this.program, before, text);
      const mode = rescan.modeAt(offset);
      const from = offset - start + injectedIn(records, first, bad - 1).length;
      return mode === undefined ? undefined : { mode, from, unput: '' };
    };

    eachSpan(records, (kind, start, end, first, last) => {
      const mayFail = kind.special || kind.unmatched || kinds[last] === this.program.idling;
      if (!mayFail && first === last && !kind.depth && !kind.flags) return;
      const at = spotAt(start);
      track(first, last, at);
      if (mayFail) {
        const whole = injectedIn(records, first, last) + text.slice(start, end);
        this.check({ kind, text: whole, length: end - start, at, miss: missIn(first, last, start) });
      }
      track(last, last + 1, at);
    });
    if (scanned <= Math.max(records.length, counted)) return;
    track(records.length, scanned, spotAt(records.end));
    this.openMiss = missIn(records.length, scanned - 1, records.end);
  }
}

/** Lists the errors in the records of a whole text. */
export function errorsOf(records: Records, text: string): LexicalError[] {
  const errors: LexicalError[] = [];
  const reader = new ErrorReader(records.program, (error) => errors.push(error));
  reader.read(
    { scan: START, open: undefined, lag: 0 },
    { records, scanned: records.length },
    new Stretch(text),
  );
  return errors;
}
