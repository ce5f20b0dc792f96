// Real files for the benchmarks, from Go's source tree, Python's library and installed npm packages.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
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

/** Picks files of 1 to 60 KB, spread evenly over a list. */
function pick(paths, count) {
  const fitting = paths.filter((path) => statSync(path).size >= 1000 && statSync(path).size <= 60_000);
  const step = Math.max(1, fitting.length / count);
  return Array.from({ length: Math.min(count, fitting.length) }, (_, i) =>
    readFileSync(fitting[Math.floor(i * step)], 'utf8'),
  );
}

const sources = {
  javascript: () => filesUnder(installed('webpack/lib'), '.js'),
  typescript: () => filesUnder(installed('chevrotain/src'), '.ts'),
  go: () => filesUnder(join(goSource(), 'net'), '.go'),
  python: () => filesUnder(pythonLibrary(), '.py', false),
};

export const mainLanguages = Object.keys(sources);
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
