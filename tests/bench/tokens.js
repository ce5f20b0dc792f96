// Tokenizing: munchlex against moo, chevrotain and native flex, on the same rules and the same text.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as chevrotain from 'chevrotain';
import { findProgram } from '../support/system.js';
import { megabytesOfJavaScript } from './corpus.js';
import { megabytesPerSecond, printTable } from './measure.js';
import { chevrotainLexer, flexProgram } from './rules.js';
import { contestants, raceOn } from './token-races.js';

function timeFlex(text, count) {
  const cwd = mkdtempSync(join(tmpdir(), 'munchlex-'));
  try {
    writeFileSync(join(cwd, 'rules.l'), flexProgram);
    writeFileSync(join(cwd, 'input'), text);
    execFileSync('flex', ['-CF', 'rules.l'], { cwd });
    execFileSync('cc', ['-O2', '-o', 'scan', 'lex.yy.c'], { cwd });
    const [found, ms] = `${execFileSync('./scan', ['input'], { cwd })}`.split(' ').map(Number);
    if (found !== count) throw new Error(`flex finds ${found} tokens, and the others ${count}`);
    return ms;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const text = megabytesOfJavaScript();
const size = (texts) => Buffer.byteLength(texts.join(''));
const all = await contestants();
const lexer = chevrotainLexer(chevrotain);

const { count, ms } = raceOn([text], { ...all, chevrotain: (input) => lexer.tokenize(input).tokens.length });
if (findProgram('flex')) ms.flex = timeFlex(text, count);
else console.warn('SKIPPED flex -CF: flex is not installed');
const labels = {
  arrays: 'munchlex, into token arrays',
  objects: 'munchlex, an object for each token',
  moo: 'moo',
  chevrotain: 'chevrotain, offsets only',
  flex: 'flex -CF, native, into arrays',
};
printTable(
  `Tokenizing ${(size([text]) / 1e6).toFixed(1)} MB of JavaScript (${count} tokens)`,
  ['lexer', 'MB/s', 'times moo', 'munchlex arrays against it'],
  Object.entries(ms).map(([name, time]) => [
    labels[name],
    megabytesPerSecond(size([text]), time),
    ms.moo / time,
    time / ms.arrays,
  ]),
);

/** Moves the letters of the text to another script. The x and e of numbers stay. */
const respell = (first) =>
  text.replace(/[^\W\d_xe]/g, (letter) => String.fromCharCode(first + (letter.charCodeAt(0) & 31)));
const inputs = {
  'ASCII only': [Buffer.from(text.replace(/[^\0-\x7F]/g, '_')).toString()],
  'letters in Cyrillic': [respell(0x430)],
  'letters in Han': [respell(0x4e00)],
  '80 characters a call': Array.from({ length: 2000 }, (_, i) => text.slice(1400 * i, 1400 * i + 80)),
};
printTable(
  'Other inputs, in MB/s of UTF-8',
  ['input', 'arrays', 'objects', 'moo', 'arrays, times moo', 'objects, times moo'],
  Object.entries(inputs).map(([name, texts]) => {
    const { arrays, objects, moo } = raceOn(texts, all).ms;
    return [
      name,
      ...[arrays, objects, moo].map((time) => megabytesPerSecond(size(texts), time)),
      moo / arrays,
      moo / objects,
    ];
  }),
);
