// Types real files again, key by key and with closing on, in our languages and in each editor's own.
// `--from FOLDER` takes its files in place of the installed ones, on some of which the rules were tuned.
// `--misses N` shows some lines that only the editor's own language gets right.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { Driver, pagePath } from '../editors/driver.js';
import { peerLanguages, retype } from '../editors/retyping.js';
import { launchWithPuppeteer } from '../support/browser.js';
import { servePages } from '../support/pages.js';
import { findProgram, goSource, root } from '../support/system.js';
import { spread } from './corpus.js';
import { printTable } from './measure.js';

const { values: flags } = parseArgs({
  options: {
    from: { type: 'string', multiple: true },
    only: { type: 'string', default: '' },
    files: { type: 'string', default: '8' },
    misses: { type: 'string', default: '0' },
  },
});

const endings = {
  cpp: /\.(cc|cpp|c)$/,
  javascript: /\.js$/,
  markdown: /\.md$/,
  python: /\.py$/,
  ruby: /\.rb$/,
  rust: /\.rs$/,
  shell: /\.(sh|bash)$/,
  typescript: /(?<!\.d)\.ts$/,
  xml: /\.(xml|svg)$/,
  yaml: /\.ya?ml$/,
};

const printed = (program, ...args) =>
  findProgram(program) ? [execFileSync(program, args, { encoding: 'utf8' }).trim()] : [];

const folders = flags.from ?? [
  join(root, 'tests/node_modules'),
  goSource(),
  ...printed('python3', '-c', 'import os; print(os.__file__)').map(dirname),
  ...printed('ruby', '-e', 'print RbConfig::CONFIG["rubylibdir"]'),
];
const paths = folders
  .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
  .filter((entry) => entry.isFile())
  .map((entry) => join(entry.parentPath, entry.name))
  .filter((path) => !/node_modules\/(munchlex|oldest-|\.)|testdata/.test(path))
  .sort();

/** Whole files of 1 to 3 KB, whose lines a person could have typed. */
function filesOf(name) {
  const ending = endings[name] ?? new RegExp(`\\.${name}$`);
  const isSized = ({ size }) => size >= 1000 && size <= 3000;
  const sized = paths.filter((path) => ending.test(path) && isSized(statSync(path)));
  const texts = spread(sized, 400).map((path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n'));
  const typed = [...new Set(texts)].filter((text) => !/^.{300}/m.test(text));
  return spread(typed, Number(flags.files));
}

function showMisses(wanted, { ours, theirs }) {
  const count = (lines, line) => lines.filter((each) => each === line).length;
  const isMissed = (line) => count(ours, line) < Math.min(count(theirs, line), count(wanted, line));
  const missed = [...wanted.keys()].filter((i) => wanted[i] && isMissed(wanted[i]) && ours[i] !== wanted[i]);
  const around = (lines, i) => lines.slice(Math.max(0, i - 3), i + 1).join('\n');
  for (const i of missed.slice(0, Number(flags.misses)))
    console.log(`${around(wanted, i)}\n  ↓\n${around(ours, i)}\n`);
}

const server = await servePages(Object.keys(peerLanguages).map((editor) => pagePath(`${editor}-peers`)));
const browser = await launchWithPuppeteer('chromium');
try {
  const page = await browser.newPage();
  const rows = [];
  for (const [editor, names] of Object.entries(peerLanguages)) {
    await page.goto(`${server.origin}/${editor}-peers`, { timeout: 0 });
    for (const name of names.filter((each) => `${editor}/${each}`.match(flags.only))) {
      const texts = filesOf(name);
      if (!texts.length) continue;
      const { lines, ours, theirs } = await retype(new Driver(page, editor), name, texts, showMisses);
      const shares = [ours.right, theirs.right, ours.intact, theirs.intact].map((n) => (100 * n) / lines);
      // A run is long, so each row is shown as it comes.
      console.error(editor, name, lines, ...shares.map((share) => share.toFixed(1)));
      rows.push([editor, name, `${texts.length}`, `${lines}`, ...shares]);
    }
  }
  printTable(
    'Retyping files: the share of lines that come out right, and that do so apart from their indentation, %',
    ['editor', 'language', 'files', 'lines', 'right', 'its own', 'intact', 'its own'],
    rows,
  );
} finally {
  await browser.close();
  server.close();
}
