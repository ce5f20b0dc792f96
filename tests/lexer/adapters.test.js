// Gives the adapters that docs/parsers.md shows to real parsers.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { codeBlocks, run } from '../support/package.js';
import { root } from '../support/system.js';

const [chevrotain, jison] = codeBlocks('docs/parsers.md', 'js');
const grammar = String.raw`import { compile } from 'munchlex/compiler';
const grammar = await compile('[0-9]+ -> NUMBER integer\n"+" -> PLUS\n\\s+ -> skip');`;

// The parsers are development packages, so these run where they are installed.
const printedBy = (program) =>
  run(join(root, 'tests'), [process.execPath, '--input-type=module', '--eval', program]);

test('nearley compiles the start of a grammar, and parses with it', async () => {
  const [start] = codeBlocks('docs/parsers.md', 'text');
  const rules = 'main -> %NUMBER {% ([token]) => token.value %}';
  const input = start.replace(/^import sums .*/m, `${grammar} const sums = grammar;`) + rules;
  const nearleyc = join(root, 'tests/node_modules/nearley/bin/nearleyc.js');
  const generated = execFileSync(process.execPath, [nearleyc], { encoding: 'utf8', input });
  const program = `import nearley from 'nearley';
    const compiled = nearley.Grammar.fromCompiled({ Lexer, ParserRules, ParserStart });
    console.log(new nearley.Parser(compiled).feed(' 12').results);`;
  assert.equal(await printedBy(generated + program), '[ 12 ]\n');
});

test('Chevrotain parses the tokens, and places an error', async () => {
  const program = String.raw`import { EmbeddedActionsParser } from 'chevrotain';
    const { types, scan } = forChevrotain(grammar);
    class Sums extends EmbeddedActionsParser {
      constructor() {
        super(types);
        this.RULE('sum', () => {
          let sum = 0;
          this.AT_LEAST_ONE_SEP({ SEP: types.PLUS, DEF: () => (sum += Number(this.CONSUME(types.NUMBER).image)) });
          return sum;
        });
        this.performSelfAnalysis();
      }
    }
    const parser = new Sums();
    parser.input = scan('1 + 20 + 300');
    console.log(parser.sum());
    parser.input = scan('1 +\n  + 2');
    parser.sum();
    for (const { token } of parser.errors) console.log(token.startLine, token.startColumn);`;
  assert.equal(await printedBy(chevrotain + grammar + program), '321\n2 3\n');
});

test('Jison parses the tokens, and places an error', async () => {
  const program = String.raw`import jison from 'jison';
    const parser = new jison.Parser('%%\nmain : sum EOF { return $1; } ;\nsum : sum PLUS NUMBER { $$ = $1 + $3; } | NUMBER ;');
    parser.lexer = forJison(grammar);
    console.log(parser.parse('1 + 20 + 300'));
    try {
      parser.parse('1 +\n2 + + 3');
    } catch (error) {
      console.log(error.message);
    }`;
  assert.equal(
    await printedBy(jison + grammar + program),
    "321\nParse error on line 2:\n2 + + 3\n    ^\nExpecting 'NUMBER', got 'PLUS'\n",
  );
});
