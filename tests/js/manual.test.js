import { testPages } from '../support/manual.js';

testPages(['README.md', 'docs/getting-started.md', 'docs/javascript.md', 'docs/go.md'], {
  folder: 'examples',
  goExamples: ['core', 'core/highlight', 'core/markdown'].map((folder) => `${folder}/example_test.go`),
  // core/docs_test.go runs the grammars, and tests/packaging/go.test.js the set-up for Go.
  others: { munch() {}, sh() {} },
});
