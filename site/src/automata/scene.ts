// Works out what is shown at one step of a construction. The drawing and the table both follow it.
import type { Summary } from '../engine/worker.js';

export interface Scene {
  automaton: Summary;
  hasState(state: number): boolean;
  hasEdge(from: number, to: number): boolean;
  lit: ReadonlySet<number>;
  litEdge(from: number, to: number): boolean;
  /** During minimisation, the group of each state, by name. */
  groups?: ReadonlyMap<string, number>;
}

type Step = Summary['steps'][number];

const always = () => true;

/** The finished automaton, after some characters of the input. */
export function running(automaton: Summary, consumed: number): Scene {
  const lit = new Set(automaton.path[consumed]);
  const before = new Set(automaton.path[consumed - 1]);
  const isEpsilon = (from: number, to: number) =>
    automaton.construction === 'nfa' &&
    automaton.states[from]!.edges.some((edge) => edge.to === to && edge.on === 'ε');
  const litEdge = (from: number, to: number) => lit.has(to) && (isEpsilon(from, to) ? lit : before).has(from);
  return { automaton, hasState: always, hasEdge: always, lit, litEdge };
}

const inPiece = ({ from, first = 0, to = 0 }: Step, state: number) =>
  state === from || (first <= state && state <= to);

/** An edge that leaves a piece's last state belongs to a later piece. */
const edgeInPiece = (step: Step, from: number, to: number) =>
  from !== step.to && inPiece(step, from) && inPiece(step, to);

export function building(automaton: Summary, before: Summary | undefined, index: number): Scene {
  const done = automaton.steps.slice(0, index + 1);
  const step = automaton.steps[index]!;
  if (step.groups) {
    const groups = new Map(
      step.groups.flatMap((names, group) => names.map((name) => [name, group] as const)),
    );
    const shown = before ?? automaton;
    const hasState = (state: number) => groups.has(shown.states[state]?.name ?? '');
    return {
      automaton: shown,
      hasState,
      hasEdge: (_, to) => hasState(to),
      lit: new Set(),
      litEdge: () => false,
      groups,
    };
  }
  if (automaton.construction === 'nfa') {
    return {
      automaton,
      hasState: (state) => done.some((piece) => inPiece(piece, state)),
      hasEdge: (from, to) => done.some((piece) => edgeInPiece(piece, from, to)),
      lit: new Set([...automaton.states.keys()].filter((state) => inPiece(step, state))),
      litEdge: (from, to) => edgeInPiece(step, from, to),
    };
  }
  const found = Math.max(...done.map(({ to = 0 }) => to));
  const edges = new Set(done.map(({ from, to }) => `${from} ${to}`));
  return {
    automaton,
    hasState: (state) => state <= found,
    hasEdge: (from, to) => edges.has(`${from} ${to}`),
    lit: new Set([step.to!]),
    litEdge: (from, to) => from === step.from && to === step.to,
  };
}

/** Spreads hues by the golden angle, so that neighbouring groups differ most. */
export const hueOf = (group: number): string => `${(250 + group * 137.5) % 360}`;
