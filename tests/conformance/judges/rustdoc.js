// The lexer of rustc, as rustdoc's highlighter shows it. The sample is the examples of the system package re2c.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'parse5';
import { filesUnder, spread } from '../files.js';

export const languages = ['rust'];
export const programs = ['rustdoc'];
export const sample = () => spread(filesUnder('/usr/share/doc/re2c/examples', /\.rs$/), 200_000);

const fence = '`'.repeat(40);

const kindsOfClasses = {
  comment: 'comment',
  doccomment: 'comment',
  string: 'string',
  number: 'number',
  kw: 'keyword',
  self: 'keyword',
  'bool-val': 'keyword',
  attr: 'unjudged', // it hides the keywords in an attribute
  attribute: 'unjudged', // the same, in older releases
};

// Weak keywords, which only the parser can tell, and the first names of paths, which rustdoc leaves plain.
const doubtful = /\b(_|auto|default|gen|macro_rules!?|raw|safe|try|union|(crate|self|super)(?=::))(?!\w)/g;
const joinedKeyword = /const|mut|ref/g;

export function judge(files) {
  const folder = mkdtempSync(join(tmpdir(), 'munchlex-'));
  try {
    const blocks = files.map(({ text }) => `${fence}rust\n${text}\n${fence}\n`);
    writeFileSync(join(folder, 'all.md'), `% Files\n\n${blocks.join('\n')}`);
    execFileSync('rustdoc', ['--edition=2021', 'all.md', '-o', '.'], { cwd: folder });
    const codes = codeElements(parse(readFileSync(join(folder, 'all.html'), 'utf8')));
    return files.map(({ text }, index) => spansOf(codes[index], text));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const codeElements = (node) =>
  node.tagName === 'code' ? [node] : (node.childNodes ?? []).flatMap(codeElements);

function piecesOf(node, outerClass) {
  if (node.nodeName === '#text') return [[outerClass, node.value]];
  const name = node.attrs.find((attribute) => attribute.name === 'class')?.value;
  return node.childNodes.flatMap((child) => piecesOf(child, name ?? outerClass));
}

/** Refuses a file that rustdoc changed, as it does by hiding the lines that start with `# `. */
function spansOf(code, text) {
  const pieces = piecesOf(code);
  const shown = pieces.map(([, piece]) => piece).join('');
  if (shown.trimEnd() !== text.trimEnd()) return null;
  const spans = [];
  let offset = 0;
  for (const [name, piece] of pieces) {
    const kind = kindsOfClasses[name];
    const mark = (pattern, as) => {
      for (const { 0: word, index } of piece.matchAll(pattern)) {
        spans.push([as, offset + index, offset + index + word.length]);
      }
    };
    if (kind) spans.push([kind, offset, offset + piece.length]);
    if (name === 'kw-2') mark(joinedKeyword, 'keyword');
    if (kind !== 'comment' && kind !== 'string') mark(doubtful, 'unjudged');
    offset += piece.length;
  }
  return spans;
}
