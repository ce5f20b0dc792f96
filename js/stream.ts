/** `munchlex/stream`: scans text that comes in chunks. */

import type { GrammarOrModule, Token } from './bridge/grammar.js';
import type { Chunk } from './faces/incremental/feed.js';
import { type StreamOptions, TokenStream } from './faces/incremental/token-stream.js';

export { HtmlStream, type HtmlStreamOptions } from './faces/html/stream.js';
export { type Chunk, type StreamOptions, TokenStream };

/** Makes a `TransformStream` from chunks to arrays of tokens. No array is empty. */
export function tokenTransform<Type extends string>(
  grammar: GrammarOrModule<Type>,
  options?: StreamOptions,
): TransformStream<Chunk, Token<Type>[]> {
  const stream = new TokenStream(grammar, options);
  const send = (tokens: Token<Type>[], controller: TransformStreamDefaultController<Token<Type>[]>): void => {
    if (tokens.length) controller.enqueue(tokens);
  };
  return new TransformStream({
    transform: (chunk, controller) => send(stream.write(chunk), controller),
    flush: (controller) => send(stream.end(), controller),
  });
}
