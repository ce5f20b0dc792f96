// Runs golangci-lint, natively and for the engine. It is kept out of go.mod, and .ci/run installs it.
import { isInstalled, run, shareGoCache } from './lib.js';

if (isInstalled('golangci-lint') || process.env.CI) {
  shareGoCache();
  const lint = ['run', '--allow-parallel-runners'];
  run('golangci-lint', lint);
  run('golangci-lint', [...lint, './wasm/engine'], {
    env: { ...process.env, GOOS: 'wasip1', GOARCH: 'wasm' },
  });
} else {
  console.warn('SKIPPED golangci-lint: it is not on the PATH');
}
