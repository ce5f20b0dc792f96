// Checks the two promises: what each release could do, today's code must do. Arguments narrow it to releases and suites.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { accepted } from '../tests/releases/accepted.js';
import { isSuiteLeftOut, isWithin } from '../tests/releases/left-out.js';
import { releases } from '../tests/releases/releases.js';
import { unpack } from '../tests/releases/unpack.js';
import { fail, fromRoot, install, output } from './lib.js';
import { prepare } from './prepare.js';
import { conclude, runSteps } from './steps.js';

/** These are in tests/releases/suites/. The other suites are a release's own test files. */
const ownSuites = ['grammars', 'go', 'api', 'types'];

function suitesOf(release) {
  const files = output('git', ['ls-tree', '-r', '--name-only', release]).split('\n');
  return [...ownSuites, ...files.filter((name) => name.endsWith('.test.js') && !isSuiteLeftOut(name))];
}

function requireHistory() {
  const isThere = (release) =>
    spawnSync('git', ['cat-file', '-e', `${release}^{commit}`], { cwd: fromRoot() }).status === 0;
  const missing = releases.filter((release) => !isThere(release));
  if (missing.length > 0)
    fail(
      `This needs the whole history, and the clone has no commit ${missing.join(' or ')}. If it is shallow, run: git fetch --unshallow`,
    );
}

/** Gives the pairs of a release and a suite that the arguments ask for. */
function choose(args) {
  const named = args.filter((arg) => releases.includes(arg));
  const names = args.filter((arg) => !named.includes(arg));
  const all = (named.length > 0 ? named : releases).flatMap((release) =>
    suitesOf(release).map((suite) => ({ release, suite })),
  );
  const unknown = names.find((name) => !all.some(({ suite }) => isWithin(suite, name)));
  if (unknown) {
    const suites = [...new Set(all.map(({ suite }) => suite))].join('\n  ');
    fail(
      `${unknown} is neither a release (${releases.join(', ')}), nor one of these suites or their folders:\n  ${suites}`,
    );
  }
  return all.filter(({ suite }) => names.length === 0 || names.some((name) => isWithin(suite, name)));
}

requireHistory();
const chosen = choose(process.argv.slice(2));
for (const folder of ['.', 'tests']) install(folder);

const scratch = fromRoot('.cache/releases');
rmSync(scratch, { recursive: true, force: true });
const folders = new Map(
  [...new Set(chosen.map(({ release }) => release))].map((release) => [release, unpack(release, scratch)]),
);
const log = join(scratch, 'accepted.log');
writeFileSync(log, '');

const prepared = prepare();
const suiteSteps = chosen.map(({ release, suite }) => {
  const { released, updated } = folders.get(release);
  const args = ownSuites.includes(suite)
    ? [fromRoot(`tests/releases/suites/${suite}.js`)]
    : [
        '--import',
        new URL('../tests/releases/preload.js', import.meta.url).href,
        '--test-reporter=spec',
        suite,
      ];
  const MUNCHLEX_SUITE = JSON.stringify({ release, suite, released, updated, log });
  return {
    release,
    suite,
    name: `${release} ${suite}`,
    command: [process.execPath, ...args],
    cwd: updated,
    env: { ...prepared.env, MUNCHLEX_SUITE, MUNCHLEX_NO_BROWSER: 'true' },
    after: ['grammars', 'api'].includes(suite) ? [] : prepared.steps,
    quiet: true,
  };
});
const needsPackage = suiteSteps.some(({ after }) => after.length > 0);
const { passed, failed } = await runSteps([...(needsPackage ? prepared.steps : []), ...suiteSteps]);

const seen = new Set(readFileSync(log, 'utf8').split('\n'));
/** A suite that failed may have stopped short of a difference, and one that was not chosen says nothing. */
const couldHaveSeen = (release, suite) =>
  !releases.includes(release) ||
  !suitesOf(release).includes(suite) ||
  passed.some((step) => step.release === release && step.suite === suite);
const unneeded = accepted.flatMap(({ releases, suite, difference }, index) =>
  releases
    .filter((release) => !seen.has(`${release} ${index}`) && couldHaveSeen(release, suite))
    .map((release) => `tests/releases/accepted.js: ${release} ${suite} no longer differs by ${difference}`),
);
conclude(passed.length, [...failed.map(({ name }) => name), ...unneeded]);
