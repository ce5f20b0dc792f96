// TypeScript's scanner for the tokens, on the files that its reader of JSON with comments accepts.
import { createRequire } from 'node:module';
import { filesUnder, packages, spread } from '../files.js';

export const languages = ['json'];

export const sample = () => spread(filesUnder(packages, /\.jsonc?$/), 500_000);

export function judge(files) {
  const ts = createRequire(import.meta.url)('typescript');
  const kinds = {
    [ts.SyntaxKind.SingleLineCommentTrivia]: 'comment',
    [ts.SyntaxKind.MultiLineCommentTrivia]: 'comment',
    [ts.SyntaxKind.StringLiteral]: 'string',
    [ts.SyntaxKind.MinusToken]: 'number',
    [ts.SyntaxKind.NumericLiteral]: 'number',
    [ts.SyntaxKind.TrueKeyword]: 'keyword',
    [ts.SyntaxKind.FalseKeyword]: 'keyword',
    [ts.SyntaxKind.NullKeyword]: 'keyword',
  };
  return files.map(({ path, text }) => {
    if (ts.parseJsonText(path, text).parseDiagnostics.length > 0) return null;
    const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, ts.LanguageVariant.Standard, text);
    const spans = [];
    for (let token = scanner.scan(); token !== ts.SyntaxKind.EndOfFileToken; token = scanner.scan()) {
      if (kinds[token]) spans.push([kinds[token], scanner.getTokenStart(), scanner.getTokenEnd()]);
    }
    return spans;
  });
}
