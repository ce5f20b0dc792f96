import { highlighters, raceOnEach } from './highlight-races.js';
import { contestants, raceOn } from './token-races.js';

globalThis.raceTokens = async (texts) => raceOn(texts, await contestants()).ms;
globalThis.raceHighlights = async (lang, texts) =>
  raceOnEach(texts, await highlighters(lang), { roundMs: 8, budgetMs: 60 });
