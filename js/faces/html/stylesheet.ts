// Writes themes as CSS.
import type { Grammar } from '../../bridge/grammar.js';
import { lineRules } from './block-rules.js';
import { byType, type ClassNames, classOf, ownClasses, safeName } from './class-names.js';
import { scopeClass, scopedKinds } from './scope-class.js';
import { declarations, styleOf, type Theme } from './theme.js';
import { darkFontRules, isPair, type ThemePair } from './theme-pair.js';

export interface StylesheetOptions {
  /** What the rules apply inside. The default is `.munchlex`. It is written as it is. */
  selector?: string;
  /** The classes that `highlight` was given, if any. */
  classes?: ClassNames;
  /** Also colours the scopes of these languages, for blocks that are made with `scopeClasses`. */
  langs?: readonly Grammar[];
}

/** Gives the style of each scope that looks other than its type, undoing what the type's class would add. */
function scopeStyles(theme: Theme, grammars: readonly Grammar[]): Map<string, string> {
  const styles = new Map<string, string>();
  for (const { type, scope } of scopedKinds(grammars)) {
    const own = declarations(styleOf(theme, type, scope));
    const typical = declarations(byType(theme.types, type));
    // A plain name has no class of its own to give it the typical style.
    if (own === typical && classOf(ownClasses.types, type)) continue;
    const undone = (typical.match(/[\w-]+:/g) ?? []).filter((name) => !`;${own}`.includes(`;${name}`));
    styles.set(scopeClass(type, scope), own + undone.map((name) => `${name}unset;`).join(''));
  }
  return styles;
}

const oneSelector = (selector: string) => (selector.includes(',') ? `:is(${selector})` : selector);

/** Classes of the same style share a rule. */
function classRules(scope: string, byClass: Map<string, string>): string[] {
  const byStyle = new Map<string, string[]>();
  for (const [names, style] of byClass) {
    if (style) byStyle.set(style, [...(byStyle.get(style) ?? []), `${scope} .${names}`]);
  }
  return Array.from(byStyle, ([style, selectors]) => `${selectors.join()}{${style}}`);
}

export function themeRules(theme: Theme, options: StylesheetOptions = {}): string {
  const { selector = '.munchlex', classes = ownClasses } = options;
  const scheme = `color-scheme:${theme.scheme === 'dark' ? 'dark' : 'light'};`;
  const byClass = new Map<string, string>();
  for (const type of Object.keys({ ...ownClasses.types, ...classes.types, ...theme.types })) {
    const names = classOf(classes.types, type).split(' ').filter(Boolean).map(safeName).join('.');
    if (names && !byClass.has(names)) byClass.set(names, declarations(byType(theme.types, type)));
  }
  const scope = oneSelector(selector);
  const colors = scheme + declarations({ color: theme.foreground, background: theme.background });
  return [
    `${scope}{${colors}}`,
    `.munchlex-block:has(>:is(${selector})){${colors}}`,
    `${scope} .line.marked{${declarations({ background: theme.markedLine })}}`,
    `${scope} .line[data-line]::before{${declarations({ color: theme.lineNumber })}}`,
    ...classRules(scope, byClass),
    ...classRules(scope, scopeStyles(theme, options.langs ?? [])),
    '',
  ].join('\n');
}

/** Each theme's rules apply only where the other's do not, so that no font of one shows through the other. */
function pairRules({ light, dark, darkSelector }: ThemePair, options: StylesheetOptions): string {
  const scope = oneSelector(options.selector ?? '.munchlex');
  const darkRules = (selector: string) =>
    themeRules(dark, { ...options, selector }) + darkFontRules(selector);
  if (darkSelector) {
    const inDark = `:is(${darkSelector}),:is(${darkSelector}) *`;
    return (
      themeRules(light, { ...options, selector: `${scope}:where(:not(${inDark}))` }) +
      darkRules(`${scope}:where(${inDark})`)
    );
  }
  const query = 'all and (prefers-color-scheme: dark)';
  return `@media not ${query} {\n${themeRules(light, options)}}\n@media ${query} {\n${darkRules(scope)}}\n`;
}

/** Writes a theme, or a light and a dark one, as a stylesheet for the classes that `highlight` gives. */
export function themeToCss(theme: Theme | ThemePair, options: StylesheetOptions = {}): string {
  const rules = isPair(theme) ? pairRules(theme, options) : themeRules(theme, options);
  return `:where(pre.munchlex){padding:1em;overflow-x:auto}\n${lineRules}${rules}`;
}
