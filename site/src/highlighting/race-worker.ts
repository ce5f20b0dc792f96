// Times each highlighter from a string to an HTML string. They load only when a race is asked for.
import { serve } from '../engine/lane.js';
import { contestants } from './contestants.js';
import type { RaceLanguage } from './race-card.js';

/** Turns alternate and each contestant's best counts, so that a busy moment on the machine hurts none of them. */
const ROUNDS = 7;
const TURN_MS = 40;

function turn(run: () => string): number {
  const started = performance.now();
  let runs = 0;
  do {
    run();
    runs++;
  } while (performance.now() - started < TURN_MS);
  return (performance.now() - started) / runs;
}

const api = {
  async race(language: RaceLanguage, text: string) {
    const entries = await Promise.all(
      Object.entries(contestants).map(async ([name, load]) => {
        const highlight = await load(language);
        const spans = highlight(text).split('<span').length - 1;
        return { run: () => highlight(text), result: { name, spans, milliseconds: Infinity } };
      }),
    );
    for (let round = 0; round < ROUNDS; round++) {
      for (const { run, result } of entries) result.milliseconds = Math.min(result.milliseconds, turn(run));
    }
    return entries.map(({ result }) => result);
  },
};

export type RaceApi = typeof api;

serve(api);
