// Times the pull lexer against moo, on the same rules and Go's own source. Both make an object for every token.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import moo from 'moo';
import { compile } from 'munchlex/compiler';
import { Lexer } from 'munchlex/lexer';
import ourMoo from 'munchlex/moo';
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
  moo: mooLexer(moo),
  'munchlex/moo': mooLexer(ourMoo),
};

function mooLexer(moo) {
  return moo.compile({
    space: { match: /[ \t\r\n]+/, lineBreaks: true },
    comment: [{ match: /\/\/[^\n]*/ }, { match: /\/\*[\s\S]*?\*\//, lineBreaks: true }],
    name: { match: /[A-Za-z_]\w*/, type: moo.keywords({ keyword: keywords }) },
    number: /[0-9][\w.]*/,
    string: [{ match: /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/ }, { match: /`[^`]*`/, lineBreaks: true }],
    operator: /[-+*%&|^<>=!:]+|\//,
    punctuation: [...'(){}[],;.~'],
  });
}

const folder = join(goSource(), 'go/types');
const source = readdirSync(folder)
  .filter((name) => name.endsWith('.go'))
  .slice(0, 25)
  .map((name) => readFileSync(join(folder, name), 'utf8'))
  .join('');

// Each contestant has a loop of its own, so that no call site sees two kinds of lexer.
const loop = `let sum = 0;
  for (const text of texts) {
    lexer.reset(text);
    for (let token = lexer.next(); token; token = lexer.next())
      sum += token.type.length + token.text.length + token.line + token.col;
  }
  return sum;`;
const loops = Object.fromEntries(
  Object.keys(contestants).map((name) => [name, new Function('lexer', 'texts', `${loop} // ${name}`)]),
);

const ascii = Buffer.from(source.replace(/[^\t\n -~]/g, '?')).toString();

/** Those that are a whole text to both lexers: a line inside a block comment or a raw string may be none. */
const lines = ascii.split('\n').filter((line) => {
  try {
    return line && loops.moo(contestants.moo, [line]);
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
    Object.entries(contestants).map(([name, lexer]) => [name, () => loops[name](lexer, texts)]),
  );
  for (const run of Object.values(runs))
    assert.equal(run(), runs.moo(), 'the lexers must give the same tokens');
  const { moo: theirs, ...ours } = race(runs);
  const speed = megabytesPerSecond(Buffer.byteLength(texts.join('')), theirs);
  rows.push([title, speed, ...Object.values(ours).map((ms) => theirs / ms)]);
}
printTable('Pull lexers, on Go source', ['text', 'moo MB/s', 'Lexer / moo', 'munchlex/moo / moo'], rows);
