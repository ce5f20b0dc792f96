// Prints what each oversized grammar costs in engine.wasm: node tests/bench/limits.js [NAME...]
import { compile } from 'munchlex/compiler';
import { optionsFor, runaways, shapes, watchEngines } from '../sturdy/shapes.js';

const megabytes = watchEngines();
const wanted = process.argv.slice(2);
const all = [
  ...Object.entries(runaways).map(([name, { source }]) => [name, () => source]),
  ...Object.entries(shapes),
];
await compile('a -> a');
for (const [name, make] of all.filter(([name]) => !wanted.length || wanted.includes(name))) {
  const source = make();
  const before = process.cpuUsage();
  const outcome = await compile(source, optionsFor(name)).then(
    () => 'compiled',
    (error) => error.diagnostics?.find((d) => d.severity === 'error').message ?? `FAILED: ${error.message}`,
  );
  const { user, system } = process.cpuUsage(before);
  console.log(
    `${name}\t${((user + system) / 1e6).toFixed(2)} s\t${megabytes().toFixed(0)} MB\t${outcome.slice(0, 110)}`,
  );
}
