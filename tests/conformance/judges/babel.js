// @babel/parser. Its tokens give the literals, and its tree says which words are names: every other word is a keyword.
import { join } from 'node:path';
import { parse } from '@babel/parser';
import { filesUnder, packages, spread } from '../files.js';

export const languages = ['javascript', 'jsx'];

export function sample(language) {
  // Few packages ship JSX. The jsx grammar also has to read plain JavaScript.
  const [folder, bytes] = language === 'jsx' ? [join(packages, 'undici'), 500_000] : [packages, 2_000_000];
  return spread(filesUnder(folder, /\.[cm]?jsx?$/), bytes);
}

const kinds = {
  CommentLine: 'comment',
  CommentBlock: 'comment',
  string: 'string',
  template: 'string',
  '`': 'string',
  num: 'number',
  bigint: 'number',
  regexp: 'regexp',
};

export function judge(files) {
  return files.map(({ text }) => {
    const tree = parseOrRefuse(text);
    if (!tree) return null;
    const names = startsOfNames(tree.program);
    return tree.tokens.flatMap(({ type, start, end }) => {
      const isWord = type.keyword || type.label === 'name';
      const kind = isWord && !names.has(start) ? 'keyword' : kinds[type.label ?? type];
      return kind && end > start ? [[kind, start, end]] : [];
    });
  });
}

function parseOrRefuse(text) {
  try {
    return parse(text, {
      sourceType: 'unambiguous',
      tokens: true,
      attachComment: false,
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
      plugins: ['jsx', 'decorators', 'decoratorAutoAccessors', 'deprecatedImportAssert'],
    });
  } catch {
    return null;
  }
}

function startsOfNames(program) {
  const starts = new Set();
  const pending = [program];
  while (pending.length > 0) {
    const node = pending.pop();
    if (node.type === 'Identifier') starts.add(node.start);
    // The tree calls the `new` of `new.target` a name.
    if (node.type === 'MetaProperty') pending.push(node.property);
    else for (const child of Object.values(node).flat()) if (child?.type) pending.push(child);
  }
  return starts;
}
