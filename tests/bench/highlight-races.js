// The race against @pierre/highlights, in a form that runs in Node and in a browser.
import { codeToHtml, pierreDark } from '@pierre/highlights';
import { highlight } from 'munchlex/highlight';
import { findLanguage } from 'munchlex/langs';
import { dark } from 'munchlex/themes';
import { race } from './measure.js';

const decoder = new TextDecoder();

/** Each contestant takes a string, and gives a string of HTML with inline styles. */
export async function highlighters(lang) {
  const grammar = await findLanguage(lang).load();
  return {
    munchlex: (text) => highlight(grammar, text, { theme: dark }),
    withLines: (text) => highlight(grammar, text, { theme: dark, lines: true }),
    pierre: (text) => decoder.decode(codeToHtml(text, { lang, theme: pierreDark })),
  };
}

// Reading a character makes the engine join a string that was built in pieces.
const runsOn = (texts, all) =>
  Object.fromEntries(
    Object.entries(all).map(([name, run]) => [
      name,
      () => texts.reduce((sum, text) => sum + run(text).charCodeAt(9), 0),
    ]),
  );

/** Gives the milliseconds that each contestant takes for all the texts, one after another. */
export function raceOnAll(texts, all, options) {
  race(runsOn(texts, all), { rounds: 10, budgetMs: 300 });
  return race(runsOn(texts, all), options);
}

/** Gives, for each text, the milliseconds that each contestant takes. */
export function raceOnEach(texts, all, options) {
  race(runsOn(texts, all), { rounds: 10, budgetMs: 300 });
  return texts.map((text) => race(runsOn([text], all), { rounds: 8, roundMs: 2, budgetMs: 20, ...options }));
}
