import { testPages } from '../support/manual.js';

testPages(['docs/highlighting.md', 'docs/code-blocks.md', 'docs/command.md'], { folder: 'tests' });
