// The lexer of the luaparse package. The sample is Penlight, from the system package lua-penlight.
import { filesUnder, spread } from '../files.js';

export const languages = ['lua'];

export const sample = () => spread(filesUnder('/usr/share/lua', /\.lua$/), 600_000);

const kindsOfTypes = {
  Keyword: 'keyword',
  BooleanLiteral: 'keyword',
  NilLiteral: 'keyword',
  NumericLiteral: 'number',
  StringLiteral: 'string',
};
const luaVersion = '5.3';

export async function judge(files) {
  const { default: luaparse } = await import('luaparse');
  return files.map(({ text }) => {
    const source = text.replace(/^#.*/, (shebang) => ' '.repeat(shebang.length));
    try {
      const { comments } = luaparse.parse(source, { luaVersion, ranges: true });
      return [...comments.map(({ range }) => ['comment', ...range]), ...tokenSpans(luaparse, source)];
    } catch (error) {
      if (error instanceof SyntaxError) return null;
      throw error;
    }
  });
}

function* tokenSpans({ parse, tokenTypes }, source) {
  const kinds = new Map(Object.entries(kindsOfTypes).map(([type, kind]) => [tokenTypes[type], kind]));
  const lexer = parse(source, { luaVersion, comments: false, wait: true });
  for (let token = lexer.lex(); token.type !== tokenTypes.EOF; token = lexer.lex()) {
    if (kinds.has(token.type)) yield [kinds.get(token.type), ...token.range];
  }
}
