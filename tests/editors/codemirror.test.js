// What needs no browser. browser.test.js has the rest.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { toggleBlockComment, toggleComment } from '@codemirror/commands';
import { ensureSyntaxTree, LanguageSupport, matchBrackets } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { NodeProp, TreeFragment } from '@lezer/common';
import { classHighlighter, highlightTree, tags } from '@lezer/highlight';
import { tokenize } from 'munchlex';
import { language, lintSource } from 'munchlex/codemirror';
import { compile } from 'munchlex/compiler';
import go from 'munchlex/langs/go';
import html from 'munchlex/langs/html';
import { assertSameList, loadSamples, randomEdit, randomFrom, randomText } from './samples.js';

function nodesOf(tree) {
  const nodes = [];
  const cursor = tree.cursor();
  for (let more = cursor.firstChild(); more; more = cursor.nextSibling()) {
    const isMarked = cursor.type.prop(NodeProp.closedBy) || cursor.type.prop(NodeProp.openedBy);
    nodes.push({ ...(!isMarked && { type: cursor.name }), start: cursor.from, end: cursor.to });
  }
  return nodes;
}

function assertTokens(tree, grammar, text) {
  const tokens = [...tokenize(grammar, text)].filter(({ start, end }) => start < end && end <= tree.length);
  assertSameList(tokens, nodesOf(tree));
}

const stateOf = (grammar, doc, options) =>
  EditorState.create({ doc, extensions: language(grammar, options) });

function classesOf(state) {
  const found = [];
  highlightTree(ensureSyntaxTree(state, state.doc.length, 1e4), classHighlighter, (from, to, classes) =>
    found.push(`${state.sliceDoc(from, to)}:${classes.replaceAll('tok-', '')}`),
  );
  return found;
}

for (const sample of await loadSamples()) {
  test(`random edits and stops give a whole scan's tree: ${sample.name}`, () => {
    const random = randomFrom(sample.name);
    const { parser } = language(sample.grammar).language;
    let text = randomText(sample, random, 20_000);
    let fragments = [];
    for (let round = 0; round < 9; round++) {
      const parse = parser.startParse(text, fragments);
      const stop = round % 3 === 1 ? random(text.length + 1) : undefined;
      if (stop !== undefined) parse.stopAt(stop);
      let tree;
      while (!tree) tree = parse.advance();
      assert.ok(tree.length >= (stop ?? text.length));
      assertTokens(tree, sample.grammar, text);

      const { from, to, insert } = randomEdit(sample, random, text.length);
      text = text.slice(0, from) + insert + text.slice(to);
      fragments = TreeFragment.applyChanges(TreeFragment.addTree(tree, fragments, stop !== undefined), [
        { fromA: from, toA: to, fromB: from, toB: from + insert.length },
      ]);
    }
  });
}

test('a step reads little, and so does all of a parse after an edit', () => {
  const { parser } = language(go).language;
  let read = 0;
  const input = (text) => ({
    length: text.length,
    read(from, to) {
      read += to - from;
      return text.slice(from, to);
    },
  });
  const text = 'x := f(1, "a"); '.repeat(60_000);
  parser.startParse(input(text)).advance();
  assert.ok(read > 0 && read < 10_000, `one step read ${read}`);

  const change = { fromA: 500_000, toA: 500_000, fromB: 500_000, toB: 500_001 };
  const fragments = TreeFragment.applyChanges(TreeFragment.addTree(parser.parse(text)), [change]);
  const edited = `${text.slice(0, 500_000)}y${text.slice(500_000)}`;
  read = 0;
  assertTokens(parser.parse(input(edited), fragments), go, edited);
  assert.ok(read < 25_000, `the edit read ${read}`);
});

test('a token may be longer than a buffer of nodes', async () => {
  const grammar = await compile('"/*" ~"*/" -> comment\n[()]+ -> punctuation\n[a-z] -> name');
  const text = `a/*${'x\n'.repeat(50_000)}*/b${'()'.repeat(20_000)}c`;
  assertTokens(language(grammar).language.parser.parse(text), grammar, text);
});

test('as a nested language, it reads only its ranges', () => {
  const ranges = [
    { from: 2, to: 7 },
    { from: 9, to: 14 },
  ];
  const tree = language(go).language.parser.parse('> a bcd> efg 1>', [], ranges);
  const nodes = nodesOf(tree).map(({ type, start, end }) => `${type} ${start + 2}-${end + 2}`);
  assert.deepEqual(nodes, [
    'name 2-3',
    'text 3-4',
    'name.type 4-7',
    'name.type 9-12',
    'text 12-13',
    'number 13-14',
  ]);
});

test('types get the tags that themes colour', async () => {
  assert.ok(language(go) instanceof LanguageSupport);
  assert.deepEqual(classesOf(stateOf(go, 'if (1) // b')), [
    'if:keyword',
    '(:punctuation',
    '1:number',
    '):punctuation',
    '// b:comment',
  ]);
  const own = await compile('\\d+ -> NUMBER\n"on" -> switch\n"off" -> other\n" " -> skip');
  assert.deepEqual(classesOf(stateOf(own, '1 on off ?', { tags: { switch: tags.bool } })), [
    '1:number',
    'on:bool',
    '?:invalid',
  ]);
});

test('brackets match, except against those in strings and comments', async () => {
  const partner = (state, pos, dir) => {
    const match = matchBrackets(state, pos, dir);
    return match?.matched ? match.end.from : undefined;
  };
  const state = stateOf(go, 'f(")", g(/* ( */))');
  assert.deepEqual([partner(state, 1, 1), partner(state, 18, -1), partner(state, 4, -1)], [17, 1, undefined]);
  const own = await compile(
    'brackets "(" ")" begin end\n"(" -> left\n")" -> right\n\\" ~\\" -> quoted\n[a-z]+ -> name keywords(keyword: begin end)\n" " -> skip',
  );
  const words = stateOf(own, 'begin (")") begin "end" end end');
  assert.deepEqual([partner(words, 0, 1), partner(words, 6, 1), partner(words, 27, -1)], [28, 10, 12]);
  assert.equal(partner(stateOf(html, '<a b=">"/>'), 0, 1), 8);
});

test("comments toggle with the grammar's marks", () => {
  const run = (command, start) => {
    let state = start.update({ selection: { anchor: 0, head: 1 } }).state;
    command({ state, dispatch: (transaction) => ({ state } = transaction) });
    return state.doc.toString();
  };
  assert.equal(run(toggleComment, stateOf(go, 'a')), '// a');
  assert.equal(run(toggleBlockComment, stateOf(go, 'a')), '/* a */');
  assert.equal(run(toggleComment, stateOf(html, 'a')), '<!-- a -->');
});

test('lexical errors become diagnostics', async () => {
  const grammar = await compile('[a-z]+ -> name');
  assert.deepEqual(lintSource(grammar)({ state: stateOf(grammar, 'a??b') }), [
    { from: 1, to: 3, severity: 'error', message: 'unexpected "??"' },
  ]);
});
