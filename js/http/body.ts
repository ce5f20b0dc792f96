// Reads a request's body as text, within a limit, and makes an answer's body from pieces.
import { encoder } from '../text/bytes.js';
import { markedEncoding } from '../text/charset.js';
import { badRequest, Refusal } from './refusal.js';

/** By the labels that Content-Type may give. core/httpapi has the same list. */
const charsets = new Map([
  ['utf-8', 'utf-8'],
  ['utf8', 'utf-8'],
  ['us-ascii', 'utf-8'],
  ['utf-16', 'utf-16le'],
  ['utf-16le', 'utf-16le'],
  ['utf-16be', 'utf-16be'],
  ['iso-8859-1', 'windows-1252'],
  ['windows-1252', 'windows-1252'],
]);

const LONGEST_MARK = 3;

const bodyTooLarge = (limit: number): Refusal =>
  new Refusal(413, 'body_too_large', `the body is too large (the limit is ${limit} bytes)`);

function declaredEncoding(request: Request): string {
  const type = request.headers.get('content-type')?.toLowerCase() ?? '';
  const label = /;\s*charset="?([^";\s]+)/.exec(type)?.[1] ?? 'utf-8';
  const encoding = charsets.get(label);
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
      size += value.length;
      if (size > limit) throw bodyTooLarge(limit);
      yield value;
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

/** Gives the text as it comes. A byte-order mark overrules the charset, and is dropped. */
export async function* readText(request: Request, limit: number): AsyncGenerator<string> {
  const declared = declaredEncoding(request);
  let decoder: TextDecoder | undefined;
  let start = new Uint8Array();

  function decode(bytes: Uint8Array, stream: boolean): string {
    if (!decoder) {
      const encoding = markedEncoding(bytes) ?? declared;
      decoder = new TextDecoder(encoding, { fatal: encoding === 'utf-8' });
    }
    try {
      return decoder.decode(bytes, { stream });
    } catch {
      throw new Refusal(400, 'bad_encoding', 'the body is not valid UTF-8: name its charset in Content-Type');
    }
  }

  for await (const chunk of readBytes(request, limit)) {
    const bytes = start.length ? new Uint8Array(await new Blob([start, chunk.slice()]).arrayBuffer()) : chunk;
    const mayBeMark = !decoder && bytes.length < LONGEST_MARK && !(bytes[0]! < 0xef);
    start = mayBeMark ? bytes.slice() : new Uint8Array();
    if (!mayBeMark) yield decode(bytes, true);
  }
  yield decode(start, true) + decode(new Uint8Array(), false);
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
