// Runs the benchmarks that are named as arguments, or else all of them. Each prints Markdown tables.
import { cpus } from 'node:os';
import { install, output, run } from './lib.js';

const node = (name) => () => run(process.execPath, [`tests/bench/${name}.js`]);
const benchmarks = {
  ...Object.fromEntries(
    [
      'blocks',
      'cold',
      'files',
      'tokens',
      'highlight',
      'startup',
      'lexer',
      'browser',
      'editors',
      'editors-enter',
      'editors-retype',
      'chat',
      'workerd',
      'workerd-first',
    ].map((name) => [name, node(name)]),
  ),
  generated: () => run('go', ['run', './tests/bench/generated']),
  native: () => run('go', ['run', './tests/bench/native']),
  chroma: () => run('go', ['run', '-C', 'tests/bench/chroma', '.']),
  goldmark: () => run('go', ['run', '-C', 'tests/bench/chroma', './goldmark']),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks);
const unknown = wanted.find((name) => !Object.hasOwn(benchmarks, name));
if (unknown) {
  console.error(`No benchmark is called ${unknown}: there are ${Object.keys(benchmarks).join(', ')}`);
  process.exit(2);
}
for (const folder of ['.', 'tests']) install(folder);
run(process.execPath, ['scripts/build.js']);
console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${output('go', ['env', 'GOVERSION'])}`,
);
for (const name of wanted) benchmarks[name]();
