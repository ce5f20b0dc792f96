// Prism.

// The innermost token that is listed here decides.
const kindsOfTypes = [
  [/^(interpolation|variable|boolean|builtin|symbol|property|directive|macro)$/, 'unjudged'],
  [/comment/, 'comment'],
  [/(^|-)(string|char|regex|heredoc|attr-value)$/, 'string'],
  [/^number$/, 'number'],
  [/^keyword$/, 'keyword'],
];

export async function judge(files, name) {
  const { default: Prism } = await import('prismjs');
  const { default: loadLanguages } = await import('prismjs/components/index.js');
  loadLanguages([name]);
  return files.map(({ text }) => {
    const spans = [];
    addSpans(spans, Prism.tokenize(text, Prism.languages[name]), 0);
    return spans;
  });
}

/** Gives the offset where the content ends. */
function addSpans(spans, content, start) {
  if (typeof content === 'string') return start + content.length;
  if (Array.isArray(content)) return content.reduce((offset, part) => addSpans(spans, part, offset), start);
  const types = [content.type, content.alias ?? []].flat();
  const kind = kindsOfTypes.find(([pattern]) => types.some((type) => pattern.test(type)))?.[1];
  const span = [kind, start, start];
  if (kind) spans.push(span);
  span[2] = addSpans(spans, content.content, start);
  return span[2];
}
