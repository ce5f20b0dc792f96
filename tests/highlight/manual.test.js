import { testPages } from '../support/manual.js';

testPages(['docs/highlighting.md'], { folder: 'tests', goExamples: 'core/highlight/example_test.go' });
