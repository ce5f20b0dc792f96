// Compares Markdown's structure with markdown-it's. Prose has no strings or keywords for a judge to find.
// As a command: node tests/conformance/markdown.js FOLDER
import { fileURLToPath } from 'node:url';
import MarkdownIt from 'markdown-it';
import { filesUnder, readBatches } from './files.js';
import { ourTokens } from './ours.js';

const markdownIt = new MarkdownIt({ html: true });

// markdown-it gives no offsets inside a line, so code is compared by its text, less what it strips.
const squeeze = (code) => code.replace(/[\s`>\\]/g, '');

/** Each fence and heading by its line, and each code span and line of indented code by its text. */
function theirFindings(text) {
  const frontMatter = /^---\r?\n\S[\s\S]*?\n---/;
  const body = text.replace(frontMatter, (found) => found.replace(/./g, ''));
  const codeSpans = (token) =>
    token.type === 'code_inline'
      ? [`code ${squeeze(token.content)}`]
      : (token.children ?? []).flatMap(codeSpans);
  return markdownIt.parse(body, {}).flatMap((token) => {
    if (token.type === 'fence') return [`fence at line ${token.map[0] + 1}`];
    // An underlined heading is two lines: its text, and the underline.
    if (token.type === 'heading_open')
      return [...new Set([token.map[0] + 1, token.map[1]])].map((line) => `heading at line ${line}`);
    if (token.type === 'code_block') return token.content.split('\n').map((line) => `code ${squeeze(line)}`);
    return codeSpans(token);
  });
}

/** Markdown in a fence is highlighted as Markdown, but is no part of the document's structure. */
const holdsMarkdown = (text) => /(```|~~~) *(md|markdown)\b/i.test(text);

function ourFindings(text, tokens) {
  const findings = new Set();
  const code = [];
  let line = 1;
  tokens.forEach(([type, start, end], index) => {
    const token = text.slice(start, end);
    if (type === 'markup.code' && tokens[index - 1]?.[0] === type) code.push(code.pop() + squeeze(token));
    else if (type === 'markup.code') code.push(`code ${squeeze(token)}`);
    else if (type === 'markup.heading') findings.add(`heading at line ${line}`);
    // A closing fence's token takes its line break with it, unless the text ends there.
    else if (type === 'punctuation' && end < text.length && /^(`{3,}|~{3,})$/.test(token))
      findings.add(`fence at line ${line}`);
    line += token.split('\n').length - 1;
  });
  return [...findings, ...code];
}

/** Counts markdown-it's findings, and lists those that only one side has. */
export async function compareMarkdown(paths) {
  const result = { files: 0, compared: 0, wrong: [] };
  for (const files of readBatches(paths)) {
    const tokens = ourTokens(files, 'markdown');
    files.forEach(({ path, text }, index) => {
      if (holdsMarkdown(text)) return;
      const [theirs, ours] = [theirFindings(text), ourFindings(text, tokens[index])].map((findings) =>
        findings.filter((finding) => finding !== 'code '),
      );
      for (const finding of theirs) {
        const at = ours.indexOf(finding);
        if (at < 0) result.wrong.push(`${path}: missed ${finding}`);
        else ours.splice(at, 1);
      }
      result.wrong.push(...ours.map((finding) => `${path}: invented ${finding}`));
      result.files++;
      result.compared += theirs.length;
    });
  }
  return result;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { files, compared, wrong } = await compareMarkdown(filesUnder(process.argv[2] ?? '.', /\.md$/));
  console.log([...wrong, `${files} files, ${compared} compared, ${wrong.length} wrong`].join('\n'));
}
