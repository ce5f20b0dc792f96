// The lexer of the luaparse package. The sample is Penlight, from the system package lua-penlight.
import luaparse from 'luaparse';
import { filesUnder, spread } from '../files.js';

export const languages = ['lua'];

export const sample = () => spread(filesUnder('/usr/share/lua', /\.lua$/), 600_000);

const { EOF, Keyword, BooleanLiteral, NilLiteral, NumericLiteral, StringLiteral } = luaparse.tokenTypes;
const kindsOfTypes = {
  [Keyword]: 'keyword',
  [BooleanLiteral]: 'keyword',
  [NilLiteral]: 'keyword',
  [NumericLiteral]: 'number',
  [StringLiteral]: 'string',
};

function spansOf(text) {
  const spans = [];
  const onCreateNode = ({ type, range }) => type === 'Comment' && spans.push(['comment', ...range]);
  const options = { luaVersion: '5.3', ranges: true, onCreateNode };
  try {
    luaparse.parse(text, options);
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
  const lexer = luaparse.parse(
    text.replace(/^#.*/, (line) => ' '.repeat(line.length)),
    { luaVersion: '5.3', comments: false, wait: true },
  );
  for (let token = lexer.lex(); token.type !== EOF; token = lexer.lex()) {
    if (token.type in kindsOfTypes) spans.push([kindsOfTypes[token.type], ...token.range]);
  }
  return spans;
}

export const judge = (files) => files.map(({ text }) => spansOf(text));
