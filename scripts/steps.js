// Runs commands side by side, and prints the output of each in one piece when it ends.
import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { fromRoot } from './lib.js';

/** One more than the cores, since most steps spend some of their time waiting. */
const mostAtOnce = availableParallelism() + 1;

function execute({ command: [program, ...args], cwd = fromRoot(), env }) {
  const shell = process.platform === 'win32' && program === 'npm';
  const options = { cwd, env: { ...process.env, ...env }, shell, stdio: ['ignore', 'pipe', 'pipe'] };
  const child = spawn(program, args, options);
  let printed = '';
  const keep = (text) => {
    printed += text;
  };
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', keep);
  child.on('error', (error) => keep(`Cannot run ${program}: ${error.message}\n`));
  return new Promise((resolve) =>
    child.on('close', (status, signal) => {
      if (signal) keep(`It was ended by ${signal}\n`);
      resolve({ passed: status === 0, printed });
    }),
  );
}

const secondsSince = (start) => `${Math.round((performance.now() - start) / 1000)} s`;

/**
 * A step has a `name` and a `command`, and may have `cwd`, `env`, and the steps that must pass first in `after`.
 * Steps start in the order given. A `quiet` one shows its output only if it fails.
 */
export async function runSteps(steps) {
  const waiting = new Set(steps);
  const running = new Set();
  const passed = new Set();
  const isReady = ({ after = [] }) => after.every((step) => passed.has(step));

  async function run(step) {
    const start = performance.now();
    const result = await execute(step);
    if (result.passed) passed.add(step);
    console.log(`${result.passed ? 'ok    ' : 'FAILED'} ${step.name} (${secondsSince(start)})`);
    if (!(result.passed && step.quiet)) process.stdout.write(result.printed);
  }

  do {
    for (const step of [...waiting].filter(isReady).slice(0, mostAtOnce - running.size)) {
      waiting.delete(step);
      const done = run(step).then(() => running.delete(done));
      running.add(done);
    }
    if (running.size > 0) await Promise.race(running);
  } while (running.size > 0 || [...waiting].some(isReady));

  if (waiting.size > 0) console.log(`\n${waiting.size} steps were not run, since one that they need failed.`);
  return { passed: [...passed], failed: steps.filter((step) => !passed.has(step) && !waiting.has(step)) };
}

/** Prints the closing lines, and sets the exit status. `failures` are lines of text. */
export function conclude(passedCount, failures) {
  console.log();
  for (const failure of failures) console.log(`FAILED ${failure}`);
  console.log(`It took ${secondsSince(0)}.\n${passedCount} passed, ${failures.length} failed`);
  process.exitCode = failures.length > 0 ? 1 : 0;
}
