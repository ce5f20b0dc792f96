// Turns a VS Code colour theme into a Theme. core/highlight/vscode.go mirrors it.
import { textMateScopes } from './style-data.js';
import type { Theme, TokenStyle } from './theme.js';

type Fields = Record<string, unknown>;
type Include = (path: string) => string | object;

/** One selector of an entry in `tokenColors`: scopes, the outermost first. */
interface Rule {
  selector: string[];
  settings: Fields;
}

interface Source {
  fields: Fields;
  colors: Fields;
  rules: Rule[];
}

const MOST_INCLUDES = 8;

const refuse = (why: string) => new Error(`munchlex: cannot read this theme: ${why}`);
const fieldsOf = (value: unknown) => (value && typeof value === 'object' ? value : {}) as Fields;
const textOf = (value: unknown) => (typeof value === 'string' ? value : '');
const words = (text: string) => text.split(/[ \t\r\n]+/).filter(Boolean);

/** VS Code takes only these. */
const colorOf = (value: unknown) =>
  /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(textOf(value)) ? textOf(value).toLowerCase() : '';

/** Comments and trailing commas become blanks, so that an error still gives the right place. */
function parseLooseJson(text: string): unknown {
  const blank = (match: string) => (match[0] === '"' ? match : match.replace(/[^\n]/g, ' '));
  try {
    return JSON.parse(
      text
        .replace(/"(?:[^"\\]|\\.)*"?|^\ufeff|\/\/[^\r\n]*|\/\*.*?(?:\*\/|$)/gs, blank)
        .replace(/"(?:[^"\\]|\\.)*"?|,(?=\s*[\]}])/gs, blank),
    );
  } catch (error) {
    throw refuse((error as Error).message);
  }
}

function read(theme: string | object, include: Include | undefined, path = '', depth = 0): Source {
  const fields = fieldsOf(typeof theme === 'string' ? parseLooseJson(theme) : theme);
  let source: Source = { fields, colors: {}, rules: [] };
  if (textOf(fields.include)) {
    const included = path.slice(0, path.lastIndexOf('/') + 1) + fields.include;
    if (!include) throw refuse(`it includes ${included}, so pass a function that reads that file`);
    if (depth === MOST_INCLUDES) throw refuse(`its includes go more than ${MOST_INCLUDES} deep`);
    source = { ...read(include(included), include, included, depth + 1), fields };
  } else if (!fields.tokenColors && !fields.settings && !fields.colors) {
    throw refuse('it has neither tokenColors nor colors');
  }
  source.colors = { ...source.colors, ...fieldsOf(fields.colors) };
  const entries = fields.tokenColors ?? fields.settings ?? [];
  if (!Array.isArray(entries)) throw refuse('its tokenColors must be a list');
  for (const { scope, settings } of entries.map(fieldsOf)) {
    const selectors = Array.isArray(scope) ? scope.map(textOf).join() : textOf(scope);
    for (const text of selectors.split(',')) {
      const selector = words(text).filter((word) => word !== '>');
      if (selector.length || !scope) source.rules.push({ selector, settings: fieldsOf(settings) });
    }
  }
  return source;
}

const covers = (selector: string, scope: string) => `${scope}.`.startsWith(`${selector}.`);

/** Says how closely a selector fits the innermost of some scopes, or 0 if it does not. */
function fit(selector: string[], scopes: string[]): number {
  const last = selector.at(-1);
  if (!last || !covers(last, scopes.at(-1)!)) return 0;
  let parents = 0;
  for (const scope of scopes.slice(0, -1)) {
    if (parents < selector.length - 1 && covers(selector[parents]!, scope)) parents++;
  }
  return parents === selector.length - 1 ? 100 * last.split('.').length + parents : 0;
}

/** As in TextMate, an inner scope beats an outer, a closer fit a looser, and a later rule an earlier. */
function setting(
  rules: Rule[],
  scopes: string[],
  name: string,
  isValid: (value: unknown) => unknown,
): string {
  for (let depth = scopes.length; depth > 0; depth--) {
    const outer = scopes.slice(0, depth);
    let best = 0;
    let value = '';
    for (const { selector, settings } of rules) {
      const score = fit(selector, outer);
      if (score && score >= best && isValid(settings[name])) [best, value] = [score, textOf(settings[name])];
    }
    if (best) return value;
  }
  return '';
}

function styleOf(type: string, rules: Rule[], foreground: string): TokenStyle {
  const scopes = ['source', ...words(textMateScopes[type]!)];
  const color = colorOf(setting(rules, scopes, 'foreground', colorOf));
  // VS Code draws no token's background, but the colours of errors and differences often count on theirs.
  const background = /^(error|markup)/.test(type) && colorOf(setting(rules, scopes, 'background', colorOf));
  const font = words(setting(rules, scopes, 'fontStyle', (value) => typeof value === 'string'));
  const style = {
    color: color !== foreground && color,
    background,
    bold: font.includes('bold'),
    italic: font.includes('italic'),
    underline: font.includes('underline'),
    strike: font.includes('strikethrough'),
  };
  return Object.fromEntries(Object.entries(style).filter(([, value]) => value));
}

function isLight(color: string): boolean {
  const digits = color.length > 5 ? color.slice(1) : color.slice(1).replace(/./g, '$&$&');
  const channel = (at: number) => Number.parseInt(digits.slice(at, at + 2), 16);
  return 3 * channel(0) + 6 * channel(2) + channel(4) > 1275;
}

/**
 * Makes a theme of a VS Code colour theme: its JSON, comments and trailing commas allowed, or the object.
 * If the theme includes another file, `include` is given that file's path from the theme's folder.
 */
export function fromVSCode(theme: string | object, include?: (path: string) => string | object): Theme {
  const { fields, colors, rules } = read(theme, include);
  const editorColor = (name: string) =>
    colorOf(colors[`editor.${name}`]) ||
    colorOf(rules.findLast((rule) => !rule.selector.length && colorOf(rule.settings[name]))?.settings[name]);
  const background =
    editorColor('background') || (/light/i.test(textOf(fields.type)) ? '#ffffff' : '#1e1e1e');
  const foreground = editorColor('foreground') || (isLight(background) ? '#333333' : '#bbbbbb');
  return {
    name: textOf(fields.name),
    scheme: isLight(background) ? 'light' : 'dark',
    foreground,
    background,
    lineNumber: colorOf(colors['editorLineNumber.foreground']) || '#888888',
    // An editor's own mark for the cursor's line is often too faint, or only a border.
    markedLine: '#88888833',
    types: Object.fromEntries(
      Object.keys(textMateScopes).map((type) => [type, styleOf(type, rules, foreground)]),
    ),
  };
}
