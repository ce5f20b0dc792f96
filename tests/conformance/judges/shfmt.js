// The parser of mvdan.cc/sh, through its command. The shell has no tokens for numbers or regexps.
import { spawnSync } from 'node:child_process';
import { goSource } from '../../support/system.js';
import { filesUnder } from '../files.js';

export const languages = ['shell'];
export const programs = ['shfmt'];
export const unit = 'bytes';
export const kinds = ['comment', 'string', 'keyword'];

export const sample = () => filesUnder(goSource(), /\.(sh|bash)$/);

// The fields that say where a node's reserved words are.
const keywordFields = [
  'ThenPos',
  'FiPos',
  'ForPos',
  'InPos',
  'WhilePos',
  'DoPos',
  'DonePos',
  'Case',
  'In',
  'Esac',
  'Time',
  'Coproc',
];
const expansions = ['ParamExp', 'CmdSubst', 'ArithmExp'];

export function judge(files) {
  return files.map(({ text }) => {
    const { status, stdout } = spawnSync('shfmt', ['-ln=bash', '--to-json'], {
      input: text,
      maxBuffer: 1 << 30,
    });
    if (status !== 0) return null;
    const bytes = Buffer.from(text).toString('latin1');
    const spans = [...spansUnder(JSON.parse(stdout), bytes)];
    return [...spans, ['unjudged', 0, /^(#!.*)?/.exec(bytes)[0].length]];
  });
}

/** A node's spans come before those of its children, which override them. */
function* spansUnder(node, bytes) {
  if (typeof node !== 'object' || 'Offset' in node) return;
  yield* ownSpans(node, bytes);
  for (const child of Object.values(node)) yield* spansUnder(child, bytes);
}

const extent = (node) => [node.Pos.Offset, node.End.Offset];

function* ownSpans(node, bytes) {
  const starts = keywordFields.map((field) => node[field]);
  if (node.FiPos || node.RsrvWord) starts.push(node.Pos);
  for (const { Offset } of starts.filter(Boolean)) {
    yield ['keyword', Offset, Offset + /^[a-z]*/.exec(bytes.slice(Offset, Offset + 8))[0].length];
  }
  if (node.Hash) yield ['comment', ...extent(node)];
  if (node.Type === 'SglQuoted' || node.Type === 'DblQuoted') yield ['string', ...extent(node)];
  if (expansions.includes(node.Type)) yield ['code', ...extent(node)];
  // Whether these are strings is a matter of taste: the word in ${a:-word}, an escaped character, a delimiter.
  if (node.Exp || node.Repl) yield ['unjudged', node.Param.End.Offset, node.Rbrace.Offset];
  if (node.Type === 'Lit') yield* escapes(node, bytes);
  if (node.OpPos && /^<<(?!<)/.test(bytes.slice(node.OpPos.Offset, node.OpPos.Offset + 3)) && node.Word) {
    yield ['unjudged', ...extent(node.Word)];
    if (node.Hdoc) yield ['string', ...extent(node.Hdoc)];
  }
}

function* escapes(literal, bytes) {
  const [start, end] = extent(literal);
  for (const { index } of bytes.slice(start, end).matchAll(/\\./g))
    yield ['unjudged', start + index, start + index + 2];
}
