// Turns the options of `highlight` into what stands around the spans. core/highlight/layout.go mirrors it.
import { type ClassNames, classOf, ownClasses, safeName } from './class-names.js';
import type { Styler } from './markup.js';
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

export interface Layout {
  styler: Styler;
  before: string;
  after: string;
  /** If lines are wrapped, wraps the HTML of one. `index` counts from 0. */
  line: ((html: string, index: number) => string) | undefined;
}

/** The result is ASCII, so each U+FFFD in the HTML comes from the text. */
const escapeValue = (value: string) => value.replace(/["&<]|[^ -~]/gu, (char) => `&#${char.codePointAt(0)};`);

/** Gives an attribute with a space before it, or nothing for an empty value. */
const attribute = (name: string, value: string) => value && ` ${name}="${escapeValue(value)}"`;

const stylers = new WeakMap<object, Styler>();

/** The same types give the same styler, which is what the cache of markup goes by. */
function stylerFor({ theme, classes = ownClasses }: HighlightOptions): Styler {
  const { types } = theme || classes;
  if (!types) throw new TypeError('munchlex: theme and classes must be objects, as from munchlex/themes');
  if (!stylers.has(types)) {
    stylers.set(types, (type, scope) =>
      (theme
        ? attribute('style', declarations(styleOf(theme, type, scope)))
        : attribute('class', classOf(classes.types, type))
      ).slice(1),
    );
  }
  return stylers.get(types)!;
}

/** `text` need only be the start of the text. */
export function layoutFor(language: string, text: string, options: HighlightOptions): Layout {
  const { theme, classes = ownClasses, lineNumbers, markedLines, firstLine = 1, wrapper = true } = options;
  const marks = new Set(markedLines);
  const line = (html: string, index: number) => {
    const number = +firstLine + index;
    const marked = marks.has(number);
    let rest = lineNumbers ? ` data-line="${number}"` : '';
    if (theme) {
      let style = marked ? `display:block;${declarations({ background: theme.markedLine })}` : '';
      if (lineNumbers) {
        // With no stylesheet, a list's marker is the one way to show something that is not text.
        style += `display:list-item;list-style:'${number}  ';margin-left:6ch;${declarations({ color: theme.lineNumber })}`;
        html = `<span${attribute('style', declarations({ color: theme.foreground }))}>${html}</span>`;
      }
      rest = attribute('style', style);
    }
    return `<span class="line${marked ? ' marked' : ''}"${rest}>${html}</span>`;
  };
  const classAttribute = (names = '') =>
    attribute('class', names.replaceAll('*', safeName(language || 'none')));
  const style = declarations(theme && { color: theme.foreground, background: theme.background });
  const split = options.lines || lineNumbers || marks.size;
  // A parser drops a line feed that comes right after the caller's own <pre>.
  const guard = !split && text[0] === '\n' ? '<span></span>' : '';
  return {
    styler: stylerFor(options),
    before: wrapper
      ? `<pre${classAttribute(classes.pre)}${attribute('style', style)}><code${classAttribute(classes.code)}>`
      : guard,
    after: wrapper ? '</code></pre>' : '',
    line: split ? line : undefined,
  };
}
