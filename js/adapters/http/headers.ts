// Reads headers as RFC 9110 and the WHATWG's Fetch and MIME Sniffing standards say. core/httpapi/headers.go mirrors it.

const LIST_ITEM = /(?:[^",]|"(?:[^"\\]|\\.?)*"?)+/gs;
const ESSENCE = /^([\w!#$%&'*+.^`|~-]+\/[\w!#$%&'*+.^`|~-]+)[ \t]*(?=;|$)/;
const PARAMETER = /;[ \t]*([^;=]*)(?:="((?:[^"\\]|\\.?)*)[^;]*|=([^;]*))?/gs;

/** Unlike `trim`, it takes only what HTTP calls blank. */
const trimEnd = (text: string): string => text.replace(/(?<![ \t])[ \t]+$/, '');
const trim = (text: string): string => trimEnd(text).replace(/^[ \t]+/, '');

/** It also puts one ? for each run of characters outside ASCII, which hosts decode in different ways. */
const lowerAscii = (text: string): string => text.replace(/[^\0-~]+/g, '?').toLowerCase();

/** Splits all the lines of a header at the commas that are outside quotes. */
const listOf = (request: Request, name: string): string[] =>
  (request.headers.get(name)?.match(LIST_ITEM) ?? []).map(trim).filter(Boolean);

/** Its names are in lower case. */
interface MediaType {
  /** type/subtype */
  essence: string;
  /** The first value of each name. */
  parameters: Map<string, string>;
}

/** Reads a header's list, and passes over what is no media type. */
function mediaTypes(request: Request, header: string): MediaType[] {
  return listOf(request, header).flatMap((item) => {
    const essence = ESSENCE.exec(item)?.[1]?.toLowerCase();
    const parameters = new Map<string, string>();
    for (const [, written, quoted, bare = ''] of item.matchAll(PARAMETER)) {
      const [name, value] = [lowerAscii(written!), quoted?.replace(/\\(.)/gs, '$1') ?? trimEnd(bare)];
      if ((value || quoted === '') && !parameters.has(name)) parameters.set(name, value);
    }
    return essence ? [{ essence, parameters }] : [];
  });
}

/**
 * Gives the charset in Content-Type, or `''`. Of several types the last counts,
 * and if it has no charset it takes that of the first in its run of the same type.
 */
export function charsetLabel(request: Request): string {
  let [run, first, label] = ['', '', ''];
  for (const { essence, parameters } of mediaTypes(request, 'content-type')) {
    if (essence === '*/*') continue;
    if (essence !== run) [run, first] = [essence, parameters.get('charset') ?? ''];
    label = parameters.get('charset') ?? first;
  }
  return lowerAscii(trim(label));
}

/** Gives the first coding that the body is in, unless it is plain. */
export const contentCoding = (request: Request): string | undefined =>
  listOf(request, 'content-encoding')
    .map(lowerAscii)
    .find((coding) => coding !== 'identity');

const LINE_TYPES = ['application/x-ndjson', 'application/jsonl', 'application/jsonlines'];

/** Says whether Accept prefers JSON Lines to JSON. Naming them wins a tie. */
export function acceptsLines(request: Request): boolean {
  const ranges = mediaTypes(request, 'accept');
  const lines = weightOf(ranges, LINE_TYPES);
  const object = weightOf(ranges, ['application/json']);
  return lines.weight > object.weight || (lines.weight === object.weight && lines.weight > 0 && lines.named);
}

/** Gives the weight that the most specific of the ranges give to any of the names, and whether they name it. */
function weightOf(ranges: MediaType[], names: string[]): { weight: number; named: boolean } {
  for (const essences of [names, ['application/*'], ['*/*']]) {
    const weights = ranges
      .filter(({ essence }) => essences.includes(essence))
      .map(({ parameters }) => parameters.get('q') ?? '1')
      .filter((q) => /^[\d.]+$/.test(q) && +q <= 1);
    if (weights.length > 0) return { weight: Math.max(...weights.map(Number)), named: essences === names };
  }
  return { weight: 0, named: false };
}
