// What the tests of highlighting share.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hljsClasses, prismClasses } from 'munchlex/highlight';
import { dark } from 'munchlex/themes';
import { parseFragment } from 'parse5';
import { root } from '../support/system.js';

/** Puts requests to the Go packages; answer/main.go gives their form. */
export const askGo = (requests) =>
  JSON.parse(
    execFileSync('go', ['run', './tests/highlight/answer'], {
      cwd: root,
      input: JSON.stringify(requests),
      maxBuffer: 1 << 30,
    }),
  );

export const readCases = (name) =>
  readFileSync(join(root, `tests/cases/${name}.jsonl`), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

export const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join('');

export const elementsOf = (node) =>
  (node.childNodes ?? []).flatMap((child) => (child.tagName ? [child, ...elementsOf(child)] : []));

export const attribute = (element, name) => element.attrs.find((each) => each.name === name)?.value;

export const withClass = (html, name) =>
  elementsOf(parseFragment(html)).filter((element) => attribute(element, 'class')?.split(' ').includes(name));

/** The text that an HTML parser finds. */
export const readBack = (html) => textOf(parseFragment(html));

export const markup = '"\'></span></pre><b onclick=x>&amp;\0\r\n\ufffd😀;}</style>';

export const awkwardTheme = {
  name: markup,
  foreground: markup,
  background: 'rgb(0 0 0 / 50%)',
  lineNumber: 'red\n',
  markedLine: 'red;position:fixed',
  types: {
    name: { color: markup, bold: true },
    string: { background: 'var(--x)', underline: true, strike: true },
  },
};

export const someOptions = [
  undefined,
  { wrapper: false },
  { lines: true },
  { lineNumbers: true, firstLine: 9, markedLines: [10, 12], wrapper: false },
  { theme: dark, markedLines: [1] },
  { theme: awkwardTheme, lineNumbers: true, markedLines: [2] },
  { classes: prismClasses },
  { classes: hljsClasses, lines: true },
  { classes: { pre: markup, code: `${markup}*`, types: { name: markup, keyword: markup, text: 'blank' } } },
];
