import { timesPeer } from './highlight-races.js';
import { contestants, raceOn } from './token-races.js';

globalThis.raceTokens = async (texts) => raceOn(texts, await contestants()).ms;
globalThis.timesPeer = timesPeer;
