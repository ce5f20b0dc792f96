// Scans a text that may come in chunks, as core/internal/scan's Scanner does.
import {
  ENDING_CUT,
  ENDING_END,
  ENDING_MORE,
  MAX_EMBEDDING,
  MAX_UNPUTS,
  STATUS_DONE,
  STATUS_GOING,
  STATUS_YIELDED,
} from './constants.js';
import type { Program } from './program.js';
import { Records } from './records.js';
import { eachWindow, safeCut } from './windows.js';

/**
 * All that a scan needs in order to go on. It depends only on the text so far, lookahead included,
 * and never changes, so it can be kept, shared and compared.
 */
export interface ScanState {
  /** The machine's own state, at the start of `pending`. Undefined at the start of an input. */
  readonly image?: Uint8Array | undefined;
  readonly carry?: Uint8Array | undefined;
  /** Text that the machine has been given and has not consumed. */
  readonly pending: string;
  /** If not 0, the automaton's state at the end of `pending`. Nothing is decided while it stays alive. */
  readonly waiting: number;
  /** How much of `pending` came from unput, and how often that has acted since real text was consumed. */
  readonly injected: number;
  readonly unputs: number;
  /** The language that a token last named. */
  readonly named: string;
  /** The embedded language, and its own state. Its pending text comes before this state's. */
  readonly language?: Program | undefined;
  readonly inner?: ScanState | undefined;
}

/** It has every field, so that all states have one shape, which keeps copying them quick. */
export const START: ScanState = {
  image: undefined,
  carry: undefined,
  pending: '',
  waiting: 0,
  injected: 0,
  unputs: 0,
  named: '',
  language: undefined,
  inner: undefined,
};

type Draft = { -readonly [Key in keyof ScanState]: ScanState[Key] };

/** Each unput copies the rest of its chunk, so those are kept short. */
const UNPUT_CHUNK = 256;

/**
 * Scans one more chunk, and adds to `out` the records that have become certain; they start with the
 * state's pending text. A chunk must not end inside a surrogate pair. After ENDING_END the result means nothing.
 */
export function advance(
  program: Program,
  state: ScanState,
  chunk: string,
  ending: number,
  out: Records,
  depth = 0,
): ScanState {
  let start = 0;
  while (program.unputs && chunk.length - start > UNPUT_CHUNK + 1) {
    const end = safeCut(chunk, start + UNPUT_CHUNK);
    state = advance(program, state, chunk.slice(start, end), ENDING_MORE, out, depth);
    start = end;
  }
  const text = chunk.slice(start);
  const next: Draft = { ...state };
  next.pending += text;
  next.waiting = 0;
  if (state.waiting && ending === ENDING_MORE) {
    program.machine.begin(text, ending);
    next.waiting = program.machine.wasm.wait(state.waiting);
  }
  if (!next.waiting) scanPending(program, next, ending, out, depth);
  program.tidy();
  return next;
}

function scanPending(program: Program, state: Draft, ending: number, out: Records, depth: number): void {
  const composite = program.embeds || program.unputs;
  while (state.unputs <= MAX_UNPUTS) {
    const text = state.pending;
    const raw = composite ? new Records(program, text.length) : out;
    const status = runMachine(program, state, ending, raw, out.whole);
    if (composite) compose(program, state, text, raw, out, depth);
    if (status === STATUS_DONE) break;
    if (status !== STATUS_YIELDED) {
      if (ending !== ENDING_MORE) closeInner(state, '', out, depth);
      return;
    }
    const unput = program.kinds[raw.kinds[raw.length - 1]!]?.properties.unput?.[0] ?? '';
    state.pending = unput + state.pending;
    state.injected += unput.length;
    if (++state.unputs <= MAX_UNPUTS) continue;
    closeInner(state, '', out, depth);
    out.push(out.end, out.program.idling);
  }
  // A rule has stopped the scan, or unput has gone on feeding itself.
  closeInner(state, '', out, depth);
  const rest = state.pending.length - state.injected;
  if (rest) out.push(out.end + rest, out.program.unscanned);
  state.pending = '';
  state.injected = state.waiting = 0;
}

function runMachine(program: Program, state: Draft, ending: number, out: Records, whole: boolean): number {
  const { machine } = program;
  const firstKind = out.program.firstKindOf(program);
  const base = out.end;
  machine.restore(state.image);
  const { status, consumed, carry } = eachWindow(machine, state.pending, ending, state.carry, (start) => {
    for (let from = 0, units = base + start; ; from = machine.pos, units = out.end) {
      const batchStatus = machine.run(machine.ascii ? base + start : 0);
      if (!machine.ascii) {
        machine.wasm.toUnits(from, units);
        machine.refresh();
        out.irregular ||= program.bytes;
      }
      out.append(machine, firstKind);
      if (batchStatus !== STATUS_GOING) return batchStatus;
    }
  });
  state.pending = state.pending.slice(consumed);
  state.carry = carry;
  state.waiting = machine.waiting;
  if (ending !== ENDING_END || status !== STATUS_DONE) state.image = whole ? machine.park() : machine.save();
  return status;
}

/** Moves records to `out`, handing embedded text to its language, and leaving the text from unput out of the offsets. */
function compose(
  program: Program,
  state: Draft,
  text: string,
  raw: Records,
  out: Records,
  depth: number,
): void {
  const firstKind = out.program.firstKindOf(program);
  const { injected } = state;
  const { ends, kinds, length } = raw;
  const all = program.kinds;
  out.irregular = true;
  let start = 0;
  let region = 0;
  let name: string | undefined;
  let found: Program | undefined;
  for (let i = 0; i < length; start = ends[i++]!) {
    if (region === start && !program.unputs && !hasPending(state.inner)) {
      const from = i;
      while (i < length && !all[kinds[i]!]!.special) i++;
      out.copy(raw, from, i, out.end - start, firstKind);
      if (i > from) region = start = ends[i - 1]!;
      if (i === length) break;
    }
    const end = ends[i]!;
    const { properties } = all[kinds[i]!]!;
    const real = Math.min(end, Math.max(start, injected));
    if (end > real) state.unputs = 0;
    if (properties.embed && depth < MAX_EMBEDDING) {
      const wanted = properties.embed[0] || state.named;
      if (wanted !== name) found = program.language(wanted);
      name = wanted;
      if (found && found !== state.language) {
        closeInner(state, text.slice(region, start), out, depth);
        state.language = found;
        state.inner = START;
        region = start;
      }
      if (real > start) region = real;
      if (found) {
        while (!injected && kinds[i + 1] === kinds[i] && i + 1 < length) i++;
        continue;
      }
    }
    closeInner(state, text.slice(region, start), out, depth);
    region = end;
    if (real > start) out.injected = (out.injected ?? new Map()).set(out.length, text.slice(start, real));
    out.push(out.end + end - real, firstKind + kinds[i]!);
    if (properties.language) state.named = text.slice(start, end);
    if (properties['embed-start']) state.language = state.inner = undefined;
  }
  state.injected = Math.max(0, injected - start);
  if (region < start)
    state.inner = advance(
      state.language!,
      state.inner!,
      text.slice(region, start),
      ENDING_MORE,
      out,
      depth + 1,
    );
}

const hasPending = (state?: ScanState): boolean => !!state && (!!state.pending || hasPending(state.inner));

/** Gives the embedded language the last of its text for now. */
function closeInner(state: Draft, text: string, out: Records, depth: number): void {
  if (text || hasPending(state.inner))
    state.inner = advance(state.language!, state.inner!, text, ENDING_CUT, out, depth + 1);
}

/** Scans a whole text. */
export function scanWhole(program: Program, text: string): Records {
  if (typeof text !== 'string')
    throw new TypeError(`munchlex: the text must be a string, not ${typeof text}`);
  const records = new Records(program, text.length);
  records.whole = true;
  advance(program, START, text, ENDING_END, records);
  return records;
}
