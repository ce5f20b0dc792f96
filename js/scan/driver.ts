// Scans text that may come in chunks, as core/internal/scan's Scanner does. Every face but the pull lexer comes
// through here, for its own language and for those that it embeds. Text is encoded once, and passed on by address.
import { encoder } from '../text/bytes.js';
import {
  ENDING_CUT,
  ENDING_END,
  ENDING_MORE,
  ENDS,
  KINDS,
  MAX_EMBEDDING,
  MAX_UNDECIDED,
  MAX_UNPUTS,
  STATUS_DONE,
  STATUS_GOING,
  STATUS_YIELDED,
} from './constants.js';
import { type Machine, sharedMachine } from './machine.js';
import type { Program } from './program.js';
import { Clip, type Sink } from './sink.js';
import { type Draft, draftOf, type ScanState, START } from './state.js';
import type { Embedding } from './table.js';
import { safeCut, WINDOW } from './windows.js';

/** Each unput copies the rest of its input, so that is kept short. */
const UNPUT_CHUNK = 256;

/**
 * Scans one more chunk, and gives `sink` the records that have become certain; they start with the
 * state's pending text. A chunk must not end inside a surrogate pair. After ENDING_END the result means nothing.
 */
export function scanText(
  program: Program,
  before: ScanState,
  text: string,
  ending: number,
  sink: Sink,
): ScanState {
  if (typeof text !== 'string')
    throw new TypeError(`munchlex: the text must be a string, not ${typeof text}`);
  const machine = sharedMachine();
  const scan = new Scan(machine, program, before, sink, 0);
  const { state } = scan;
  let start = 0;
  do {
    // What is pending is scanned again unless a state waits at its end, so the window is made much larger than that.
    const end = safeCut(text, start + Math.max(WINDOW, state.waiting ? 0 : 4 * state.pending.length));
    machine.release();
    const from = machine.putText(text.length > WINDOW ? text.slice(start, end) : text);
    start = end;
    scan.write(from, machine.textEnd, end < text.length ? ENDING_MORE : ending);
    sink.flush?.(end === text.length);
  } while (start < text.length);
  program.tidy();
  return state;
}

/** The scan of one language. `depth` counts the languages around it. */
export class Scan {
  readonly state: Draft;
  /** Where the text starts that the last run did not consume. */
  private rest = 0;

  constructor(
    private readonly machine: Machine,
    private readonly program: Program,
    before: ScanState,
    private readonly sink: Sink,
    private readonly depth: number,
  ) {
    this.state = draftOf(before);
  }

  /** Scans the bytes from one address to another. */
  write(from: number, to: number, ending: number): void {
    const { machine, program, state } = this;
    let start = from;
    while (program.unputs && to - start > 2 * UNPUT_CHUNK) {
      const end = machine.characterAt(start + UNPUT_CHUNK);
      this.write(start, end, ENDING_MORE);
      start = end;
    }
    if (state.waiting && ending === ENDING_MORE) {
      program.machine.beginAt(start, to, ending);
      state.waiting = machine.wasm.wait(state.waiting);
      machine.refresh();
      if (state.waiting) {
        state.pending += machine.getText(start, to);
        return;
      }
    }
    for (let end = to; ; ) {
      if (state.pending || state.carry) {
        start = machine.putText(state.pending, state.carry, start, end);
        end = machine.textEnd;
      }
      this.rest = start;
      const status = state.unputs > MAX_UNPUTS ? STATUS_DONE : this.run(start, end, ending);
      start = this.rest;
      if (status === STATUS_YIELDED && ++state.unputs <= MAX_UNPUTS) {
        state.injected += encoder.encode(state.pending).length;
        continue;
      }
      const isOver = status === STATUS_DONE || status === STATUS_YIELDED;
      state.pending = isOver ? '' : machine.getText(start, end);
      if (isOver || ending !== ENDING_MORE) this.closeInner();
      if (!isOver) return;
      // A rule has stopped the scan, or unput has gone on feeding itself.
      if (status === STATUS_YIELDED) this.addOne(program.idling, start, start);
      if (start + state.injected < end) this.addOne(program.unscanned, start + state.injected, end);
      state.injected = state.waiting = 0;
      state.carry = undefined;
      return;
    }
  }

  private addOne(kind: number, from: number, to: number): void {
    const record = this.machine.putRecord(kind, to);
    this.sink.add(this.program, from, record + 4, record, 1);
  }

  /** Runs the machine until it stops. Returns its status. Any text from unput is left pending. */
  private run(from: number, to: number, ending: number): number {
    const { program, state } = this;
    const { machine } = program;
    /** Embedded languages need the machine, so the batches are kept until this scan has done with it. */
    const kept: [from: number, ends: number, count: number][] = [];
    let start = from + (state.carry?.length ?? 0);
    let status: number;
    machine.restore(state.image);
    machine.beginAt(from, to, ending);
    do {
      status = machine.run(from);
      const { count, ends } = machine;
      if (!count) continue;
      // A character belongs to the record that it starts in.
      if (program.bytes) for (let i = 0; i < count; i++) ends[i] = machine.characterAt(ends[i]!);
      const end = ends[count - 1]!;
      if (kept.length || this.needsRouting(count)) kept.push([start, machine.wasm.keep(), count]);
      else this.sink.add(program, start, KINDS, ENDS, count);
      start = end;
      machine.refresh();
    } while (status === STATUS_GOING);

    state.pending =
      (status === STATUS_YIELDED &&
        program.kinds[machine.kinds[machine.count - 1]!]?.properties.unput?.[0]) ||
      '';
    state.carry = program.bytes ? machine.carry() : undefined;
    state.waiting = machine.waiting;
    const isLast = ending === ENDING_END && status === STATUS_DONE;
    if (!isLast) state.image = machine.save();
    for (const batch of kept) this.route(...batch);
    this.rest = start;
    return status;
  }

  /** Says whether the machine's batch needs more than to be given to the sink. */
  private needsRouting(count: number): boolean {
    const { program, state } = this;
    if (program.unputs || state.open) return true;
    const { kinds } = this.machine;
    if (program.embeds) for (let i = 0; i < count; i++) if (program.kinds[kinds[i]!]!.embedding) return true;
    return false;
  }

  /** Hands each kept record to the sink, or its text to an embedded language. Text from unput is left out. */
  private route(from: number, ends: number, count: number): void {
    const { machine, program, state, sink } = this;
    const kinds = ends + 4 * count;
    for (let i = 0, next = 0, start = from, end = 0; i < count; i = next, start = end) {
      const embedding = this.embeddingAt(kinds, i);
      const name = embedding?.language;
      const language = name === undefined ? undefined : this.language(name);
      // Records of the same sort go together.
      next++;
      if (!state.injected && !embedding) while (next < count && !this.embeddingAt(kinds, next)) next++;
      if (!state.injected && language)
        while (next < count && this.embeddingAt(kinds, next)?.language === name) next++;
      end = machine.report(ends + 4 * next - 4);
      const real = Math.min(end, start + state.injected);
      state.injected -= real - start;
      if (end > real) state.unputs = 0;

      if (language) {
        // Cutting now saves a second run, where the next record would ask for it anyway.
        const after = next < count ? this.embeddingAt(kinds, next) : embedding;
        this.embed(
          language,
          real,
          end,
          after?.language === undefined && !after?.hole ? ENDING_CUT : ENDING_MORE,
        );
        continue;
      }
      this.pauseInner(embedding?.hole);
      if (real > start) sink.inject?.(machine.getText(start, real));
      if (embedding?.names) state.named = machine.getText(start, end);
      if (embedding?.restarts) this.startInner(undefined);
      sink.add(program, real, kinds + 2 * i, ends + 4 * i, next - i);
    }
  }

  private embeddingAt(kinds: number, index: number): Embedding | undefined {
    return this.program.kinds[this.machine.halves[(kinds >> 1) + index]!]!.embedding;
  }

  /** Finds the language that a kind embeds, if it is loaded. `''` is the one last named. */
  language(name: string): Program | undefined {
    return this.depth < MAX_EMBEDDING ? this.program.language(name || this.state.named) : undefined;
  }

  startInner(language: Program | undefined): void {
    const { state } = this;
    this.closeInner();
    state.language = language;
    state.inner = language && START;
    state.owed = state.hidden = 0;
  }

  /** Gives text to an embedded language. Of its records, those from `shown` bytes into the text that it owes are left out. */
  embed(language: Program, from: number, to: number, ending: number, shown = Infinity): void {
    const { state } = this;
    if (language !== state.language) this.startInner(language);
    const clip = this.program.hasHoles ? new Clip(this.sink, state.hidden, shown) : undefined;
    const inner = new Scan(this.machine, language, state.inner!, clip ?? this.sink, this.depth + 1);
    inner.write(from, to, ending);
    state.inner = inner.state;
    state.open = ending === ENDING_MORE;
    if (!clip) return;
    state.owed += to - from - clip.passed;
    state.hidden = Math.max(0, state.hidden - clip.passed);
  }

  /** Has the embedded language give records for all its text, since text of this language comes next, which may open a hole. */
  pauseInner(hole?: string[]): void {
    const language = hole?.length === 2 && this.language(hole[1]!);
    if (language) this.openHole(language, hole[0]!);
    this.closeInner();
  }

  closeInner(shown = Infinity): void {
    const { state } = this;
    if (state.open && undecided(state.inner)) this.embed(state.language!, 0, 0, ENDING_CUT, shown);
    state.open = false;
  }

  /**
   * Lets the embedded language scan on as if a hole were the text `standIn`. The records before the hole cannot wait
   * for what comes after it. So a copy of the scan is cut here and gives them, and the scan's own are hidden later.
   */
  private openHole(language: Program, standIn: string): void {
    const { machine, state } = this;
    const from = machine.putText(standIn);
    const size = machine.textEnd - from;
    if (language !== state.language) this.startInner(language);
    this.embed(language, from, from + size, ENDING_MORE, state.owed);
    const shown = state.owed - size;
    const text = undecided(state.inner);
    // A unit is at most three bytes, so most texts need not be encoded to be measured.
    if (3 * text.length > MAX_UNDECIDED && encoder.encode(text).length > MAX_UNDECIDED)
      this.closeInner(shown);
    else if (state.hidden < shown) {
      const sink: Sink = { add: (program, ...records) => this.sink.add(program.tentative, ...records) };
      new Scan(machine, this.program, state, sink, this.depth).closeInner(shown);
    }
    state.open = false;
    state.hidden = state.owed;
  }
}

/** The text that no match has consumed yet, in a language and those deeper in. */
const undecided = (state: ScanState | undefined): string =>
  state ? undecided(state.inner) + state.pending : '';
