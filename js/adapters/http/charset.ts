// Decodes a body as the WHATWG's Encoding standard says, except that invalid UTF-8 is refused.
// core/httpapi/charset.go mirrors it, and has no larger code pages, since they would make a Worker much bigger.
import { encoder } from '../../bridge/bytes.js';
import { markedEncoding } from '../../faces/charset.js';
import { Refusal } from './refusal.js';

const labels = {
  'utf-8': 'utf-8 utf8 unicode-1-1-utf-8 unicode11utf8 unicode20utf8 x-unicode20utf8',
  'utf-16le': 'utf-16le utf-16 ucs-2 unicode unicodefeff csunicode iso-10646-ucs-2',
  'utf-16be': 'utf-16be unicodefffe',
  'windows-1252':
    'windows-1252 cp1252 x-cp1252 iso-8859-1 iso8859-1 iso88591 iso_8859-1 iso_8859-1:1987 ' +
    'iso-ir-100 latin1 l1 csisolatin1 cp819 ibm819 us-ascii ascii ansi_x3.4-1968',
};

export const encodingFor = (label: string): string | undefined =>
  Object.entries(labels).find(([, known]) => known.split(' ').includes(label))?.[0];

const NOTHING = new Uint8Array();
const LONGEST_MARK = 3;
const LEAST_MARK_BYTE = 0xef;

const notUtf8 = (): Refusal =>
  new Refusal(400, 'bad_encoding', 'the body is not valid UTF-8: name its charset in Content-Type');

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** Gives the text as it comes, and all of it that comes before an error. A byte-order mark overrules `declared`. */
export async function* decodeChunks(
  chunks: AsyncGenerator<Uint8Array>,
  declared: string,
): AsyncGenerator<string> {
  let start: Uint8Array = NOTHING;
  while (start.length < LONGEST_MARK && !(start[0]! < LEAST_MARK_BYTE)) {
    const { done, value } = await chunks.next();
    if (done) break;
    start = joined(start, value);
  }
  const marked = markedEncoding(start);
  const encoding = marked ?? declared;
  async function* afterMark() {
    try {
      yield start.subarray(marked ? (marked === 'utf-8' ? LONGEST_MARK : 2) : 0);
      yield* chunks;
    } finally {
      await chunks.return(undefined);
    }
  }
  yield* encoding === 'utf-8' ? decodeUtf8(afterMark()) : decodeOther(afterMark(), encoding);
}

async function* decodeOther(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal: false, ignoreBOM: true });
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

/** A fatal TextDecoder would lose the text before a fault, and so the answer would depend on the chunks. */
async function* decodeUtf8(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let held: Uint8Array = NOTHING;
  for await (const chunk of chunks) {
    const bytes = joined(held, chunk);
    const text = wholeCharacters(bytes);
    const again = encoder.encode(text);
    // Only text that is valid encodes to the bytes that it came from.
    const fault = text.includes('\uFFFD') ? again.findIndex((byte, i) => byte !== bytes[i]) : -1;
    yield fault < 0 ? text : wholeCharacters(again.subarray(0, fault));
    if (fault >= 0) throw notUtf8();
    held = bytes.slice(again.length);
  }
  if (held.length > 0) throw notUtf8();
}

/** Leaves out a character that is cut short at the end. */
const wholeCharacters = (bytes: Uint8Array): string =>
  new TextDecoder('utf-8', { fatal: false, ignoreBOM: true }).decode(bytes, { stream: true });
