// Holds the npm package to Go's tables and tokens. It runs in Node and in a browser.
import { tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import { findLanguage, languages } from 'munchlex/langs';

const fields = ({ type, start, end, line, col }) => [type, start, end, line, col];

/** Returns how many tokens agree, or throws at the first that does not. */
export async function checkCases(cases) {
  // Go can embed any language, so all are loaded.
  await Promise.all(languages.map(({ load }) => load()));
  let count = 0;
  for (const { language, source, table, inputs } of cases) {
    const grammar = await (language ? findLanguage(language).load() : compile(source));
    if (table && btoa(String.fromCharCode(...grammar.table)) !== table)
      throw new Error(`the table differs for\n${source}`);
    for (const { text, tokens: expected } of inputs) {
      // A lone surrogate scans as U+FFFD does.
      for (const input of new Set([text, text.replaceAll('\ufffd', '\ud800')])) {
        const tokens = tokenize(grammar, input);
        const all = [...tokens];
        for (let i = 0; i < Math.max(all.length, expected.length); i++, count++) {
          const found = [all[i], tokens.at(i)].map(
            (token) => token && token.text === input.slice(token.start, token.end) && fields(token),
          );
          if (found.some((token) => `${token}` !== `${expected[i]}`)) {
            throw new Error(
              `${language ?? source}\non ${JSON.stringify(input.slice(0, 300))}: token ${i} is ${found.join(' or ')}, not ${expected[i]}`,
            );
          }
        }
      }
    }
  }
  return count;
}

globalThis.checkCases = checkCases;
