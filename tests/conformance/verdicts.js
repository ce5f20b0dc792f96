// Gives each character of a file the kind that its judges give it. Their answers are kept on disk.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inUtf16, loadJudges } from './judge.js';
import { highlightersOf, parserOf } from './panels.js';

const digest = (data) => createHash('sha1').update(data).digest('hex').slice(0, 16);

/** Regular expressions count as strings, and whatever has none of the other kinds is code. */
export function coarseKind(type) {
  const kind = type.split('.')[0];
  if (kind === 'regexp') return 'string';
  return ['comment', 'string', 'number', 'keyword', 'unjudged', 'error'].includes(kind) ? kind : 'code';
}

/** The kind of each UTF-16 unit of a text. */
export function paint(spans, text) {
  const kinds = new Array(text.length).fill('code');
  for (const [type, start, end] of spans) kinds.fill(coarseKind(type), start, end);
  return kinds;
}

/** For each file, the kinds that the module at `path` gives it, or null if it refuses. */
async function ask(path, name, files, cache) {
  const url = new URL(path, import.meta.url);
  const store = join(cache, `${name}-${digest(readFileSync(url))}.json`);
  const known = existsSync(store) ? JSON.parse(readFileSync(store, 'utf8')) : {};
  const unknown = files.filter(({ text }) => !(digest(text) in known));
  if (unknown.length > 0) {
    const { judge, unit } = await import(url);
    const verdicts = await judge(unknown, name);
    for (const [index, { text }] of unknown.entries()) {
      known[digest(text)] = verdicts[index] ? inUtf16(verdicts[index], text, unit) : null;
    }
    mkdirSync(cache, { recursive: true });
    writeFileSync(`${store}.${process.pid}`, JSON.stringify(known));
    renameSync(`${store}.${process.pid}`, store);
  }
  return files.map(({ text }) => known[digest(text)] && paint(known[digest(text)], text));
}

const whereAgreed = (first, second) => (first === second ? first : 'unjudged');

/** A grammar's literal words are not all keywords, nor are all keywords literal, so words need a second opinion. */
function wordsWhereAgreed(parsed, second) {
  if (parsed !== 'keyword' && parsed !== 'code') return parsed;
  return whereAgreed(parsed, second === 'keyword' || second === 'unjudged' ? second : 'code');
}

/** The language's judges, the best first. Each has a `name`, the `modules` to ask, and a way to `merge` their kinds. */
async function panelsOf(language) {
  const moduleOf = (opinion) => [`opinions/${opinion.split(':')[0]}.js`, opinion.split(':')[1]];
  const nameOf = (opinion) => opinion.replace(new RegExp(`:${language}(\\+.*)?$`), '');
  const own = (await loadJudges()).find((judge) => judge.languages.includes(language));
  const [parser, pair] = [parserOf(language), highlightersOf(language)];
  return [
    own && {
      name: own.name,
      modules: [[`judges/${own.name}.js`, language]],
      merge: (kind) => kind,
      tells: own.kinds,
    },
    parser && {
      name: parser.split(':')[0],
      modules: [parser, pair[0]].map(moduleOf),
      merge: wordsWhereAgreed,
    },
    pair.length > 0 && {
      name: pair.map(nameOf).join(' & '),
      modules: pair.map(moduleOf),
      merge: whereAgreed,
    },
  ].filter(Boolean);
}

/**
 * A map from each file to `{ judge, kinds, tells }`, from the best judge that does not refuse it.
 * `tells` lists the kinds that the judge can tell from code, if not all.
 */
export async function verdictsOn(files, language, cache) {
  const verdicts = new Map();
  for (const { name, modules, merge, tells } of await panelsOf(language)) {
    const left = files.filter((file) => !verdicts.has(file));
    const answers = [];
    for (const [path, theirName] of modules) answers.push(await ask(path, theirName, left, cache));
    left.forEach((file, index) => {
      if (!answers.every((answer) => answer[index])) return;
      const kinds = answers[0][index].map((kind, at) => merge(kind, answers[1]?.[index][at]));
      // A shebang is a comment or not by taste.
      kinds.fill('unjudged', 0, /^(#!.*)?/.exec(file.text)[0].length);
      verdicts.set(file, { judge: name, kinds, tells });
    });
  }
  return verdicts;
}
