// The rules for typing, through CodeMirror's own commands. keys.test.js presses real keys in both editors.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mock, test } from 'node:test';
import { CompletionContext, closeBrackets, deleteBracketPair, insertBracket } from '@codemirror/autocomplete';
import { insertNewlineAndIndent, toggleComment } from '@codemirror/commands';
import { javascriptLanguage } from '@codemirror/lang-javascript';
import { markdown } from '@codemirror/lang-markdown';
import {
  ensureSyntaxTree,
  foldable,
  indentOnInput,
  indentRange,
  indentUnit,
  LRLanguage,
} from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { parseMixed } from '@lezer/common';
import { tags } from '@lezer/highlight';
import { load, tokenize } from 'munchlex';
import { language } from 'munchlex/codemirror';
import { compile } from 'munchlex/compiler';
import { languages } from 'munchlex/langs';
import { goSource, root } from '../support/system.js';
import { loadSamples, randomFrom, randomText, textsOf } from './samples.js';
import { casesIn, commentCases, foldCases, ownSource, typingCases, withoutCursor } from './typing-cases.js';

const grammars = { own: await compile(ownSource) };
for (const { name, load } of languages) grammars[name] = await load();

// CodeMirror gives a parser only so much time, which a busy machine would use up.
mock.method(Date, 'now', () => 0);

/** A new state has a tree for only the start of its text. */
function parsed(state) {
  ensureSyntaxTree(state, state.doc.length, 1e6);
  return state.update().state;
}

function open(grammar, text, extensions = [], options = {}) {
  const { doc, at } = withoutCursor(text);
  const all = [extensions, grammar ? language(grammar, options) : [], indentOnInput(), closeBrackets()];
  return parsed(EditorState.create({ doc, selection: { anchor: Math.max(0, at) }, extensions: all }));
}

function run(command, state) {
  let after = state;
  command({ state, dispatch: (transaction) => (after = transaction.state) });
  return after;
}

function type(start, keys) {
  let state = start;
  for (const key of keys) {
    if (key === '\n') state = run(insertNewlineAndIndent, state);
    else
      state = (
        insertBracket(state, key) ?? state.update(state.replaceSelection(key), { userEvent: 'input.type' })
      ).state;
    state = parsed(state);
  }
  return state.doc.toString();
}

const reindented = (state) => indentRange(state, 0, state.doc.length).apply(state.doc).toString();

function completions(grammar, text, explicit = false) {
  const state = open(grammar, text);
  const pos = state.selection.main.head;
  const [source] = state.languageDataAt('autocomplete', pos);
  return source(new CompletionContext(state, pos, explicit))?.options ?? [];
}

const offered = (...args) => completions(...args).map(({ label }) => label);

function foldsOf(state) {
  const folds = [];
  for (let n = 1; n <= state.doc.lines; n++) {
    const fold = foldable(state, state.doc.line(n).from, state.doc.line(n).to);
    if (!fold) continue;
    const isCloser = /^([)\]}]|<\/)/.test(state.sliceDoc(fold.to, fold.to + 2));
    const last = state.doc.lineAt(fold.to).number - isCloser;
    if (last > n) folds.push(`${n}-${last}`);
  }
  return folds.join(' ');
}

for (const [name, text, keys, expected] of [...typingCases, ...casesIn.codemirror])
  test(`${name}: ${JSON.stringify(keys)} in ${JSON.stringify(text)}`, () =>
    assert.equal(type(open(grammars[name], text), keys), expected));

test('comments toggle by the embedded language', () => {
  for (const [name, text, expected] of commentCases)
    assert.equal(run(toggleComment, open(grammars[name], text)).doc.toString(), expected);
});

test('a child of a JSX element is commented in braces', () => {
  for (const [text, expected] of [
    ['x = <a>\n  <b />‸\n</a>', 'x = <a>\n  {/* <b /> */}\n</a>'],
    ['x = <a>\n  {/* b */}‸\n</a>', 'x = <a>\n  b\n</a>'],
    ['x = <a\n  b‸\n/>', 'x = <a\n  // b\n/>'],
    ['x = <a>{\n  b‸\n}</a>', 'x = <a>{\n  // b\n}</a>'],
  ])
    assert.equal(run(toggleComment, open(grammars.tsx, text)).doc.toString(), expected);
});

test("no quote is closed without closeBrackets, or against the user's settings", () => {
  const settings = EditorState.languageData.of(() => [{ closeBrackets: { brackets: ['('] } }]);
  assert.equal(type(open(grammars.python, '‸', settings), '("'), '(")');
  const state = EditorState.create({ extensions: language(grammars.python) });
  assert.equal(state.update(state.replaceSelection('"'), { userEvent: 'input.type' }).newDoc.toString(), '"');
});

test('a cue may be a phrase, of one token or several, and may ask for a type', async () => {
  const grammar = await compile(String.raw`
indent-after do "BLOCK:type" select "x:if"
dedent-on "end do" "end type" "end select"
case-labels case
"end" " "+ "type"   -> END
type / "("          -> KIND
type                -> BLOCK
[a-z:]+             -> WORD
[()]                -> MARK
\s+                 -> skip`);
  const text =
    'do\n  end\n  type p\n    type(q) r\n  end  type\n  select\n    case a\n      b\n  end select\nend do\nx:if\n  c';
  const flat = text.replace(/^ +/gm, '');
  assert.equal(type(open(grammar, '‸'), flat), text);
  assert.equal(reindented(open(grammar, flat)), text);
});

test('a cue that is a token as it is written means that token, and a blank one means nothing', async () => {
  const grammar = await compile(String.raw`
indent-after "loop$" "" " "
dedent-on "^end"
"^"? [a-z]+ "$"?    -> WORD
\" [^"]* \"         -> string
\s+                 -> skip`);
  const text = 'loop\n"a"\nloop$\n  c\n^end';
  assert.equal(type(open(grammar, '‸'), text.replace(/^ +/gm, '')), text);
});

test("Fortran's blocks", () => {
  const more = `module m
  interface f
    module procedure g
  end interface
contains
  subroutine s(a) &
    bind(c)
    real block(2), type
    end file 1
    call associate(then)
    do 10 i = 1, 2
    10 continue
    change team (t)
      b = 1
    end team
    where (a > 0) a = 1
    named: where (a > 0)
      end = 2
    elsewhere
      if (b) return
    end where
    select type (a)
      type is (real)
        select case (b)
          case (1)
            c = 1
        end select
      class default
      type is (integer)
#ifdef D
        if (a) then
        else if (b) then
          c = 2
        endif
#endif
    end select
  end
end module`;
  for (const text of [readFileSync(join(root, 'core/langs/fortran.sample'), 'utf8'), more])
    assert.equal(reindented(open(grammars.fortran, text.replace(/^ +/gm, ''))).trimEnd(), text.trimEnd());
});

test('folds', () => {
  for (const [name, text, expected] of foldCases)
    assert.equal(foldsOf(open(grammars[name], text)), expected, name);
});

test('brackets pair across many pieces, and after an edit', () => {
  const body = '  g("}", [1, <a>{2}</a>]); // )\n'.repeat(2000);
  let state = open(grammars.javascript, `f(() => {\n${body}‸`);
  assert.equal(type(state, '}').at(-2), '\n');
  state = parsed(state.update({ changes: { from: state.doc.length, insert: '});' } }).state);
  assert.deepEqual(foldable(state, 0, 9), { from: 9, to: state.doc.length - 3 });
  state = parsed(state.update({ changes: { from: 10, insert: '\n})' } }).state);
  assert.deepEqual(foldable(state, 0, 9), { from: 9, to: 11 });
});

test('Enter indents where the parser has not been yet', () => {
  const doc = `${'a = 1;\n'.repeat(20_000)}if (a) {`;
  const state = EditorState.create({
    doc,
    selection: { anchor: doc.length },
    extensions: language(grammars.javascript),
  });
  assert.ok(run(insertNewlineAndIndent, state).doc.toString().endsWith('{\n  '));
});

test('Backspace deletes a pair of quotes', () => {
  assert.equal(run(deleteBracketPair, open(grammars.go, 'a = "‸"')).doc.toString(), 'a = ');
});

test("indenting again gives gofmt's layout, from none", () => {
  const file = join(goSource(), 'container/list/list.go');
  const formatted = execFileSync(join(goSource(), '../bin/gofmt'), [file], { encoding: 'utf8' });
  assert.equal(
    reindented(open(grammars.go, formatted.replace(/^\t+/gm, ''), indentUnit.of('\t'))),
    formatted,
  );
});

test('indenting again leaves alone the lines whose blanks have meaning', () => {
  for (const [name, text, expected = text] of [
    ['python', 'if a:\n        b = [\n1]\n        if c:\n         d\nelse:\n e'],
    ['yaml', 'a:\n     b: |\n       c\n\n     d: 1\ne: 2'],
    ['makefile', 'a: b\n\tc\n  d = 1\ne:\n\tf'],
    ['markdown', '- a\n\n      b\n```js\n{\nc\n}\n```'],
    ['javascript', '{\nx = `\na\n   \n${b}\n  c`;\ny;\n}', '{\n  x = `\na\n   \n${b}\n  c`;\n  y;\n}'],
    ['shell', 'if a; then\ncat <<E\n$b\nc\nE\nd\nfi', 'if a; then\n  cat <<E\n$b\nc\nE\n  d\nfi'],
    ['ruby', 'def f\n=begin\na\n=end\nb\nend', 'def f\n=begin\na\n=end\n  b\nend'],
    ['c', 'f() {\n#if A\nb;\n#endif\n}', 'f() {\n#if A\n  b;\n#endif\n}'],
    ['html', '<p>\n<pre>\na\n</pre>\n</p>', '<p>\n  <pre>\na\n</pre>\n</p>'],
    ['own', 'a do\n"b\nc"\nfinish', 'a do\n  "b\nc"\nfinish'],
  ])
    assert.equal(reindented(open(grammars[name], text)), expected);
});

test('a grammar says which elements keep their blanks', async () => {
  const text = '<a>\n<pre>\nb\n</pre>\n<screen>\nc\n</screen>\n</a>';
  const grammar = await compile('extends xml\nverbatim-tags screen');
  const expected = '<a>\n  <pre>\n    b\n  </pre>\n  <screen>\nc\n</screen>\n</a>';
  assert.equal(reindented(open(grammar, text)), expected);
});

test("indenting again keeps every string of every language's examples", () => {
  const strings = (grammar, text) =>
    [...tokenize(grammar, text)]
      .flatMap(({ type, text }) => (type.startsWith('string') ? text : []))
      .join('');
  for (const { name } of languages) {
    const extension = language(grammars[name]);
    for (const text of textsOf(name).filter((each) => each.includes('\n') && !each.includes('\r')))
      assert.equal(
        strings(grammars[name], reindented(open(undefined, text, extension))),
        strings(grammars[name], text),
        `${name}: ${text}`,
      );
  }
});

test('a grammar that says nothing of editors still gets brackets, quotes and kept indentation', async () => {
  const source =
    '[a-z]+ -> WORD\n"<<" ~">>" -> RAW\n\\" [^"\\n]* \\" -> TEXT\n"#" \\N* -> skip\n[(){}:] -> P\n\\s+ -> skip';
  const bare = await compile(source);
  assert.equal(
    type(open(bare, '   a‸'), '\n"b{"\n# (\nc {\nd'),
    '   a\n   "b{"\n   # (\n   c {\n     d\n   }',
  );
  assert.equal(type(open(bare, '‸'), "'"), "'");
  assert.equal(type(open(bare, '<< ‸ >>', [], { tags: { RAW: tags.string } }), '('), '<< ( >>');
  assert.equal(reindented(open(bare, 'a:\n    b (\nc\n)\nd')), 'a:\n    b (\n      c\n    )\nd');
  const offside = await compile('(\\R " "*)+ -> skip indent(IN, OUT)\n[a-z]+ -> name');
  assert.equal(foldsOf(open(offside, 'a\n  b\n  c\nd')), '1-3');
});

test('keywords are offered in code, however the grammar spells them', async () => {
  const go =
    'break case chan const continue default defer else fallthrough for func go goto if import interface map package range return select struct switch type var';
  const keywords = completions(grammars.go, 'f‸').flatMap(({ label, type }) =>
    type === 'keyword' ? label : [],
  );
  assert.deepEqual(keywords, go.split(' '));
  assert.deepEqual(offered(grammars.own, 'w‸'), ['do', 'finish', 'otherwise', 'until', 'whenever']);
  assert.ok(offered(grammars.python, 'm‸').includes('match'));
  assert.ok(
    offered(grammars.sql, 'SEL‸').includes('SELECT') && offered(grammars.sql, 'sel‸').includes('select'),
  );
  assert.ok(offered(grammars.html, '<script>\nins‸').includes('instanceof'));
  const any = await compile(
    '[A-Z]+ -> keyword\nif | "если" | go "to"? -> keyword\n[a-zа-я]+ -> name\n[a-f0-9]{2} "h" -> HEX',
  );
  assert.deepEqual(offered(any, '‸', true), ['go', 'goto', 'if', 'если']);
  const caseless = await compile('(?i:ask | да) -> keyword');
  assert.deepEqual(offered(caseless, '‸', true), ['ask', 'да']);
  for (const [name, text] of [
    ['go', '"f‸"'],
    ['go', 'x := "f‸'],
    ['go', '// f‸'],
    ['go', 'a.f‸'],
    ['go', '‸'],
    ['own', '(* w‸ *)'],
    ['own', '"w‸"'],
    ['jsx', '<a>f‸</a>'],
    ['html', '<script></script>f‸'],
  ])
    assert.deepEqual(offered(grammars[name], text), [], text);
});

test('built-in names and the names in the text are offered too', () => {
  const has = (name, text, word) => offered(grammars[name], text).includes(word);
  assert.ok(has('python', 'pri‸', 'print') && has('javascript', 'con‸', 'console'));
  assert.ok(
    has('javascript', 'let a$b;\na$‸', 'a$b') && has('css', 'a { font-size: 0; font-‸ }', 'font-size'),
  );
  assert.ok(has('go', `far := 1\n${'a++\n'.repeat(5000)}f‸`, 'far') && has('own', 'pear pe‸', 'pear'));
  assert.ok(!has('go', '// pear\n"pear"\npe‸', 'pear') && !has('go', 'pe‸', 'pe'));
  assert.deepEqual(offered(grammars.python, 'a.size\nb.s‸'), ['size']);
});

test("a template's code does not take the words of its markup", () => {
  for (const [text, expected] of [
    ['<?php $a‸b->c', '$ab'],
    ['<my-li‸st>', 'my-list'],
  ]) {
    const state = open(grammars.php, text);
    const { from, to } = state.wordAt(state.selection.main.head);
    assert.equal(state.sliceDoc(from, to), expected);
  }
});

test("in lang-markdown's codeLanguages, a fence folds, in a list too", () => {
  const nested = (name) => markdown({ codeLanguages: () => language(grammars[name]).language });
  const foldAt = (name, text, number) => {
    const state = open(undefined, text, nested(name));
    const fold = foldable(state, state.doc.line(number).from, state.doc.line(number).to);
    return fold && state.sliceDoc(fold.from, fold.to);
  };
  assert.equal(foldAt('python', '```py\nif a:  # b\n  c\nd\n```', 2), '\n  c');
  assert.equal(foldAt('python', '```py\nif a:\n  c\nd\n```', 3), null);
  assert.equal(foldAt('go', '- a\n  ```go\n  f(\n    b,\n  )\n  ```', 3), '\n    b,\n  ');
  assert.equal(foldAt('own', '```own\na do\n  b\nfinish\n```', 2), '\n  b');
});

test("the manual's grammar", async () => {
  const [, source] = /^```munch\n(.*?)^```/ms.exec(readFileSync(join(root, 'docs/editors.md'), 'utf8'));
  assert.equal(type(open(await compile(source), '‸'), 'if a then\nb\nend'), 'if a then\n  b\nend');
});

test('a table of format 1 gets keywords and indentation', () => {
  const grammar = load(readFileSync(join(root, 'tests/fixtures/format1/modes.mlx')));
  assert.deepEqual(offered(grammar, '‸', true), ['def', 'else', 'if']);
  assert.equal(type(open(grammar, '  a‸'), '\nb'), '  a\n  b');
});

test('nested in another language, it indents and folds its own part', () => {
  const inner = language(grammars.lua);
  const wrap = parseMixed((node) =>
    node.name === 'TemplateString'
      ? { parser: inner.language.parser, overlay: [{ from: node.from + 1, to: node.to - 1 }] }
      : null,
  );
  const outer = [LRLanguage.define({ parser: javascriptLanguage.parser.configure({ wrap }) }), inner.support];
  assert.equal(type(open(undefined, 'x = `\nif a then‸\n`', outer), '\nb'), 'x = `\nif a then\n  b\n`');
  assert.equal(type(open(undefined, 'x = `\n-- ‸\n`', outer), '('), 'x = `\n-- (\n`');
  assert.match(foldsOf(open(undefined, 'x = `\nf(\na\n)\n`', outer)), /2-3/);
});

test("a user's own language data still comes first", () => {
  const support = language(grammars.go);
  const own = support.language.data.of({ closeBrackets: { brackets: ['<'] }, commentTokens: { line: '#' } });
  const state = open(undefined, '‸', [support, own]);
  assert.deepEqual([type(state, '(<'), run(toggleComment, state).doc.toString()], ['(<>', '# ']);
});

test('no rule fails on random text', async () => {
  for (const sample of await loadSamples()) {
    const random = randomFrom(sample.name);
    const state = open(sample.grammar, randomText(sample, random, 300));
    const blanksOnly = (text) => text.replace(/\s/g, '');
    assert.equal(blanksOnly(reindented(state)), blanksOnly(state.doc.toString()), sample.name);
    foldsOf(state);
    const moved = state.update({ selection: { anchor: random(state.doc.length) } }).state;
    assert.equal(
      blanksOnly(type(moved, '\n}')).length,
      blanksOnly(state.doc.toString()).length + 1,
      sample.name,
    );
  }
});
