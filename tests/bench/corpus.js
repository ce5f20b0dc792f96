// Real files for the benchmarks, from Go's source tree, Python's library and installed npm packages.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { findLanguage } from 'munchlex/langs';
import { seeded } from '../support/random.js';
import { goSource, root } from '../support/system.js';

const installed = (path) => join(root, 'tests/node_modules', path);
const pythonLibrary = () =>
  dirname(execFileSync('python3', ['-c', 'import os; print(os.__file__)'], { encoding: 'utf8' }));

function filesUnder(folder, ending, recursive = true) {
  return readdirSync(folder, { recursive })
    .filter((name) => name.endsWith(ending) && !name.endsWith('.d.ts'))
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());
}

const allFiles = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();

let installedPaths;
function installedFiles() {
  installedPaths ??= allFiles(installed('')).filter((path) => !path.startsWith(installed('munchlex')));
  return installedPaths;
}

/** The files of the Go modules that this project needs. */
const goModuleFiles = () =>
  execFileSync('go', ['list', '-m', '-f', '{{if not .Main}}{{.Dir}}{{end}}', 'all'], {
    cwd: root,
    encoding: 'utf8',
  })
    .split('\n')
    .filter(Boolean)
    .flatMap(allFiles);

/** The distinct fenced blocks in the Markdown of installed npm packages and Go modules, by language. */
export function installedBlocks() {
  const parser = new MarkdownIt();
  const blocks = new Map();
  for (const path of [...installedFiles(), ...goModuleFiles()].filter((name) => name.endsWith('.md'))) {
    const tokens = [];
    parser.block.parse(readFileSync(path, 'utf8'), parser, {}, tokens);
    for (const { type, info, content } of tokens) {
      const name = type === 'fence' && content && findLanguage(/^[^\s{]*/.exec(info.trim())[0])?.name;
      if (name) blocks.set(name, (blocks.get(name) ?? new Set()).add(content));
    }
  }
  return new Map([...blocks].map(([name, texts]) => [name, [...texts]]));
}

/** Takes some items, spread evenly over a list. */
export const spread = (items, count) =>
  Array.from(
    { length: Math.min(count, items.length) },
    (_, i) => items[Math.floor(i * Math.max(1, items.length / count))],
  );

/** Joins lists in an order that is the same in every run, and that no processor can foresee. */
export function mixed(lists) {
  const { below } = seeded(1);
  const keyed = lists.flat().map((item) => [below(1 << 24), item]);
  return keyed.sort(([a], [b]) => a - b).map(([, item]) => item);
}

/** Picks files of 1 to 60 KB, spread evenly over a list. */
function pick(paths, count) {
  const fitting = paths.filter((path) => statSync(path).size >= 1000 && statSync(path).size <= 60_000);
  return spread(fitting, count).map((path) => readFileSync(path, 'utf8'));
}

const sources = {
  javascript: () => filesUnder(installed('webpack/lib'), '.js'),
  typescript: () => filesUnder(installed('chevrotain/src'), '.ts'),
  go: () => filesUnder(join(goSource(), 'net'), '.go'),
  python: () => filesUnder(pythonLibrary(), '.py', false),
  yaml: () => [...goModuleFiles(), ...installedFiles()].filter((path) => /\.ya?ml$/.test(path)),
  markdown: () => installedFiles().filter((path) => path.endsWith('.md')),
};

export const mainLanguages = ['javascript', 'typescript', 'go', 'python'];
export const sampleOf = (language, count) => pick(sources[language](), count);
export const sampleIn = (folder, count) => pick(filesUnder(folder, ''), count);

/** About 3 MB of JavaScript: a megabyte each of a compiler, a bundler and an editor. */
export function megabytesOfJavaScript() {
  const megabyte = (paths) => {
    let text = '';
    for (const path of paths) if (text.length < 1e6) text += readFileSync(path, 'utf8');
    return text.slice(0, text.lastIndexOf('\n}\n', 1e6) + 3);
  };
  return (
    megabyte([installed('typescript/lib/_tsc.js')]) +
    megabyte(sources.javascript()) +
    megabyte(filesUnder(installed('monaco-editor/esm/vs/editor/common'), '.js'))
  );
}
