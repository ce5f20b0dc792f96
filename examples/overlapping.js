// Runs overlapping.l on standard input, with JavaScript in place of its C.
import { readFileSync } from 'node:fs';
import { compile } from 'munchlex/compiler';
import { Lexer } from 'munchlex/lexer';

const grammar = await compile(readFileSync(new URL('overlapping.l', import.meta.url), 'utf8'), {
  syntax: 'flex',
});

const counts = { she: 0, he: 0 };
const count = (token) => counts[token.text]++;
// The action of a lex rule is named after its line.
new Lexer(grammar, readFileSync(0, 'utf8'), { actions: { line3: count, line4: count } }).next();
console.log(counts);
