// A Vite plugin that gives the playground its quick reference, made of the manual's tables, and its words to complete.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import MarkdownIt from 'markdown-it';
import type { Plugin } from 'vite';
import type { Row, Topic, Word } from '../src/playground/vocabulary.js';
import { divide, plainText, relinkAll, type Token } from './markdown.js';
import { addressOf, linkedFile } from './pages.js';
import { readWords } from './vocabulary.js';

const MODULE = 'virtual:reference';

/** The pages, each with the first column headings of the tables that are taken from it. */
const TABLES = {
  'docs/grammar.md': ['pattern', 'action', 'write', 'line', 'definition', 'mode to include', 'mode to enter'],
  'docs/editors.md': ['line'],
  'docs/token-types.md': ['type'],
};

const markdown = new MarkdownIt();

interface Table {
  title: string;
  address: string;
  /** Of the first column. */
  heading: string;
  rows: Token[][];
}

function readTables(root: string, source: string, wanted: string[]): Table[] {
  const tokens = markdown.parse(readFileSync(join(root, source), 'utf8'), {});
  divide(tokens);
  relinkAll(tokens, (path) => addressOf((path && linkedFile(root, source, path)) || source));
  const tables: Table[] = [];
  let section = { title: '', address: '' };
  for (const [index, token] of tokens.entries()) {
    const next = tokens[index + 1]!;
    if (token.type === 'heading_open')
      section = { title: plainText(next), address: `${addressOf(source)}#${token.attrGet('id')}` };
    else if (token.type === 'table_open') tables.push({ ...section, heading: '', rows: [] });
    else if (token.type === 'th_open') tables.at(-1)!.heading ||= plainText(next);
    else if (token.type === 'tr_open' && next.type === 'td_open') tables.at(-1)!.rows.push([]);
    else if (token.type === 'td_open') tables.at(-1)!.rows.at(-1)!.push(next);
  }
  const missing = wanted.find((name) => !tables.some(({ heading }) => heading === name));
  if (missing)
    throw new Error(`${source} has no table headed "${missing}", which the playground's reference shows`);
  return tables.filter(({ heading }) => wanted.includes(heading));
}

const htmlOf = (cell: Token): string => markdown.renderer.renderInline(cell.children!, markdown.options, {});

const codesIn = (cell: Token): string[] =>
  cell.children!.filter(({ type }) => type === 'code_inline').map(({ content }) => content);

const rowOf = (cells: Token[]): Row => ({
  forms: cells.slice(0, -1).map(htmlOf).join(' '),
  meaning: htmlOf(cells.at(-1)!),
});

/** The tables of one section make one topic. */
function topicsOf(tables: Table[]): Topic[] {
  const topics = new Map<string, Topic>();
  for (const { title, address, rows } of tables)
    topics.set(address, { title, address, rows: [...(topics.get(address)?.rows ?? []), ...rows.map(rowOf)] });
  return [...topics.values()];
}

function reference(root: string) {
  const tables = Object.entries(TABLES).flatMap(([source, wanted]) => readTables(root, source, wanted));
  const rowsUnder = (...headings: string[]) =>
    tables.filter(({ heading }) => headings.includes(heading)).flatMap(({ rows }) => rows);
  const explained = (words: Word[], rows: Token[][]) =>
    words.map((word) => {
      const row = rows.find(([forms]) =>
        codesIn(forms!).some((code) => code.split(/[ (]/)[0] === word.label),
      );
      return { ...word, meaning: row && plainText(row.at(-1)!) };
    });
  return {
    topics: topicsOf(tables),
    actions: explained(readWords(root, 'actions'), rowsUnder('action')),
    directives: explained(readWords(root, 'directives'), rowsUnder('write', 'line').toReversed()),
    types: rowsUnder('type').flatMap(([type, refinements]) =>
      ['', ...codesIn(refinements!)].map((refinement) => plainText(type!) + refinement),
    ),
  };
}

export const quickReference = (root: string): Plugin => ({
  name: 'reference',
  resolveId: (id) => (id === MODULE ? `\0${id}` : undefined),
  load: (id) => (id === `\0${MODULE}` ? `export default ${JSON.stringify(reference(root))};` : undefined),
});
