// The ways in which today's code may differ from a release. A break belongs here only if a later release has it too,
// so that undoing it would break that one. An entry that matches nothing fails the check.
//
// `difference` is matched against each line or message that `suite` would report. For a failed assertion in one of a
// release's test files, that is "FILE:LINE: MESSAGE", then "was EXPECTED" and "now ACTUAL" on lines of their own.

/** A reason is given once, with each suite in which it shows. */
const because = (reason, releases, differences) =>
  Object.entries(differences).map(([suite, difference]) => ({ reason, releases, suite, difference }));

const REPAIR = /(['"`])(?:inserting|deleting|swapping|replacing) (?:\\.|(?!\1).)*\1/g;

/** Stands for a pattern: two lists of lexical errors are the same, but for the repairs that their hints suggest. */
const onlyRepairsDiffer = {
  test(text) {
    const [, was, now] = /\nwas (.*)\nnow (.*)$/.exec(text.replace(REPAIR, "''")) ?? [];
    return was !== undefined && was === now;
  },
};

export const accepted = [
  because('A block with a title has stood in a figure since 55cd72c.', ['93d3960'], {
    'tests/highlight/plugins.test.js':
      /^plugins\.test\.js:21: .*\nnow '<figure class="munchlex-block"><figcaption class="title">x</s,
  }),
  because(
    'The dialects have been languages of their own since 55cd72c. Their names still find a grammar.',
    ['93d3960'],
    { grammars: /^sql no longer has the alias (mysql|sqlite|tsql|plsql)$/ },
  ),
  because(
    'Since 55cd72c, `highlight` prints a file of no known language as plain text, and puts a heading over each of several files.',
    ['93d3960'],
    { go: /^TestHighlight: \S+ (notes a\.go\s+got {2}0 "==> notes <==|t a\.go\s+got {2}2 "==> a\.go <==)/ },
  ),
  because('The test takes brackets to be valid in every language, and these two came later.', ['93d3960'], {
    'tests/sturdy/limits.test.js': /^limits\.test\.js:109: (vb|wasm): \[\n/,
  }),
  because(
    'The message for C that is not followed gained a place and a hint. Messages may be reworded.',
    ['93d3960'],
    {
      go: /^TestAnActionStandsInForC: \S+ got {2}300:1 \+:\+ \[1:3 scanning stops here: .* line2 \(grammar:2\); to guess/,
      'tests/lexer/lexer.test.js':
        /^lexer\.test\.js:153: .*\nnow "300:1 \+:\+ \[1:3 scanning stops here: .* line2 \(grammar:2\); to guess/s,
    },
  ),
  because('A converted rule keeps its C or Java in a comment. The rules are the same.', ['93d3960'], {
    go: /^(ExampleConvert: .* action\(NUMBER\) {2}# count\+\+;|TestNotationManuals: .* action\(line3\) {2}# \{ yylval)/s,
  }),
  because(
    "A trace gives the table's own numbers for states, and format 2 numbers them in another order.",
    ['93d3960'],
    {
      go: /^TestAutomataManual: \S+ munchlex tokens --grammar calc\.munch --trace input\.txt\n.* read +1 "1" 5\* "\." 6 "i" dead/s,
    },
  ),
  because(
    'The scanner now holds the code for embedded languages, which a moo lexer does not use.',
    ['55cd72c'],
    {
      'tests/moo/moo.test.js': /^moo\.test\.js:76: it is 20\d{3} bytes/,
    },
  ),
  because(
    'The test counts the text that is encoded, and expects some of it to be encoded twice.',
    ['55cd72c'],
    {
      'tests/editors/errors.test.js': /^errors\.test\.js:40: the count sees a whole scan/,
    },
  ),
  because('There is one more code of a warning, for TextMate grammars.', ['55cd72c'], {
    go: /^TestTheManualListsEveryCode: .* has +\[approximated (.*)\]\s+docs\/errors\.md has \[\1\]/,
  }),
  because('Completion offers built-in names as well as keywords.', ['55cd72c'], {
    'tests/editors/typing.test.js': /^typing\.test\.js:184: .*\nnow .*'append'.*'break'/s,
  }),
  because(
    'A hint no longer repairs text into a token that would take any words, as a comment does.',
    ['93d3960', '55cd72c'],
    { 'tests/lexer/parity.test.js': onlyRepairsDiffer },
  ),
].flat();
