// TypeScript's own parser. The leaves of its tree are the tokens, with each word settled as a name or a keyword.
import { createRequire } from 'node:module';
import { filesUnder, packages, spread } from '../files.js';

export const languages = ['typescript', 'tsx'];

export const sample = (language) =>
  spread(filesUnder(packages, /\.[cm]?tsx?$/), language === 'tsx' ? 500_000 : 1_500_000);

let ts;

export function judge(files, language) {
  ts ??= createRequire(import.meta.url)('typescript');
  return files.map(({ text }) => {
    const options = {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    };
    const tree = ts.createSourceFile(language === 'tsx' ? 'a.tsx' : 'a.ts', text, options, true);
    return tree.parseDiagnostics.length > 0 ? null : spansOf(tree);
  });
}

function spansOf(tree) {
  const spans = [];
  const addComment = (start, end) => void spans.push(['comment', start, end]);
  const pending = [tree];
  while (pending.length > 0) {
    const node = pending.pop();
    if (!ts.isToken(node)) {
      for (const child of node.getChildren()) pending.push(child);
    } else if (!ts.isJsxText(node)) {
      if (node.pos > 0) ts.forEachTrailingCommentRange(tree.text, node.pos, addComment);
      ts.forEachLeadingCommentRange(tree.text, node.pos, addComment);
      const kind = kindOf(node);
      const start = node.getStart() + (ts.isTemplateMiddleOrTemplateTail(node) ? '}'.length : 0);
      const end = node.end - (ts.isTemplateHead(node) || ts.isTemplateMiddle(node) ? '${'.length : 0);
      if (kind && end > start) spans.push([kind, start, end]);
    }
  }
  return spans;
}

function kindOf(node) {
  if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) return 'string';
  if (ts.isNumericLiteral(node) || ts.isBigIntLiteral(node)) return 'number';
  if (ts.isRegularExpressionLiteral(node)) return 'regexp';
  if (node.kind >= ts.SyntaxKind.FirstKeyword && node.kind <= ts.SyntaxKind.LastKeyword) return 'keyword';
  return ts.isIdentifier(node) && isKeywordHeldAsName(node) ? 'keyword' : undefined;
}

/** The tree holds three keywords as names: `this` as a parameter or in a type, `as const`, and `declare global`. */
function isKeywordHeldAsName({ text, parent }) {
  if (text === 'const') return ts.isTypeReferenceNode(parent);
  if (text === 'global') return ts.isModuleDeclaration(parent);
  return (
    text === 'this' && (ts.isParameter(parent) || ts.isTypeQueryNode(parent) || ts.isQualifiedName(parent))
  );
}
