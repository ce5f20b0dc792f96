// Turns the options of `highlight` into what stands around the spans. core/highlight/layout.go mirrors it.
import type { Table } from '../../bridge/table.js';
import { type ClassNames, ownClasses, safeName } from './class-names.js';
import { type Layout, Painter, type Styler } from './painter.js';
import { type Recent, recentOf } from './recent.js';
import { attribute, stylerFor } from './styler.js';
import { declarations, type Theme } from './theme.js';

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

/** Stands for the start of a line that may have a number or a mark. The HTML has no other NUL. */
export const OWN_START = '\0';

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
  return wrapper ? shape | WRAPPER : shape || (text[0] === '\n' ? GUARD : 0);
}

function makeLayout(language: string, shape: number, options: HighlightOptions, styler: Styler): Layout {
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
    styler,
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

/** For each table. Making a layout takes longer than a short text does. */
const painters = new WeakMap<object, Recent<Painter>>();

/** `text` need only be the start of the text. With a styler, a theme gives only the colours of what is not a token. */
export function painterFor(table: Table, text: string, options: HighlightOptions, styler?: Styler): Painter {
  const { theme, classes = ownClasses } = options;
  const shape = shapeOf(text, options);
  const recent = recentOf(painters, table);
  const keys = [
    shape,
    styler ?? (theme || classes).types,
    theme ? theme.textMate : classes.types,
    theme?.foreground,
    theme?.background,
    classes.pre,
    classes.code,
  ];
  return (
    recent.find(keys) ??
    recent.add(
      keys,
      new Painter(table, makeLayout(table.grammar.name, shape, options, styler ?? stylerFor(theme, classes))),
    )
  );
}

/** Paints a text, and gives each line its number or its mark. */
export function paintLines(painter: Painter, text: string, options: HighlightOptions): string {
  const html = painter.paint(text);
  return painter.layout.lineStart === OWN_START ? html.replaceAll(OWN_START, lineStarts(options)) : html;
}
