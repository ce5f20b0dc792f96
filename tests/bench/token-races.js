// The races against moo, in a form that runs in Node and in a browser.
import moo from 'moo';
import { tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import { race } from './measure.js';
import { mooLexer, munchRules } from './rules.js';

/** Each contestant returns a count of tokens. Those that make objects read them, so that none is optimised away. */
export async function contestants() {
  const grammar = await compile(munchRules);
  const lexer = mooLexer(moo);
  const read = (token) => (token.line > 0 && token.col > 0 && token.type && token.text ? 1 : 0);
  return {
    arrays: (text) => tokenize(grammar, text).length,
    objects(text) {
      let count = 0;
      for (const token of tokenize(grammar, text)) count += read(token);
      return count;
    },
    moo(text) {
      let count = 0;
      lexer.reset(text);
      for (let token = lexer.next(); token; token = lexer.next()) count += read(token);
      return count;
    },
  };
}

/** Times each contestant on all of the texts, after checking that they find the same number of tokens. */
export function raceOn(texts, all) {
  const runs = Object.entries(all).map(([name, scan]) => [
    name,
    () => texts.reduce((count, text) => count + scan(text), 0),
  ]);
  const counts = runs.map(([, run]) => run());
  if (new Set(counts).size > 1)
    throw new Error(`the token counts differ: ${Object.keys(all)} give ${counts}`);
  return { count: counts[0], ms: race(Object.fromEntries(runs), { rounds: 40 }) };
}
