import type { Image } from './machine.js';
import type { Program } from './program.js';

/**
 * All that a scan needs in order to go on. It depends only on the text so far, lookahead included,
 * and never changes, so it can be kept, shared and compared.
 */
export interface ScanState {
  /** The machine's own state, at the start of `pending`. Undefined at the start of an input. */
  readonly image: Image | undefined;
  /** The rest of a character that a grammar for bytes has stopped inside. It comes before `pending`. */
  readonly carry: Uint8Array | undefined;
  /** Text that the machine has been given and has not consumed. */
  readonly pending: string;
  /** If not 0, the automaton's state at the end of `pending`. Nothing is decided while it stays alive. */
  readonly waiting: number;
  /** How many bytes of `pending` came from unput, and how often that has acted since real text was consumed. */
  readonly injected: number;
  readonly unputs: number;
  /** The language that a token last named. */
  readonly named: string;
  /** The embedded language, and its own state. Its pending text comes before this state's. */
  readonly language: Program | undefined;
  readonly inner: ScanState | undefined;
  /** The embedded language has had text since it was last cut. */
  readonly open: boolean;
  /** The bytes that it has not given records for, and how many of those came before the end of a hole. */
  readonly owed: number;
  readonly hidden: number;
}

/** A state while it is being made. */
export type Draft = { -readonly [Key in keyof ScanState]: ScanState[Key] };

/** The fields are spelled out, since V8 copies `{ ...state }` slowly once a language has embedded another. */
export const draftOf = (state: ScanState): Draft => ({
  image: state.image,
  carry: state.carry,
  pending: state.pending,
  waiting: state.waiting,
  injected: state.injected,
  unputs: state.unputs,
  named: state.named,
  language: state.language,
  inner: state.inner,
  open: state.open,
  owed: state.owed,
  hidden: state.hidden,
});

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
  open: false,
  owed: 0,
  hidden: 0,
};
