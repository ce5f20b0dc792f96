// Prints what ten times the input costs each bundled language, in processor time:
//
//   node tests/bench/growth.js [--corpus FOLDER] [--scraps N] [--size BYTES] [LANGUAGE...]
//
// It tries many short suspects, and measures the slowest at two sizes. FOLDER/LANGUAGE/ holds real files.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { tokenize } from 'munchlex';
import { highlight } from 'munchlex/highlight';
import { languages } from 'munchlex/langs';
import { root } from '../support/system.js';
import { constructed, spell, suspects } from './worst.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    corpus: { type: 'string' },
    scraps: { type: 'string', default: '200' },
    size: { type: 'string', default: '100000' },
  },
});
const SCREEN = 6000;
const FINALISTS = 1;
const size = Number(values.size);

function milliseconds(run) {
  const before = process.cpuUsage();
  run();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}
const best = (rounds, run) => Math.min(...Array.from({ length: rounds }, () => milliseconds(run)));

const folder = mkdtempSync(join(tmpdir(), 'munchlex-growth-'));
const timer = join(folder, 'growth');
execFileSync('go', ['build', '-o', timer, './tests/bench/growth'], { cwd: root });

const ways = {
  tokenize: (grammar, text) => best(2, () => tokenize(grammar, text)),
  highlight: (grammar, text) => best(2, () => highlight(grammar, text)),
  go: (grammar, input) => Number(execFileSync(timer, [grammar.name], { input })),
};

function slowest(grammar) {
  let list = suspects(grammar.name, Number(values.scraps));
  for (const [length, kept] of [
    [SCREEN, 16 * FINALISTS],
    [4 * SCREEN, FINALISTS],
  ]) {
    for (const suspect of list) {
      const text = spell(suspect, length);
      suspect.cost = milliseconds(() => tokenize(grammar, text));
    }
    list = list.sort((a, b) => b.cost - a.cost).slice(0, kept);
  }
  return list.map(({ prefix = '', unit }) => [
    JSON.stringify([prefix.slice(-20), unit]),
    (n) => spell({ prefix, unit }, n),
  ]);
}

function realFiles(name) {
  if (!values.corpus) return [];
  const paths = readdirSync(join(values.corpus, name), { recursive: true }).map((file) =>
    join(values.corpus, name, file),
  );
  let unit = '';
  for (const path of paths.sort())
    if (unit.length < size && statSync(path).isFile()) unit += `${readFileSync(path, 'utf8')}\n`;
  return [['real files', (n) => spell({ unit: unit.slice(0, size).replaceAll('\0', '') }, n)]];
}

const grammars = await Promise.all(languages.map((language) => language.load()));
console.log('language\tinput\tfor each way, the ratio and the nanoseconds a character at the larger size');
for (const grammar of grammars.filter(({ name }) => !positionals.length || positionals.includes(name))) {
  for (const [label, make] of [
    ...realFiles(grammar.name),
    ...Object.entries(constructed[grammar.name] ?? {}),
    ...slowest(grammar),
  ]) {
    const [small, large] = [make(size), make(10 * size)];
    const cells = Object.entries(ways).map(([way, cost]) => {
      const ms = cost(grammar, large);
      return `${way} ${(ms / cost(grammar, small)).toFixed(1)} (${((ms * 1e6) / large.length).toFixed(0)})`;
    });
    console.log([grammar.name, label, ...cells].join('\t'));
  }
}
rmSync(folder, { recursive: true });
