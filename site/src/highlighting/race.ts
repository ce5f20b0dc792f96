import { badge, button, pane, spacer } from '../controls.js';
import { type Child, fill, h } from '../dom.js';
import { Lane } from '../engine/lane.js';
import { number, size } from '../format.js';
import { sampleOf } from '../samples.js';
import { entrants, raceLanguages } from './race-card.js';
import type { RaceApi } from './race-worker.js';

/** A short text is repeated up to the first of these, and a long one is cut to the second. */
const LEAST_TEXT = 20_000;
const MOST_TEXT = 60_000;

function standings(results: Awaited<ReturnType<RaceApi['race']>>, bytes: number): Child {
  const ranked = results.toSorted((a, b) => a.milliseconds - b.milliseconds);
  const best = ranked[0]!.milliseconds;
  const entries = ranked.map(({ name, milliseconds, spans }, place) => {
    const bar = h('span', { class: 'bar' });
    bar.style.width = `${(100 * best) / milliseconds}%`;
    const lag = milliseconds / best;
    const figures = [
      `${milliseconds.toFixed(milliseconds < 10 ? 2 : 0)} ms`,
      `${number(Math.round((1000 * spans) / bytes))} spans per KB`,
      place > 0 && `${lag.toFixed(lag < 10 ? 1 : 0)}× the time`,
    ];
    return h(
      'li',
      { class: name === 'munchlex' && 'ours' },
      h('b', {}, name),
      h('span', { class: 'figure' }, `${(bytes / milliseconds / 1000).toPrecision(3)} MB/s`),
      h('span', { class: 'track' }, bar),
      h('small', { class: 'muted' }, figures.filter(Boolean).join(' · ')),
    );
  });
  return h('ol', { class: 'standings' }, entries);
}

const startingLine = (): Child =>
  h(
    'ol',
    { class: 'standings' },
    entrants.map((name) =>
      h(
        'li',
        {},
        h('b', {}, name),
        h('span', { class: 'track' }),
        h('small', { class: 'muted' }, 'Not timed yet'),
      ),
    ),
  );

export function racePane(current: () => { language: string; text: string }): HTMLElement {
  const lane = new Lane<RaceApi>(
    () => new Worker(new URL('./race-worker.ts', import.meta.url), { type: 'module' }),
  );
  const introduction = [
    startingLine(),
    h(
      'p',
      { class: 'muted' },
      'Each turns the text in the editor into an HTML string, here in your browser.',
    ),
  ];
  const body = h('div', { class: 'card-body', role: 'status' }, introduction);
  const cancel = () => {
    lane.cancel();
    fill(body, introduction);
  };
  const race = async () => {
    const shown = current();
    const language = raceLanguages.find((name) => name === shown.language) ?? 'typescript';
    const isShown = language === shown.language && shown.text.trim() !== '';
    const unit = `${isShown ? shown.text : await sampleOf(language)}\n`;
    const text = unit.repeat(Math.ceil(LEAST_TEXT / unit.length)).slice(0, MOST_TEXT);
    fill(
      body,
      startingLine(),
      h(
        'p',
        { class: 'status' },
        badge('busy', 'Loading the others, and racing'),
        button('Cancel', cancel, { class: 'quiet' }),
      ),
    );
    const answer = await lane.call('race', language, text);
    if (!answer) return;
    if (!('value' in answer)) return void fill(body, badge('bad', answer.message));
    const bytes = new Blob([text]).size;
    const what = `${isShown ? 'The text in the editor' : `The ${language} sample`}, ${text.length < unit.length ? 'cut' : 'repeated'} to ${size(bytes)}.`;
    const others = language === shown.language ? '' : ` The race knows ${raceLanguages.join(', ')}.`;
    fill(
      body,
      standings(answer.value, bytes),
      h('p', { class: 'muted' }, `${what} Each one’s best turn counts, and loading does not.${others}`),
    );
  };
  return pane('Race', 'race', [spacer(), button('Race the peers', race, { icon: 'play' })], body);
}
