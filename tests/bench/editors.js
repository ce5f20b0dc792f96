// Opening and typing in large files: a document against a whole scan, and both editors against their own JavaScript.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';
import { tokenize } from 'munchlex';
import { TokenDocument } from 'munchlex/document';
import javascript from 'munchlex/langs/javascript';
import { launchChromium } from '../support/browser.js';
import { servePages } from '../support/pages.js';
import { printTable, race } from './measure.js';

const source = readFileSync(new URL('../node_modules/typescript/lib/_tsc.js', import.meta.url), 'utf8');
const megabytes = (text) => `${(text.length / 1e6).toFixed(1)} MB`;

/** The end of a name, a fraction of the way through a text. */
const placeIn = (text, fraction) => text.indexOf('.length', Math.floor(text.length * fraction));

function documentRow(name, text) {
  const doc = new TokenDocument(javascript, text);
  const places = Array.from({ length: 50 }, (_, i) => placeIn(text, i / 60));
  let strokes = 0;
  const keystroke = () => {
    const at = places[(strokes >> 1) % places.length];
    return strokes++ % 2 ? doc.edit(at, at + 1, '') : doc.edit(at, at, 'x');
  };
  const ms = race({
    scan: () => tokenize(javascript, text),
    open: () => new TokenDocument(javascript, text),
    keystroke,
    shown() {
      const { from } = keystroke();
      doc.tokens(from, from + 2000);
    },
  });
  return [
    `${name}, ${megabytes(text)}`,
    ms.scan,
    ms.open,
    1000 * ms.keystroke,
    ms.scan / ms.keystroke,
    1000 * ms.shown,
  ];
}

const minified = transformSync(source, { minify: true }).code.replace(/^#!.*|\/\*![\s\S]*?\*\/|\n/g, '');
printTable(
  'TokenDocument, in Node',
  [
    'text',
    'whole scan, ms',
    'open, ms',
    'keystroke, µs',
    'keystrokes in a scan',
    'with 2,000 characters of tokens, µs',
  ],
  [
    documentRow("TypeScript's compiler", source),
    documentRow('one minified line', minified.repeat(2).slice(0, 5e6)),
  ],
);

const text = source.slice(0, source.indexOf('\nfunction ', 1e6) + 1);
const server = await servePages([fileURLToPath(new URL('editors-page.js', import.meta.url))]);
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  await page.goto(`${server.origin}/editors-page`);
  const rows = [];
  for (const [peer, run] of [
    ['CodeMirror, lang-javascript', 'raceCodeMirror'],
    ['Monaco, Monarch', 'raceMonaco'],
  ]) {
    const results = await page.evaluate(
      ([name, ...args]) => window[name](...args),
      [run, text, placeIn(text, 0.5)],
    );
    for (const [work, ms] of Object.entries(results))
      rows.push([`${peer}: ${work}`, ms.ours, ms.peer, ms.peer / ms.ours]);
  }
  printTable(
    `Editors, in Chromium, on ${megabytes(text)} of JavaScript`,
    ['', 'munchlex, ms', 'peer, ms', 'times as fast'],
    rows,
  );
} finally {
  await browser.close();
  server.close();
}
