import { testPages } from '../support/manual.js';

testPages(['docs/highlighting.md', 'docs/code-blocks.md'], {
  folder: 'tests',
  goExamples: 'core/highlight/example_test.go',
});
