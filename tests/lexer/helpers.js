import { tokenize } from 'munchlex';
import { TokenDocument } from 'munchlex/document';
import { Lexer } from 'munchlex/lexer';
import { TokenStream } from 'munchlex/stream';

/** Describes the tokens that are left as "type:text=value", and then every error. */
export function rest(lexer) {
  const tokens = [...lexer].map(
    ({ type, text, value }) => `${type}:${text}${value === text ? '' : `=${value}`}`,
  );
  const errors = lexer.errors.map(({ file, line, col, message }) => `[${file}${line}:${col} ${message}]`);
  return [...tokens, ...errors].join(' ');
}

export const fields = ({ type, text, start, end, line, col }) => ({ type, text, start, end, line, col });

/** Lists a text's errors as each interface gives them. `size` gives the length of the stream's next chunk. */
export function errorsByFace(grammar, text, size) {
  const streamed = [];
  const stream = new TokenStream(grammar, { onError: (error) => streamed.push(error) });
  for (let at = 0, length = size(); at < text.length; at += length, length = size())
    stream.write(text.slice(at, at + length));
  stream.end();
  const lexer = new Lexer(grammar, text, { maxErrors: 0 });
  while (lexer.next());
  return {
    tokenize: tokenize(grammar, text).errors,
    stream: streamed,
    document: new TokenDocument(grammar, text).errors,
    lexer: lexer.errors.map(({ file, hint, excerpt, ...error }) => error),
  };
}
