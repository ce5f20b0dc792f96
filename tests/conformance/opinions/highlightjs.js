// highlight.js.
import { parseFragment } from 'parse5';

// The innermost class that is listed here decides.
const kindsOfClasses = {
  comment: 'comment',
  string: 'string',
  regexp: 'string',
  number: 'number',
  keyword: 'keyword',
  ...Object.fromEntries(['literal', 'meta', 'subst', 'symbol', 'type'].map((name) => [name, 'unjudged'])),
};

export async function judge(files, language) {
  const { default: hljs } = await import('highlight.js');
  return files.map(({ text }) => {
    const spans = [];
    // An HTML parser would drop the carriage returns.
    const { value } = hljs.highlight(text.replaceAll('\r', ' '), { language });
    addSpans(spans, parseFragment(value), 0);
    return spans;
  });
}

/** Gives the offset where the node ends. */
function addSpans(spans, node, start) {
  if (node.nodeName === '#text') return start + node.value.length;
  const kind = kindsOfClasses[node.attrs?.[0].value.match(/^hljs-(\w+)/)?.[1]];
  const span = [kind, start, start];
  if (kind) spans.push(span);
  span[2] = node.childNodes.reduce((offset, child) => addSpans(spans, child, offset), start);
  return span[2];
}
