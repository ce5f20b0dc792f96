// The yaml package parses YAML 1.2, and its core schema says which plain scalars are numbers.
import { filesUnder, packages } from '../files.js';

export const languages = ['yaml'];

// JSON is YAML in the flow style.
export const sample = () =>
  filesUnder(packages, /\.ya?ml$|micromark[^/]*\/package\.json$|hast[^/]*\/package\.json$/);

function* comments(node) {
  if (node?.type === 'comment') yield ['comment', node.offset, node.offset + node.source.length];
  else if (node && typeof node === 'object') for (const child of Object.values(node)) yield* comments(child);
}

function scalarSpan(role, { type, value, tag, range: [start, end], srcToken }) {
  if (type.startsWith('BLOCK')) return ['string', end - srcToken.source.length, end];
  if (type !== 'PLAIN') return ['string', start, end];
  if (tag || role === 'key') return ['unjudged', start, end];
  return [typeof value, start, end];
}

function spansOf(text, { isScalar, Parser, parseAllDocuments, visit }) {
  const documents = parseAllDocuments(text, { keepSourceTokens: true, uniqueKeys: false, schema: 'core' });
  if (documents.some((document) => document.errors.length > 0)) return null;
  const spans = [];
  for (const document of documents) {
    visit(document, (role, node) => {
      if (isScalar(node)) spans.push(scalarSpan(role, node));
    });
  }
  return [...spans, ...comments([...new Parser().parse(text)])];
}

export async function judge(files) {
  const yaml = await import('yaml');
  return files.map(({ text }) => spansOf(text, yaml));
}
