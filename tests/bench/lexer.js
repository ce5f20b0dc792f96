// Times the pull lexer against moo, on the same rules and Go's own source. Both make an object for every token.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import moo from 'moo';
import { compile } from 'munchlex/compiler';
import { Lexer } from 'munchlex/lexer';
import { goSource } from '../support/system.js';
import { megabytesPerSecond, printTable, race } from './measure.js';

const keywords = 'break case const else for func if import package range return struct switch type var'.split(
  ' ',
);

const contestants = {
  munchlex: new Lexer(
    await compile(String.raw`
[ \t\r\n]+                                       -> space
"//" [^\n]* | "/*" ~"*/"                         -> comment
[A-Za-z_] \w*                                    -> name keywords(keyword: ${keywords.join(' ')})
[0-9] [\w.]*                                     -> number
\" ([^"\\\n] | \\ .)* \" | ' ([^'\\\n] | \\ .)* ' | \x60 [^\x60]* \x60  -> string
[-+*%&|^<>=!:]+ | "/"                            -> operator
[(){}\[\],;.~]                                   -> punctuation`),
  ),
  moo: moo.compile({
    space: { match: /[ \t\r\n]+/, lineBreaks: true },
    comment: [{ match: /\/\/[^\n]*/ }, { match: /\/\*[\s\S]*?\*\//, lineBreaks: true }],
    name: { match: /[A-Za-z_]\w*/, type: moo.keywords({ keyword: keywords }) },
    number: /[0-9][\w.]*/,
    string: [{ match: /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/ }, { match: /`[^`]*`/, lineBreaks: true }],
    operator: /[-+*%&|^<>=!:]+|\//,
    punctuation: [...'(){}[],;.~'],
  }),
};

const folder = join(goSource(), 'go/types');
const source = readdirSync(folder)
  .filter((name) => name.endsWith('.go'))
  .slice(0, 25)
  .map((name) => readFileSync(join(folder, name), 'utf8'))
  .join('');

// Each contestant has a loop of its own, so that neither's call site sees two kinds of lexer.
const loops = {
  munchlex(lexer, sum = 0) {
    for (let token = lexer.next(); token; token = lexer.next())
      sum += token.type.length + token.text.length + token.line + token.col;
    return sum;
  },
  moo(lexer, sum = 0) {
    for (let token = lexer.next(); token; token = lexer.next())
      sum += token.type.length + token.text.length + token.line + token.col;
    return sum;
  },
};

const ascii = Buffer.from(source.replace(/[^\t\n -~]/g, '?')).toString();

/** Those that are a whole text to both lexers: a line inside a block comment or a raw string may be none. */
const lines = ascii.split('\n').filter((line) => {
  try {
    return line && loops.moo(contestants.moo.reset(line));
  } catch {
    return false;
  }
});

const rows = [];
for (const [title, texts] of [
  ['one large file', [ascii]],
  ['the same, not ASCII', [ascii.replaceAll('// ', '// — ')]],
  ['a line for each reset', lines],
]) {
  const runs = Object.fromEntries(
    Object.entries(contestants).map(([name, lexer]) => [
      name,
      () => texts.reduce((sum, text) => sum + loops[name](lexer.reset(text)), 0),
    ]),
  );
  assert.equal(runs.munchlex(), runs.moo(), 'the two lexers must give the same tokens');
  const median = race(runs);
  const bytes = Buffer.byteLength(texts.join(''));
  rows.push([
    title,
    ...[median.munchlex, median.moo].map((ms) => megabytesPerSecond(bytes, ms)),
    median.moo / median.munchlex,
  ]);
}
printTable('The pull lexer, on Go source', ['text', 'munchlex MB/s', 'moo MB/s', 'ratio'], rows);
