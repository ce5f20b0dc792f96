// Reads a request's body as text, within a limit, and makes an answer's body from pieces.
import { encoder } from '../../bridge/bytes.js';
import { decodeChunks, encodingFor } from './charset.js';
import { charsetLabel, contentCoding } from './headers.js';
import { badRequest, Refusal } from './refusal.js';

const bodyTooLarge = (limit: number): Refusal =>
  new Refusal(413, 'body_too_large', `the body is too large (the limit is ${limit} bytes)`);

function declaredEncoding(request: Request): string {
  const coding = contentCoding(request);
  if (coding) {
    const message = `the Content-Encoding ${coding} cannot be read: send the body as it is`;
    throw new Refusal(415, 'unknown_content_encoding', message).withHeader('accept-encoding', 'identity');
  }
  const label = charsetLabel(request) || 'utf-8';
  const encoding = encodingFor(label);
  if (!encoding)
    throw new Refusal(
      415,
      'unknown_charset',
      `the charset ${label} cannot be read: send UTF-8, UTF-16 or windows-1252`,
    );
  return encoding;
}

async function* readBytes(request: Request, limit: number): AsyncGenerator<Uint8Array> {
  if (Number(request.headers.get('content-length')) > limit) throw bodyTooLarge(limit);
  const reader = request.body?.getReader();
  try {
    for (let size = 0; reader; ) {
      const { done, value } = await reader.read().catch(() => {
        throw badRequest('the body did not arrive whole');
      });
      if (done) return;
      // What fits is given first, so that the answer does not depend on the chunks.
      yield value.subarray(0, limit - size);
      size += value.length;
      if (size > limit) throw bodyTooLarge(limit);
    }
  } finally {
    reader?.releaseLock();
  }
}

const MOST_DISCARDED = 8 << 20;
const PATIENCE_MS = 1000;

/**
 * Reads and drops what is left of a refused body, within bounds. Otherwise the host may reset the connection
 * while the client is still sending, and the client never sees why. core/httpapi does the same.
 */
export async function discardBody(request: Request): Promise<void> {
  if (!request.body || request.body.locked || Number(request.headers.get('content-length')) > MOST_DISCARDED)
    return;
  const reader = request.body.getReader();
  const timer = setTimeout(() => reader.cancel().catch(() => {}), PATIENCE_MS);
  for (let size = 0; size <= MOST_DISCARDED; ) {
    const chunk = await reader.read().catch(() => undefined);
    if (!chunk || chunk.done) break;
    size += chunk.value.length;
  }
  clearTimeout(timer);
}

/** Gives the text as it comes. */
export function readText(request: Request, limit: number): AsyncGenerator<string> {
  const encoding = declaredEncoding(request);
  return decodeChunks(readBytes(request, limit), encoding);
}

export async function readWholeText(request: Request, limit: number): Promise<string> {
  let text = '';
  for await (const piece of readText(request, limit)) text += piece;
  return text;
}

type Piece = string | Uint8Array;

/** Waits for the first piece, so that an error before it is thrown. The rest are made as the client reads. */
export async function toBody(
  pieces: Generator<Piece> | AsyncGenerator<Piece>,
): Promise<ReadableStream<Uint8Array>> {
  const send = (controller: ReadableStreamDefaultController, { done, value }: IteratorResult<Piece>) =>
    done ? controller.close() : controller.enqueue(typeof value === 'string' ? encoder.encode(value) : value);
  const first = await pieces.next();
  return new ReadableStream({
    start: (controller) => send(controller, first),
    pull: async (controller) => send(controller, await pieces.next()),
    cancel: () => void pieces.return(undefined),
  });
}
