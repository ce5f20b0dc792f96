// Runs golangci-lint, natively and for the engine. It is kept out of go.mod, and .ci/run installs it.
import { spawnSync } from 'node:child_process';
import { run } from './lib.js';

if (!spawnSync('golangci-lint', ['version']).error || process.env.CI) {
  run('golangci-lint', ['run']);
  run('golangci-lint', ['run', './wasm/engine'], { env: { ...process.env, GOOS: 'wasip1', GOARCH: 'wasm' } });
} else {
  console.warn('SKIPPED golangci-lint: it is not on the PATH');
}
