// Wraps stretches of tokens in elements, splitting tokens and wrappers wherever they cross.
import { type Line, type Piece, type TokenKind, withoutBreak } from './lines.js';
import type { Attributes, Decoration } from './options.js';
import { type Child, type Element, element, mergeAttributes } from './tree.js';

/** An element to put around the text from `start` up to `end`. */
export interface Wrapper extends Omit<Element, 'children'> {
  readonly start: number;
  readonly end: number;
}

export function checkDecoration(decoration: Decoration, index: number): void {
  const [first, last] =
    'line' in decoration
      ? [decoration.line, decoration.lastLine ?? decoration.line]
      : [decoration.start, decoration.end];
  if (
    !Number.isInteger(first) ||
    !(Number.isInteger(last) || last === Infinity) ||
    first > last ||
    first < 0
  ) {
    throw new RangeError(
      `munchlex: decoration ${index} goes from ${first} to ${last}: it needs whole numbers in order, as start and end or as line and lastLine`,
    );
  }
}

export const attributesOfDecoration = (decoration: Decoration): Attributes =>
  mergeAttributes({ class: decoration.class ?? '' }, decoration.attributes);

export function wrapperOf(decoration: Decoration & { start: number; end: number }): Wrapper {
  const { start, end, href } = decoration;
  const attributes = attributesOfDecoration(decoration);
  return href === undefined
    ? { start, end, tag: 'span', attributes }
    : { start, end, tag: 'a', attributes: mergeAttributes({ href }, attributes) };
}

/** Of a pattern with groups, only they are marked. */
function* occurrences(text: string, word: string | RegExp): Generator<[number, number]> {
  if (typeof word !== 'string') {
    const everywhere = new RegExp(word, `${word.flags.replace(/[dgy]/g, '')}dg`);
    for (const { indices } of text.matchAll(everywhere)) {
      const groups = indices!.slice(1).filter((group) => !!group);
      yield* groups.length ? groups : [indices![0]!];
    }
  } else if (word) {
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length))
      yield [at, at + word.length];
  }
}

/** `noted` are further words for the class `word`. Those of a class that overlap become one. */
export function wordWrappers(
  line: Line,
  byClass: readonly [string, (string | RegExp)[]][],
  noted: string[],
): Wrapper[] {
  if (!byClass.length && !noted.length) return [];
  const text = withoutBreak(line.text);
  const all = new Map(byClass);
  all.set('word', [...(all.get('word') ?? []), ...noted]);
  return [...all].flatMap(([name, words]) => {
    const joined: [number, number][] = [];
    for (const found of words.flatMap((word) => [...occurrences(text, word)]).sort(([a], [b]) => a - b)) {
      const last = joined.at(-1);
      if (last && found[0] < last[1]) last[1] = Math.max(last[1], found[1]);
      else joined.push(found);
    }
    const attributes = { class: name };
    return joined.map(([from, to]) => ({
      start: line.start + from,
      end: line.start + to,
      tag: 'span',
      attributes,
    }));
  });
}

const isLowSurrogate = (text: string, at: number) => text.charCodeAt(at) >> 10 === 0x37;

/** Takes the pieces of a text in order, and gives their elements. Where wrappers cross, the later one is split. */
export class Nester {
  readonly #upcoming: Wrapper[];
  #active: Wrapper[] = [];

  /** `attributesOf` gives the same object for the same look, or undefined for no span. */
  constructor(
    wrappers: readonly Wrapper[],
    private readonly attributesOf: (kind: TokenKind) => Attributes | undefined,
  ) {
    const inOrder = wrappers
      .filter(({ start, end }) => end > start)
      .sort((a, b) => a.start - b.start || b.end - a.end);
    this.#upcoming = inOrder.reverse();
  }

  /** Every element is closed at the end of the pieces, and opened again by the next call. */
  nest(pieces: readonly Piece[]): Child[] {
    const top: Child[] = [];
    const open: [Wrapper, Element][] = [];
    for (const { start, text, kind } of pieces) {
      for (let from = 0, to = 0; from < text.length; from = to) {
        to = Math.min(text.length, this.#moveTo(start + from) - start);
        if (isLowSurrogate(text, to)) to++;
        const parent = open.length || this.#active.length ? this.#reopen(open, top) : top;
        append(parent, text.slice(from, to).replaceAll('\0', '\ufffd'), this.attributesOf(kind));
      }
    }
    return top;
  }

  /** Returns the next offset at which the wrappers change. */
  #moveTo(offset: number): number {
    const upcoming = this.#upcoming;
    while (upcoming.length && upcoming.at(-1)!.start <= offset) this.#active.push(upcoming.pop()!);
    if (this.#active.length) this.#active = this.#active.filter(({ end }) => end > offset);
    return this.#active.reduce((least, { end }) => Math.min(least, end), upcoming.at(-1)?.start ?? Infinity);
  }

  /** Makes the open elements those of the active wrappers, and returns the children of the innermost. */
  #reopen(open: [Wrapper, Element][], top: Child[]): Child[] {
    // HTML has no link inside a link.
    const link = this.#active.findLast(({ tag }) => tag === 'a');
    const wanted = this.#active.filter((wrapper) => wrapper.tag !== 'a' || wrapper === link);
    let kept = 0;
    while (kept < open.length && open[kept]![0] === wanted[kept]) kept++;
    open.length = kept;
    const innermost = () => open.at(-1)?.[1].children ?? top;
    for (const wrapper of wanted.slice(kept)) {
      const opened = { ...element(wrapper.tag, wrapper.attributes), original: wrapper.original };
      innermost().push(opened);
      open.push([wrapper, opened]);
    }
    return innermost();
  }
}

/** Neighbours that look the same share a span. */
function append(children: Child[], text: string, attributes: Attributes | undefined): void {
  const last = children.at(-1);
  if (typeof last === 'string' && !attributes) children[children.length - 1] = last + text;
  else if (typeof last === 'object' && last.attributes === attributes) last.children[0] += text;
  else children.push(attributes ? element('span', attributes, [text]) : text);
}
