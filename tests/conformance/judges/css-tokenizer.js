// The tokenizer of CSS Syntax Level 3. Which identifiers are keywords is not its business.
import { join } from 'node:path';
import { tokenize } from '@csstools/css-tokenizer';
import { filesUnder, packages } from '../files.js';

export const languages = ['css'];

export const sample = () =>
  ['monaco-editor/esm', 'prismjs', 'playwright-core'].flatMap((name) =>
    filesUnder(join(packages, name), /\.css$/),
  );

const kindsOfTokens = {
  comment: 'comment',
  'string-token': 'string',
  'number-token': 'number',
  'percentage-token': 'number',
  'dimension-token': 'number',
  'unicode-range-token': 'number',
  'at-keyword-token': 'keyword',
  'bad-string-token': 'unjudged',
  'bad-url-token': 'unjudged',
};

function spansOf([type, text, start, last]) {
  if (type === 'url-token') return [['string', start + text.indexOf('(') + 1, last]];
  if (/^(!|important|and|or|not|only)$/i.test(text)) return [['unjudged', start, last + 1]];
  return type in kindsOfTokens ? [[kindsOfTokens[type], start, last + 1]] : [];
}

export const judge = (files) =>
  files.map(({ text }) => tokenize({ css: text, unicodeRangesAllowed: true }).flatMap(spansOf));
