// Shows a 300-line answer with React as it arrives four characters at a time, and adds up the processor time.
// Each side scans, makes elements with inline styles of the same theme, and commits them to a jsdom document.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toJsxRuntime } from 'hast-util-to-jsx-runtime';
import { JSDOM } from 'jsdom';
import typescript from 'munchlex/langs/typescript';
import { fromVSCode } from 'munchlex/themes';
import { createHighlighter } from 'shiki';
import githubDark from 'shiki/themes/github-dark.mjs';
import { root } from '../support/system.js';
import { printTable } from './measure.js';

const LINES = 300;
const CHUNK = 4;

/** Shiki's whole run would take minutes, so it is timed on one update in so many, each after the one before it. */
const SAMPLED = 100;

process.env.NODE_ENV = 'production';
const { window } = new JSDOM();
Object.assign(globalThis, { window, document: window.document });
globalThis.navigator ??= window.navigator;
const { createElement } = await import('react');
const runtime = await import('react/jsx-runtime');
const { flushSync } = await import('react-dom');
const { createRoot } = await import('react-dom/client');
const { Code } = await import('munchlex/react');

const source = readFileSync(join(root, 'tests/node_modules/chevrotain/src/scan/lexer_public.ts'), 'utf8');
const answer = source.split('\n').slice(0, LINES).join('\n');
const prefixes = Array.from({ length: Math.ceil(answer.length / CHUNK) }, (_, i) =>
  answer.slice(0, (i + 1) * CHUNK),
);

const theme = fromVSCode(githubDark);
const shiki = await createHighlighter({ langs: ['typescript'], themes: [githubDark] });
const shikiOptions = { lang: 'typescript', theme: 'github-dark' };

const ours = () => (code) => createElement(Code, { lang: typescript, code, theme });

const shikiWhole = () => (code) => toJsxRuntime(shiki.codeToHast(code, shikiOptions), runtime);

/** What a caller can build by hand on Shiki's `grammarState`, keeping the elements of finished lines. */
function shikiByLine() {
  const finished = [];
  let [grammarState, start] = [undefined, 0];
  const lineOf = (text) => {
    const result = shiki.codeToTokens(text, { ...shikiOptions, grammarState });
    const spans = result.tokens[0].map(({ content, color }, key) =>
      createElement('span', { key, style: { color } }, content),
    );
    return [
      createElement('span', { key: finished.length, className: 'line' }, spans, '\n'),
      result.grammarState,
    ];
  };
  return (code) => {
    for (let end = code.indexOf('\n', start); end >= 0; end = code.indexOf('\n', start)) {
      const [line, state] = lineOf(code.slice(start, end));
      finished.push(line);
      [grammarState, start] = [state, end + 1];
    }
    return createElement(
      'pre',
      null,
      createElement('code', null, [...finished, lineOf(code.slice(start))[0]]),
    );
  };
}

function processorMs(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

function stream(contestant, stride) {
  const container = window.document.createElement('div');
  const reactRoot = createRoot(container);
  const elementFor = contestant();
  const show = (code) => flushSync(() => reactRoot.render(elementFor(code)));
  let total = 0;
  if (stride === 1) total = processorMs(() => prefixes.forEach(show));
  for (let i = stride >> 1; stride > 1 && i < prefixes.length; i += stride) {
    show(prefixes[i - 1]);
    total += stride * processorMs(() => show(prefixes[i]));
  }
  show(answer);
  if (container.textContent.trimEnd() !== answer.trimEnd()) throw new Error('the answer was not shown');
  return total;
}

const contestants = [
  ['munchlex `Code`', ours, 1],
  ['Shiki, the whole block each time', shikiWhole, SAMPLED],
  ['Shiki, line by line with `grammarState`', shikiByLine, 1],
];
const rounds = [0, 1, 2].map(() => contestants.map(([, contestant, stride]) => stream(contestant, stride)));
const best = contestants.map((_, i) => Math.min(...rounds.map((round) => round[i])));
printTable(
  `An answer of ${LINES} lines in ${prefixes.length} updates`,
  ['', 'processor ms', 'times ours'],
  contestants.map(([name], i) => [name, best[i], best[i] / best[0]]),
);
