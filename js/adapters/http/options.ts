// Reads what a request's query and headers ask for. core/httpapi/query.go mirrors it.
import type { ClassNames } from '../../faces/html/class-names.js';
import type { HighlightOptions } from '../../faces/html/layout.js';
import { hljsClasses, prismClasses } from '../../faces/html/style-data.js';
import { themes } from '../../faces/html/themes.js';
import { acceptsLines } from './headers.js';
import { badRequest } from './refusal.js';

const switches = { '': true, true: true, false: false };
const classSets: Record<string, ClassNames> = { prism: prismClasses, hljs: hljsClasses };
const themesByName = Object.fromEntries(themes.map((theme) => [theme.name, theme]));

function choose<T>(query: URLSearchParams, name: string, choices: Record<string, T>): T | undefined {
  const value = query.get(name);
  if (value === null) return undefined;
  if (Object.hasOwn(choices, value)) return choices[value];
  throw badRequest(`${name} must be one of ${Object.keys(choices).filter(Boolean).sort().join(', ')}`);
}

function lineNumber(name: string, text: string): number {
  if (/^\d{1,9}$/.test(text) && +text > 0) return +text;
  throw badRequest(`${name} counts lines from 1, in digits`);
}

export function wantsLines(request: Request, query: URLSearchParams): boolean {
  return choose(query, 'format', { json: false, jsonl: true }) ?? acceptsLines(request);
}

export function highlightOptions(query: URLSearchParams): HighlightOptions {
  const marked = query.get('markedLines');
  return {
    theme: choose(query, 'theme', themesByName),
    classes: choose(query, 'classes', classSets),
    lines: choose(query, 'lines', switches),
    lineNumbers: choose(query, 'lineNumbers', switches),
    wrapper: choose(query, 'wrapper', switches),
    firstLine: lineNumber('firstLine', query.get('firstLine') ?? '1'),
    markedLines: marked ? marked.split(',').map((text) => lineNumber('markedLines', text)) : undefined,
  };
}
