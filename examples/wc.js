// Counts the lines, words and bytes of standard input.
import { readFileSync } from 'node:fs';
import { compile } from 'munchlex/compiler';
import { Lexer } from 'munchlex/lexer';

const grammar = await compile(String.raw`
\S+      -> action(word)
\n       -> action(line)
[^\S\n]  -> skip
`);

const input = readFileSync(0);
let [lines, words] = [0, 0];
new Lexer(grammar, input.toString(), { actions: { line: () => lines++, word: () => words++ } }).next();
console.log(lines, words, input.length);
