// Installs, builds, lints and tests everything. With --quick, only what needs no browser and takes little time.
import { fromRoot, install, isInstalled, output } from './lib.js';
import { prepare } from './prepare.js';
import { conclude, runSteps } from './steps.js';
import { allSuites, quickGoPackages, quickSuites } from './suites.js';

const isQuick = process.argv.includes('--quick');
for (const folder of isQuick ? ['.', 'tests'] : ['.', 'tests', 'site']) install(folder);
const prepared = prepare({ packed: !isQuick });

// These wait for the build even if they do not use it, since it replaces folders that they would walk through.
const step = (name, command) => ({ name, command, after: [prepared.build] });
const node = (name, ...args) => step(name, [process.execPath, ...args]);

const biome = node('biome', 'tests/node_modules/@biomejs/biome/bin/biome', 'ci', '--error-on-warnings');

function typesOf(project) {
  const incremental = ['--incremental', '--tsBuildInfoFile', fromRoot(`.cache/${project}.tsbuildinfo`)];
  return node(`types of ${project}/`, 'node_modules/typescript/bin/tsc', '-p', project, ...incremental);
}

// golangci-lint includes go vet.
const vet = isInstalled('golangci-lint') && !isQuick ? ['-vet=off'] : [];
const goTest = (name, ...args) => step(name, ['go', 'test', ...vet, ...args]);

/** The race detector needs a C compiler, and is slow, so it runs only the tests that share something between goroutines. */
function raceTests() {
  if (process.env.CI || output('go', ['env', 'CGO_ENABLED']) === '1')
    return [
      goTest(
        'go test -race',
        '-race',
        '-run',
        'Concurrent',
        './core',
        './core/httpapi',
        './core/internal/scan',
      ),
    ];
  console.error('SKIPPED: go test -race needs a C compiler, which is not installed');
  return [];
}

const suite = (path) => ({
  name: path,
  command: [process.execPath, '--test-reporter=spec', path],
  env: { ...prepared.env, ...(isQuick && { MUNCHLEX_NO_BROWSER: 'true' }) },
  after: prepared.steps,
});

const quickChecks = () => [
  goTest('go test', ...quickGoPackages),
  typesOf('js'),
  biome,
  ...quickSuites.map(suite),
];

const allChecks = () => [
  { name: 'generated files', command: [process.execPath, 'scripts/assemble.js', '--check'] },
  biome,
  goTest('go test', './...'),
  node('golangci-lint', 'scripts/lint-go.js'),
  typesOf('js'),
  typesOf('site'),
  ...raceTests(),
  ...allSuites().map(suite),
];

const { passed, failed } = await runSteps([...prepared.steps, ...(isQuick ? quickChecks() : allChecks())]);
conclude(
  passed.length,
  failed.map(({ name }) => name),
);
