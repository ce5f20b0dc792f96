// Which tests `npm test` starts first, and which `npm run test:quick` has time for.
import { existsSync } from 'node:fs';
import { fromRoot, output } from './lib.js';

const testFiles = (names) => names.map((name) => `tests/${name}.test.js`);

/** These start first, so that no core is idle while one of them ends. */
const longest = testFiles([
  'site/site',
  'packaging/node',
  'conformance/conformance',
  'workers/workerd',
  'editors/keys',
  'editors/differential',
  'sturdy/limits',
  'bundlers/command',
  'editors/browser',
  'workers/http',
  'lexer/parity',
  'packaging/browser',
]);

export function allSuites() {
  const listed = output('git', ['ls-files', '--cached', '--others', '--exclude-standard', '*.test.js']).split(
    '\n',
  );
  return [...new Set([...longest, ...listed])].filter((path) => existsSync(fromRoot(path)));
}

/** Each takes a few seconds at most. Between them they use every face of the scanner, and the compiler. */
export const quickSuites = testFiles([
  'js/tokenize',
  'js/rules',
  'js/holes',
  'editors/html-stream',
  'editors/monaco',
  'editors/errors',
  'moo/moo',
  'explain/explain',
  'highlight/block',
  'highlight/info',
  'highlight/options',
  'highlight/plugins',
  'highlight/size',
  'lexer/faults',
  'lexer/lexer',
  'lexer/nearley',
  'lexer/stand-ins',
  'manual/links',
  'sturdy/damage',
  'sturdy/format',
]);

export const quickGoPackages = [
  './core',
  './core/highlight',
  './core/httpapi',
  './core/langs',
  './core/lexer',
  './core/internal/grammar/munch',
  './core/internal/scan',
];
