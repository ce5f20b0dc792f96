// Installs, builds, lints and tests everything.
import { readdirSync } from 'node:fs';
import { fromRoot, install, output, run } from './lib.js';

const node = (...args) => run(process.execPath, args);
const hasSite = readdirSync(fromRoot('site')).includes('package.json');

for (const folder of ['.', 'tests', ...(hasSite ? ['site'] : [])]) install(folder);
node('scripts/assemble.js', '--check');
node('scripts/build.js');

node('tests/node_modules/@biomejs/biome/bin/biome', 'ci', '--error-on-warnings');
for (const project of ['js', ...(hasSite ? ['site'] : [])])
  node('node_modules/typescript/bin/tsc', '-p', project);
node('scripts/lint-go.js');

run('go', ['test', './...']);
// The race detector needs a C compiler, and is slow, so it runs only the tests that share something between goroutines.
if (process.env.CI || output('go', ['env', 'CGO_ENABLED']) === '1')
  run('go', ['test', '-race', '-run', 'Concurrent', './core', './core/httpapi', './core/internal/scan']);
else console.error('SKIPPED: go test -race needs a C compiler, which is not installed');
// Many suites install the package, and packing it takes seconds.
const tarball = output('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', '.cache']);
process.env.MUNCHLEX_TARBALL = fromRoot('.cache', tarball);
const testFiles = output('git', [
  'ls-files',
  '--cached',
  '--others',
  '--exclude-standard',
  '*.test.js',
]).split('\n');
node('--test', '--test-reporter=spec', '--test-concurrency=2', ...testFiles);
