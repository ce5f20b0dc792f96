// How often Enter at the end of a line gives the next line's real indentation, beside CodeMirror's own languages.
// The rules were tuned on every other file, which `--tuned` measures. `--misses N` shows some lines that differ.
import { parseArgs } from 'node:util';
import { insertNewlineAndIndent } from '@codemirror/commands';
import { go } from '@codemirror/lang-go';
import { javascript } from '@codemirror/lang-javascript';
import { python } from '@codemirror/lang-python';
import { ensureSyntaxTree, indentOnInput, indentUnit } from '@codemirror/language';
import { countColumn, EditorState } from '@codemirror/state';
import { language } from 'munchlex/codemirror';
import { sampleOf } from './corpus.js';
import { printTable } from './measure.js';

const { values: flags } = parseArgs({
  strict: false,
  options: { tuned: { type: 'boolean' }, misses: { type: 'string', default: '0' }, only: { type: 'string' } },
});

const FILES = 40;
const LINES_A_FILE = 400;
const TAB_SIZE = 4;

const languages = {
  python: { peer: python(), unit: '    ' },
  javascript: { peer: javascript(), unit: '\t' },
  typescript: { peer: javascript({ typescript: true }), unit: '  ' },
  go: { peer: go(), unit: '\t' },
};

const indentationOf = (text) => countColumn(/^\s*/.exec(text)[0], TAB_SIZE);
const lineAtCursor = (state) => state.doc.lineAt(state.selection.main.head).text;

/** Without this, how much of a tree there is would depend on the speed of the machine. */
function parsed(state) {
  ensureSyntaxTree(state, state.doc.length, 1e6);
  return state.update().state;
}

/** Returns the new line's indentation after Enter, and then after typing a line's first word and one more character. */
function indentations(before, end, nextLine) {
  let enter;
  insertNewlineAndIndent({
    state: before.update({ selection: { anchor: end } }).state,
    dispatch: (made) => (enter = made),
  });
  const blanks = enter.newDoc.lineAt(enter.newSelection.main.head).text;
  const keys = [.../^\w*.?/.exec(nextLine.trim())[0]];
  // Parsing after each key is slow, and is left out where no key can move the line.
  const triggers = before.languageDataAt('indentOnInput', end);
  const moves = keys.some((_, i) =>
    triggers.some((trigger) => trigger.test(blanks + keys.slice(0, i + 1).join(''))),
  );
  if (!moves) return [indentationOf(blanks), indentationOf(blanks)];
  let { state } = enter;
  for (const key of keys)
    state = parsed(state).update(state.replaceSelection(key), { userEvent: 'input.type' }).state;
  return [indentationOf(blanks), indentationOf(lineAtCursor(state))];
}

/** Counts the lines that come out right. A blank line has no indentation to compare with. */
function shares(texts, extensions, onMiss) {
  const right = [0, 0];
  let lines = 0;
  for (const doc of texts) {
    const state = parsed(EditorState.create({ doc, extensions }));
    const first = Math.max(1, (state.doc.lines - LINES_A_FILE) >> 1);
    for (let n = first; n < Math.min(state.doc.lines, first + LINES_A_FILE); n++) {
      const next = state.doc.line(n + 1).text;
      if (!next.trim()) continue;
      const found = indentations(state, state.doc.line(n).to, next);
      lines++;
      for (const i of [0, 1]) right[i] += found[i] === indentationOf(next);
      if (found[1] !== indentationOf(next))
        onMiss?.(
          `${state.sliceDoc(state.doc.line(Math.max(1, n - 2)).from, state.doc.line(n + 1).to)}   ← ${found[1]}`,
        );
    }
  }
  return { lines, entered: (100 * right[0]) / lines, typed: (100 * right[1]) / lines };
}

const rows = [];
for (const [name, { peer, unit }] of Object.entries(languages)) {
  if (flags.only && flags.only !== name) continue;
  const texts = sampleOf(name, FILES).filter((_, i) => i % 2 === (flags.tuned ? 0 : 1));
  const common = [indentUnit.of(unit), EditorState.tabSize.of(TAB_SIZE), indentOnInput()];
  const misses = [];
  const ours = shares(texts, [common, language((await import(`munchlex/langs/${name}`)).default)], (miss) =>
    misses.push(miss),
  );
  const theirs = shares(texts, [common, peer]);
  rows.push([name, `${ours.lines}`, ours.entered, theirs.entered, ours.typed, theirs.typed]);
  const stride = Math.ceil(misses.length / Number(flags.misses));
  if (Number(flags.misses)) console.log(misses.filter((_, i) => i % stride === 0).join('\n\n'));
}
printTable(
  "Enter at the end of a line: the share of lines that get the next line's real indentation, %",
  [
    'language',
    'lines',
    'munchlex',
    'CodeMirror',
    'munchlex, with the first word typed',
    'CodeMirror, likewise',
  ],
  rows,
);
