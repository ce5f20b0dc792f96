// Measures the TextMate reader on the grammars of tm-grammars that are not bundled: how many compile, how many
// characters of real files get Shiki's colour, and how much faster `highlight` is than Shiki.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { CompileError, compile } from 'munchlex/compiler';
import { findLanguage } from 'munchlex/langs';
import { grammars } from 'tm-grammars';
import { geometricMean, median, printTable } from '../bench/measure.js';
import { packages } from './files.js';
import { Judge, withIncluded } from './textmate-judge.js';

const usage = `usage: node tests/conformance/textmate.js FOLDER [GRAMMAR...] [--theme NAME] [--alone] [--command PATH]
FOLDER has a folder of files for each grammar, under its name in tm-grammars.
--alone compiles a grammar without those that it includes. Shiki has them either way.
--command compiles with that build of cmd/munchlex, which gives the same tables as the package in less time.`;

const WANTED_SHARE = 97;
const WANTED_RATIO = 30;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    theme: { type: 'string', default: 'github-dark' },
    alone: { type: 'boolean' },
    command: { type: 'string' },
  },
});
const [corpus, ...named] = positionals;
if (!corpus) throw new Error(usage);
const judge = new Judge(flags.theme);

/** Times are of the processor, so that other work on the machine does not count. */
function milliseconds(since) {
  const { user, system } = process.cpuUsage(since);
  return (user + system) / 1000;
}

/** Gives the time of one call, in a round that is long enough to measure. */
function timeOf(run) {
  const ROUND_MS = 15;
  const start = process.cpuUsage();
  let calls = 0;
  for (let batch = 1; milliseconds(start) < ROUND_MS; batch = Math.ceil(calls / 4))
    for (let i = 0; i < batch; i++, calls++) run();
  return milliseconds(start) / calls;
}

/** The sides take turns, and each counts its best round: in the others, Node is still optimising it on another thread. */
function ratioOf(theirs, ours) {
  const ROUNDS = 6;
  const rounds = Array.from({ length: ROUNDS }, () => [timeOf(theirs), timeOf(ours)]);
  const best = (side) => Math.min(...rounds.map((times) => times[side]));
  return best(0) / best(1);
}

function textsOf(name) {
  const folder = join(corpus, name);
  return existsSync(folder)
    ? readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8'))
    : [];
}

/** Gives undefined for a grammar that is refused. */
async function compiled(source) {
  if (!flags.command) {
    return compile(source, { syntax: 'textmate' }).catch((error) => {
      if (!(error instanceof CompileError)) throw error;
    });
  }
  // The module imports the languages that it embeds, so it is written where it can find them.
  const folder = mkdtempSync(join(packages, '.textmate-'));
  const [from, to] = ['grammar.tmLanguage.json', 'grammar.mjs'].map((file) => join(folder, file));
  writeFileSync(from, JSON.stringify([...new Set([source].flat())]));
  const isBuilt = spawnSync(flags.command, ['build', from, '-o', to]).status === 0;
  const grammar = isBuilt ? (await import(pathToFileURL(to))).default : undefined;
  rmSync(folder, { recursive: true });
  return grammar;
}

async function measure(name) {
  const all = await withIncluded(name);
  const start = process.cpuUsage();
  const grammar = await compiled(flags.alone ? all.at(-1) : all);
  const result = flags.command ? { name } : { name, seconds: milliseconds(start) / 1000 };
  if (!grammar) return result;
  result.kilobytes = gzipSync(grammar.table).length / 1000;
  const texts = textsOf(name);
  if (texts.length === 0) return result;
  const shiki = await judge.shiki(all);
  let [total, wrong] = [0, 0];
  for (const text of texts) {
    const compared = judge.compare(grammar, text, shiki.colours(text));
    total += compared.total;
    wrong += compared.misses.length;
  }
  const ratio = ratioOf(
    () => texts.map(shiki.html),
    () => texts.map((text) => judge.html(grammar, text)),
  );
  shiki.highlighter.dispose();
  return { ...result, total, share: 100 - (100 * wrong) / total, ratio };
}

const isBundled = ({ name, aliases = [] }) => [name, ...aliases].some((it) => findLanguage(it));
const names = named.length ? named : grammars.filter((it) => !isBundled(it)).map(({ name }) => name);
const results = [];
for (const name of names) {
  results.push(await measure(name));
  console.error(JSON.stringify(results.at(-1)));
}

const columns = ['name', 'seconds', 'kilobytes', 'total', 'share', 'ratio'];
printTable(
  `TextMate grammars under ${flags.theme}`,
  ['grammar', 'seconds to compile', 'KB gzipped', 'characters', "% with Shiki's colour", 'times as fast'],
  results.map((result) => columns.map((column) => result[column] ?? '-')),
);
const built = results.filter(({ kilobytes }) => kilobytes);
const judged = results.filter(({ total }) => total);
const alike = judged.filter(({ share }) => share >= WANTED_SHARE);
const spread = (list, key) => {
  const values = list.map((result) => result[key]);
  return `median ${median(values)?.toFixed(1)}, from ${Math.min(...values).toFixed(1)} to ${Math.max(...values).toFixed(1)}`;
};
if (!flags.command) console.log(`\nSeconds to compile or refuse: ${spread(results, 'seconds')}.`);
console.log(`
${built.length} of ${results.length} compile. KB gzipped: ${spread(built, 'kilobytes')}.
${judged.length} of those have files, and ${alike.length} reach ${WANTED_SHARE}%.
${alike.filter(({ ratio }) => ratio >= WANTED_RATIO).length} of those are ${WANTED_RATIO} times as fast: ${spread(alike, 'ratio')}, \
geometric mean ${geometricMean(alike.map(({ ratio }) => ratio)).toFixed(1)}.`);
