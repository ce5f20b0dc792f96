import { testPages } from '../support/manual.js';

testPages(['examples/README.md', 'docs/lexer.md', 'docs/errors.md', 'docs/from-moo.md'], {
  goExamples: 'core/lexer/example_test.go',
});

testPages(['docs/testing.md'], { folder: 'examples' });
// adapters.test.js runs the JavaScript.
testPages(['docs/parsers.md'], { folder: 'tests', others: { js() {}, text() {} } });
