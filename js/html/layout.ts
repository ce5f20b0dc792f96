// Turns the options of `highlight` into what stands around the spans. core/highlight/layout.go mirrors it.
import type { Stored } from '../scan/machine.js';
import type { Program } from '../scan/program.js';
import { type ClassNames, classOf, ownClasses, safeName } from './class-names.js';
import type { Tags } from './markup.js';
import { declarations, styleOf, type Theme } from './theme.js';

export interface HighlightOptions {
  /** Wraps each line, with its line break, in `<span class="line">`. */
  lines?: boolean | undefined;
  /** Numbers the lines. The numbers are not part of the text. */
  lineNumbers?: boolean | undefined;
  /** The number of the first line. The default is 1. */
  firstLine?: number | undefined;
  /** The numbers of the lines that get the class `marked`. */
  markedLines?: readonly number[] | undefined;
  /** Writes this theme's colours as inline styles, in place of classes. */
  theme?: Theme | undefined;
  /** Other class names, such as `prismClasses` or `hljsClasses`. */
  classes?: ClassNames | undefined;
  /** `false` leaves out the `pre` and `code` elements. */
  wrapper?: boolean | undefined;
}

export interface Styler {
  /** Gives the attributes of a token's span, escaped and each after a space, or `''` for no span. */
  attributes(type: string, scope: string): string;
  readonly tags: WeakMap<Program, Tags>;
}

/** What stands around the spans. It is all ASCII. */
export interface Layout {
  readonly styler: Styler;
  readonly before: string;
  readonly after: string;
  /** What closes a line's last span, ends the line and starts the next; or `''` if lines are not wrapped. */
  readonly lineBreak: string;
  /** `OWN_START` if the lines differ. */
  readonly lineStart: string;
  readonly lineEnd: string;
  stored?: Stored;
}

/** Stands for the start of a line that may have a number or a mark. The HTML has no other NUL. */
export const OWN_START = '\0';

/** The result is ASCII, so each U+FFFD in the HTML comes from the text. */
const escapeValue = (value: string) => value.replace(/["&<]|[^ -~]/gu, (char) => `&#${char.codePointAt(0)};`);

/** Gives an attribute with a space before it, or nothing for an empty value. */
const attribute = (name: string, value: string) => value && ` ${name}="${escapeValue(value)}"`;

const stylers = new WeakMap<object, Styler>();

/** The same types give the same styler, and so share their tags. */
function stylerFor({ theme, classes = ownClasses }: HighlightOptions): Styler {
  const { types } = theme || classes;
  if (!types) throw new TypeError('munchlex: theme and classes must be objects, as from munchlex/themes');
  if (!stylers.has(types)) {
    const attributes: Styler['attributes'] = theme
      ? (type, scope) => attribute('style', declarations(styleOf(theme, type, scope)))
      : (type) => attribute('class', classOf(classes.types, type));
    stylers.set(types, { attributes, tags: new WeakMap() });
  }
  return stylers.get(types)!;
}

/** Returns a function that gives the start of each line in turn, from the one at `index`. */
export function lineStarts(options: HighlightOptions, index = 0): () => string {
  const { theme, lineNumbers, markedLines, firstLine = 1 } = options;
  const marks = new Set(markedLines);
  const markStyle = `display:block;${declarations({ background: theme?.markedLine ?? '' })}`;
  const numberStyle = `  ';margin-left:6ch;${declarations({ color: theme?.lineNumber ?? '' })}`;
  const inner =
    theme && lineNumbers ? `<span${attribute('style', declarations({ color: theme.foreground }))}>` : '';
  let count = index;
  return () => {
    const number = +firstLine + count++;
    const marked = marks.has(number);
    // With no stylesheet, a list's marker is the one way to show something that is not text.
    const style =
      (marked ? markStyle : '') +
      (lineNumbers ? `display:list-item;list-style:'${number}${numberStyle}` : '');
    const rest = theme ? attribute('style', style) : lineNumbers ? ` data-line="${number}"` : '';
    return `<span class="line${marked ? ' marked' : ''}"${rest}>${inner}`;
  };
}

/** The shapes of a layout, apart from its colours and classes. */
const [WRAPPER, LINES, OWN_STARTS, NUMBERS, GUARD] = [1, 2, 4, 8, 16];

function shapeOf(
  text: string,
  { wrapper = true, lines, lineNumbers, markedLines }: HighlightOptions,
): number {
  const hasMarks = markedLines && new Set(markedLines).size;
  const shape = lineNumbers
    ? LINES | OWN_STARTS | NUMBERS
    : hasMarks
      ? LINES | OWN_STARTS
      : lines
        ? LINES
        : 0;
  // A parser drops a line feed that comes right after the caller's own <pre>.
  return wrapper ? shape | WRAPPER : shape || (text?.[0] === '\n' ? GUARD : 0);
}

function makeLayout(language: string, shape: number, options: HighlightOptions): Layout {
  const { theme, classes = ownClasses } = options;
  const classAttribute = (names = '') =>
    attribute('class', names.replaceAll('*', safeName(language || 'none')));
  const style = attribute(
    'style',
    declarations(theme && { color: theme.foreground, background: theme.background }),
  );
  const lineStart = shape & OWN_STARTS ? OWN_START : '<span class="line">';
  const lineEnd = theme && shape & NUMBERS ? '</span></span>' : '</span>';
  const guard = shape & GUARD ? '<span></span>' : '';
  return {
    styler: stylerFor(options),
    before:
      shape & WRAPPER
        ? `<pre${classAttribute(classes.pre)}${style}><code${classAttribute(classes.code)}>`
        : guard,
    after: shape & WRAPPER ? '</code></pre>' : '',
    lineBreak: shape & LINES ? `</span>${lineEnd}${lineStart}` : '',
    lineStart,
    lineEnd,
  };
}

/** A layout, and all that it was made from. */
interface Known {
  layout: Layout;
  shape: number;
  types: object;
  pre: string | undefined;
  code: string | undefined;
  foreground: string | undefined;
  background: string | undefined;
}

/** For each grammar, its last few layouts. A page has few, and making one takes longer than a short text does. */
const recent = new WeakMap<object, Known[]>();
const MOST_RECENT = 8;

/** `text` need only be the start of the text. */
export function layoutFor(
  grammar: { readonly name: string },
  text: string,
  options: HighlightOptions,
): Layout {
  const { theme, classes = ownClasses } = options;
  const shape = shapeOf(text, options);
  const { types } = theme || classes;
  const { pre, code } = classes;
  const foreground = theme?.foreground;
  const background = theme?.background;
  const all = recent.get(grammar) ?? [];
  for (const known of all) {
    const hasSameWrapper =
      known.pre === pre &&
      known.code === code &&
      known.foreground === foreground &&
      known.background === background;
    if (known.shape === shape && known.types === types && hasSameWrapper) return known.layout;
  }
  const layout = makeLayout(grammar.name, shape, options);
  recent.set(grammar, [
    { layout, shape, types, pre, code, foreground, background },
    ...all.slice(0, MOST_RECENT - 1),
  ]);
  return layout;
}
