// The tests of a release that are not run against today's code. `suites` are files or folders, and `tests` match names.
const leftOut = [
  {
    reason: 'They need a browser. Such tests in other files skip themselves.',
    suites: [
      'tests/site',
      'tests/editors/browser.test.js',
      'tests/editors/keys.test.js',
      'tests/highlight/page.test.js',
      'tests/packaging/browser.test.js',
      'tests/sturdy/browser.test.js',
    ],
  },
  {
    reason:
      'They reach past the public entries: into compiled files, the bytes of a new table, or WebAssembly instances.',
    suites: ['tests/highlight/spelling.test.js', 'tests/js/parity.test.js', 'tests/sturdy/growth.test.js'],
    tests: [
      /^the runaway grammar /,
      /within a Worker's memory$/,
      /^the limit on memory can be set/,
      /^a long token is not scanned again/,
      /^no file of the lexers or their errors is in a circle/,
      /^the highlighter bundles no error code/,
      /^Test(ALongPipeTakesLittleMemory|OutputThatFails)$/,
    ],
  },
  {
    reason: "They check the release's own repository and manual, and use the package as no program does.",
    suites: ['tests/conformance', 'tests/manual/links.test.js'],
    tests: [
      /^(a git URL builds|npm pack in a fresh clone|the lock files name|the package's README and manual)/,
      /^(publint|@arethetypeswrong\/cli) is clean$/,
      /^TestTheManual(AgreesWithTheHelp|GivesTheDefaultLimits)$/,
    ],
  },
  {
    reason: 'It takes the next format of tables to be unknown, which it is only until that is written.',
    suites: [],
    tests: [/^a table that is cut, unsealed or newer is refused$/],
  },
  {
    reason: "They measure size or memory against a budget, which today's tests set.",
    suites: ['tests/highlight/size.test.js'],
    tests: [/^the tarball is within/, /^10,000 mixed requests/],
  },
];

export const isWithin = (suite, name) => suite === name || suite.startsWith(`${name.replace(/\/$/, '')}/`);

export const isSuiteLeftOut = (suite) =>
  leftOut.some(({ suites }) => suites.some((name) => isWithin(suite, name)));

export const testsLeftOut = leftOut.flatMap(({ tests = [] }) => tests);
