// Turns a VS Code colour theme into a Theme. core/highlight/vscode.go mirrors it.
import { markedEncoding } from '../charset.js';
import { isLightColor } from './lightness.js';
import { textMateScopes } from './style-data.js';
import { type ScopeRule, styleOfScopes, type TextMateStyles, type Theme } from './theme.js';

type Fields = Record<string, unknown>;
type Include = (path: string) => string | object;

/** One selector of an entry in `tokenColors`: scopes, the outermost first. */
interface Entry {
  selector: string[];
  settings: Fields;
}

interface Source {
  name: string;
  type: string;
  colors: Fields;
  entries: Entry[];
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

/** A file may be given as its text, its bytes or its parsed JSON. */
function parse(theme: string | object): unknown {
  if (typeof theme === 'string') return parseLooseJson(theme);
  // `instanceof` would miss a buffer from another realm, as in Jest.
  const isBuffer = /ArrayBuffer]$/.test(Object.prototype.toString.call(theme));
  const view = isBuffer ? new Uint8Array(theme as ArrayBuffer) : theme;
  if (!ArrayBuffer.isView(view)) return theme;
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  return parseLooseJson(new TextDecoder(markedEncoding(bytes)).decode(bytes));
}

function read(theme: string | object, include: Include | undefined, path = '', depth = 0): Source {
  const fields = fieldsOf(parse(theme));
  let source: Source = { name: '', type: '', colors: {}, entries: [] };
  if (textOf(fields.include)) {
    const included = path.slice(0, path.lastIndexOf('/') + 1) + fields.include;
    if (!include) throw refuse(`it includes ${included}, so pass a function that reads that file`);
    if (depth === MOST_INCLUDES) throw refuse(`its includes go more than ${MOST_INCLUDES} deep`);
    source = read(include(included), include, included, depth + 1);
  } else if (!fields.tokenColors && !fields.settings && !fields.colors) {
    throw refuse('it has neither tokenColors nor colors');
  }
  source.name = textOf(fields.name);
  source.type = textOf(fields.type) || source.type;
  source.colors = { ...source.colors, ...fieldsOf(fields.colors) };
  const entries = fields.tokenColors ?? fields.settings ?? [];
  if (typeof entries === 'string')
    throw refuse(
      `its tokenColors is the path ${entries}, not a list: put that file's rules in its place, as JSON`,
    );
  if (!Array.isArray(entries)) throw refuse('its tokenColors must be a list');
  for (const { scope, settings } of entries.map(fieldsOf)) {
    const selectors = Array.isArray(scope) ? scope.map(textOf).join() : textOf(scope);
    for (const text of selectors.split(',')) {
      const selector = words(text).filter((word) => word !== '>');
      if (selector.length || !scope) source.entries.push({ selector, settings: fieldsOf(settings) });
    }
  }
  return source;
}

const withoutEmpty = <T extends object>(value: T) =>
  Object.fromEntries(Object.entries(value).filter(([, field]) => field)) as T;

function ruleOf({ foreground, background, fontStyle }: Fields, plainColor: string): ScopeRule {
  const color = colorOf(foreground);
  const has = (word: string) => words(textOf(fontStyle)).includes(word);
  const font = {
    bold: has('bold'),
    italic: has('italic'),
    underline: has('underline'),
    strike: has('strikethrough'),
  };
  return {
    ...(color && { color: color === plainColor ? '' : color }),
    ...withoutEmpty({ background: colorOf(background) }),
    ...(typeof fontStyle === 'string' && { font: withoutEmpty(font) }),
  };
}

/** As in VS Code: the longer name wins, from the innermost outwards, and then the longer selector. */
function bySpecificity({ within: a = [] }: ScopeRule, { within: b = [] }: ScopeRule): number {
  for (let i = 1; i <= Math.min(a.length, b.length); i++) {
    if (a.at(-i)!.length !== b.at(-i)!.length) return b.at(-i)!.length - a.at(-i)!.length;
  }
  return b.length - a.length;
}

/** Gives each selector one rule, which has what it inherits from the selectors that it refines. */
function rulesOf(entries: Entry[], plainColor: string): TextMateStyles['rules'] {
  const own = new Map<string, ScopeRule>();
  for (const { selector, settings } of entries.filter((entry) => entry.selector.length)) {
    const key = selector.join(' ');
    own.set(key, { ...own.get(key), ...ruleOf(settings, plainColor) });
  }
  const rules = new Map<string, ScopeRule[]>();
  for (const key of own.keys()) {
    const within = key.split(' ');
    const scope = within.pop()!;
    const refined = scope.split('.').map((_, i, parts) => parts.slice(0, i + 1).join('.'));
    const selectors = [...refined, ...refined.map((name) => [...within, name].join(' '))];
    const rule = Object.assign(within.length ? { within } : {}, ...selectors.map((name) => own.get(name)));
    rules.set(scope, [...(rules.get(scope) ?? []), rule]);
  }
  return Object.fromEntries(Array.from(rules, ([scope, list]) => [scope, list.sort(bySpecificity)]));
}

function isLight(color: string): boolean {
  const digits = color.length > 5 ? color.slice(1) : color.slice(1).replace(/./g, '$&$&');
  const channel = (at: number) => Number.parseInt(digits.slice(at, at + 2), 16);
  return isLightColor(channel(0), channel(2), channel(4));
}

/**
 * Makes a theme of a VS Code colour theme: its JSON as text or bytes, comments and trailing commas allowed, or the object.
 * If the theme includes another file, `include` is given that file's path from the theme's folder.
 */
export function fromVSCode(theme: string | object, include?: (path: string) => string | object): Theme {
  const { name, type, colors, entries } = read(theme, include);
  const editorColor = (name: string) =>
    colorOf(colors[`editor.${name}`]) ||
    colorOf(
      entries.findLast(({ selector, settings }) => !selector.length && colorOf(settings[name]))?.settings[
        name
      ],
    );
  const background = editorColor('background') || (/light/i.test(type) ? '#ffffff' : '#1e1e1e');
  const foreground = editorColor('foreground') || (isLight(background) ? '#333333' : '#bbbbbb');
  const rules = rulesOf(entries, foreground);
  const typicalStyles = () =>
    Object.fromEntries(
      Object.entries(textMateScopes).map(([tokenType, scope]) => [
        tokenType,
        withoutEmpty(styleOfScopes(rules, tokenType, `source ${scope}`)),
      ]),
    );
  return {
    name,
    scheme: isLight(background) ? 'light' : 'dark',
    foreground,
    background,
    lineNumber: colorOf(colors['editorLineNumber.foreground']) || '#888888',
    // An editor's own mark for the cursor's line is often too faint, or only a border.
    markedLine: '#88888833',
    types: typicalStyles(),
    textMate: { rules, types: typicalStyles() },
  };
}
