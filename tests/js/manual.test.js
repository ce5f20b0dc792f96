import { testPages } from '../support/manual.js';

testPages(['README.md', 'docs/getting-started.md', 'docs/javascript.md', 'docs/go.md'], {
  folder: 'examples',
  goExamples: 'core/example_test.go',
});
