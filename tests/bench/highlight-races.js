// The race against @pierre/highlights, in a form that runs in Node and in a browser.
import { codeToHtml, pierreDark } from '@pierre/highlights';
import { highlight } from 'munchlex/highlight';
import { findLanguage } from 'munchlex/langs';
import { race } from './measure.js';

const decoder = new TextDecoder();

/** Each contestant takes a string and gives a string. */
export async function highlighters(lang) {
  const grammar = await findLanguage(lang).load();
  return {
    munchlex: (text) => highlight(grammar, text),
    pierre: (text) => decoder.decode(codeToHtml(text, { lang, theme: pierreDark })),
  };
}

/** Gives, for each text, the milliseconds that each contestant takes. */
export function raceOnEach(texts, all, options) {
  // Reading a character makes the engine join a string that was built in pieces.
  const runsOn = (list) =>
    Object.fromEntries(
      Object.entries(all).map(([name, run]) => [name, () => list.map((text) => run(text).charCodeAt(9))]),
    );
  race(runsOn(texts), { rounds: 10, budgetMs: 300 });
  return texts.map((text) => race(runsOn([text]), { rounds: 8, roundMs: 2, budgetMs: 20, ...options }));
}
