import { testPages } from '../support/manual.js';

testPages(['examples/README.md', 'docs/lexer.md', 'docs/errors.md', 'docs/from-moo.md'], {
  goExamples: 'core/lexer/example_test.go',
});

// The parsers are development packages.
testPages(['docs/testing.md'], { folder: 'examples' });
testPages(['docs/parsers.md'], { folder: 'tests' });
