// The scanner of javac. The sample is the examples of the system package javacc-doc.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { filesUnder, spread } from '../files.js';

export const languages = ['java'];
export const programs = ['java'];
export const sample = () => spread(filesUnder('/usr/share/doc', /\/javacc.*\.java$/), 300_000);

// Only the parser can tell whether these are keywords.
const contextual =
  /^(exports|module|non|open|opens|permits|provides|record|requires|sealed|to|transitive|uses|var|when|with|yield)$/;

export function judge(files) {
  const internals = ['file', 'parser', 'util'].map(
    (name) => `--add-exports=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`,
  );
  const program = fileURLToPath(new URL('Javac.java', import.meta.url));
  const input = files.map(({ text }) => text.replaceAll('\0', ' ')).join('\0');
  const lines = execFileSync('java', [...internals, program], { input, maxBuffer: 1 << 30 });
  const lists = lines.toString().split('\n');
  return files.map(({ text }, index) => spansOf(JSON.parse(lists[index]), text));
}

function spansOf(tokens, text) {
  if (tokens.some(([kind]) => kind === 'ERROR')) return null;
  const spans = [];
  let last = 0;
  for (const [name, start, end] of tokens) {
    // The scanner passes over only white space and comments.
    for (const gap of text.slice(last, start).matchAll(/\/\/.*|\/\*[\s\S]*?\*\//g)) {
      spans.push(['comment', last + gap.index, last + gap.index + gap[0].length]);
    }
    const kind = kindOf(name, text.slice(start, end), text.slice(start, start + 10));
    if (kind) spans.push([kind, start, end]);
    last = end;
  }
  return spans;
}

function kindOf(name, text, ahead) {
  if (/^(STRING|CHAR)LITERAL$/.test(name)) return 'string';
  if (name.endsWith('LITERAL')) return 'number';
  if (contextual.test(text) || /^(@interface|-sealed)/.test(ahead)) return 'unjudged';
  if (name !== 'IDENTIFIER' && /^[a-z]/.test(text)) return 'keyword';
}
