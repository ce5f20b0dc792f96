// Writes themes as CSS.
import { byType, type ClassNames, classOf, ownClasses, safeName } from './class-names.js';
import { declarations, type Theme } from './theme.js';

export interface StylesheetOptions {
  /** What the rules apply inside. The default is `.munchlex`. It is written as it is. */
  selector?: string;
  /** The classes that `highlight` was given, if any. */
  classes?: ClassNames;
}

/** Lays out numbered and marked lines, under any class names. The number is generated, so it is never copied. */
export const lineRules = `pre>code:has(>.line.marked){display:block;box-sizing:border-box;width:max-content;min-width:100%}
pre .line.marked{display:block;background-color:#8883}
pre .line[data-line]::before{content:attr(data-line);display:inline-block;min-width:4ch;margin-right:2ch;text-align:right;color:#888;user-select:none}
@media (forced-colors:active){pre .line.marked{outline:1px dotted}}
`;

export function themeRules(theme: Theme, options: StylesheetOptions = {}): string {
  const { selector = '.munchlex', classes = ownClasses } = options;
  const scheme = `color-scheme:${theme.scheme === 'dark' ? 'dark' : 'light'};`;
  const byClass = new Map<string, string>();
  for (const type of Object.keys({ ...ownClasses.types, ...classes.types, ...theme.types })) {
    const names = classOf(classes.types, type).split(' ').filter(Boolean).map(safeName).join('.');
    if (names && !byClass.has(names)) byClass.set(names, declarations(byType(theme.types, type)));
  }
  const byStyle = new Map<string, string[]>();
  for (const [names, style] of byClass) {
    if (style) byStyle.set(style, [...(byStyle.get(style) ?? []), `.${names}`]);
  }
  const scope = selector.includes(',') ? `:is(${selector})` : selector;
  return [
    `${scope}{${scheme}${declarations({ color: theme.foreground, background: theme.background })}}`,
    `${scope} .line.marked{${declarations({ background: theme.markedLine })}}`,
    `${scope} .line[data-line]::before{${declarations({ color: theme.lineNumber })}}`,
    ...Array.from(byStyle, ([style, names]) => `${names.map((name) => `${scope} ${name}`).join()}{${style}}`),
    '',
  ].join('\n');
}

/** Writes a theme as a stylesheet for the classes that `highlight` gives. */
export function themeToCss(theme: Theme, options: StylesheetOptions = {}): string {
  return `:where(pre.munchlex){padding:1em;overflow-x:auto}\n${lineRules}${themeRules(theme, options)}`;
}
