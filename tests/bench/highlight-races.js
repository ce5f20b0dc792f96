// The race against @pierre/highlights, in a form that runs in Node and in a browser.
import { codeToHtml, pierreDark } from '@pierre/highlights';
import { renderBlock } from 'munchlex/block';
import { highlight } from 'munchlex/highlight';
import { languages } from 'munchlex/langs';
import { dark } from 'munchlex/themes';
import { race } from './measure.js';

// The peer has every language for Markdown's fences, so munchlex gets them all too.
const grammars = Object.fromEntries(
  await Promise.all(languages.map(async ({ name, load }) => [name, await load()])),
);

const decoder = new TextDecoder();

/** Each takes a text and its language's name, and gives a string of HTML with inline styles. */
export const highlighters = {
  munchlex: (text, lang) => highlight(grammars[lang], text, { theme: dark }),
  withLines: (text, lang) => highlight(grammars[lang], text, { theme: dark, lines: true }),
  renderBlock: (text, lang) => renderBlock(lang, text, { theme: dark }),
  peer: (text, lang) => decoder.decode(codeToHtml(text, { lang, theme: pierreDark })),
};

/**
 * Gives the milliseconds that each contestant takes for all the samples, which are pairs of a text and its language.
 * They are taken in turn, since a processor soon learns the branches of one that is repeated.
 */
export function raceInTurn(samples, contestants, options) {
  // Reading a character makes the engine join a string that was built in pieces.
  const onAll = (run) => () => samples.reduce((sum, [text, lang]) => sum + run(text, lang).charCodeAt(9), 0);
  const runs = Object.fromEntries(Object.entries(contestants).map(([name, run]) => [name, onAll(run)]));
  race(runs, { rounds: 10, budgetMs: 300 });
  return race(runs, options);
}

/** Gives how many times as fast as the peer each of the named highlighters is. */
export function timesPeer(samples, names) {
  const contestants = Object.fromEntries([...names, 'peer'].map((name) => [name, highlighters[name]]));
  const ms = raceInTurn(samples, contestants, { rounds: 21, roundMs: 10 });
  return names.map((name) => ms.peer / ms[name]);
}
