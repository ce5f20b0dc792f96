// Writes tokens as JSON, a piece at a time: they take many times the room of their text.

import type { Grammar, Token } from '../../bridge/grammar.js';
import { TokenStream } from '../../faces/incremental/token-stream.js';
import { asRefusal } from './refusal.js';

type Text = Iterable<string> | AsyncIterable<string>;

const PIECE = 16 << 10;

/** No batch is empty. */
async function* batches(grammar: Grammar, text: Text): AsyncGenerator<Token[]> {
  const stream = new TokenStream(grammar, { tokenLength: Infinity }); // the body's limit bounds it
  for await (const chunk of text) {
    for (let at = 0; at < chunk.length; at += PIECE) {
      const tokens = stream.write(chunk.slice(at, at + PIECE));
      if (tokens.length > 0) yield tokens;
    }
  }
  const tokens = stream.end();
  if (tokens.length > 0) yield tokens;
}

export async function* asObject(grammar: Grammar, text: Text): AsyncGenerator<string> {
  let before = '{"tokens":[';
  for await (const tokens of batches(grammar, text)) {
    yield before + JSON.stringify(tokens).slice(1, -1);
    before = ',';
  }
  yield before === ',' ? ']}\n' : `${before}]}\n`;
}

/** Once a line has been sent the status is fixed, so an error after that becomes the last line. */
export async function* asLines(grammar: Grammar, text: Text): AsyncGenerator<string> {
  let started = false;
  try {
    for await (const tokens of batches(grammar, text)) {
      started = true;
      yield tokens.map((token) => `${JSON.stringify(token)}\n`).join('');
    }
  } catch (error) {
    if (!started) throw error;
    yield `${JSON.stringify(asRefusal(error))}\n`;
  }
}
