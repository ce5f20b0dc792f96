// Measures how many characters of real code blocks get Shiki's colour, with the same VS Code theme.
// Blanks are not counted. It reads core/langs/tables, so a changed grammar needs only its table made again.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { parseInfo } from 'munchlex/block';
import { writeAtomically } from '../../scripts/lib.js';
import { printTable } from '../bench/measure.js';
import { root } from '../support/system.js';
import { packages } from './files.js';

// Kinds and their scopes are not public, so these are the modules that the build compiles before it bundles them.
const compiled = (name) => import(pathToFileURL(join(root, '.cache/compiled', name)));
const { fromVSCode } = await compiled('faces/html/vscode-theme.js');
const { styleOf } = await compiled('faces/html/theme.js');
const { programOf } = await compiled('bridge/program.js');
const { findGrammar } = await compiled('bridge/table.js');
const { eachSpan, scanWhole } = await compiled('bridge/records.js');

const usage = `usage: node tests/conformance/colours.js BLOCKS.jsonl [LANGUAGE...] [--misses N] [--held-out] [--themes A,B]
Each line of the file has the "text" of a block and its "info" string. Half of the blocks are held out: tune on the others.
LANGUAGE may be "all". The default is the eleven commonest.`;

const commonest = 'javascript typescript tsx python go rust css html json yaml shell'.split(' ');
const shikiNames = { shell: 'shellscript', dockerfile: 'docker', makefile: 'make' };
const CHARACTERS_PER_LANGUAGE = 30_000;
const LONGEST_BLOCK = 2000;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    misses: { type: 'string', default: '0' },
    'held-out': { type: 'boolean' },
    themes: {
      type: 'string',
      default: 'github-dark,github-light,dark-plus,one-dark-pro,dracula,nord,vitesse-dark,catppuccin-mocha',
    },
  },
});
const [corpus, ...named] = positionals;
if (!corpus) throw new Error(usage);

const hash = (text) => createHash('sha256').update(text).digest('hex');
const readTheme = (name) => JSON.parse(readFileSync(join(packages, `tm-themes/themes/${name}.json`), 'utf8'));
const themes = flags.themes.split(',').map((name) => ({ name, theme: fromVSCode(readTheme(name)) }));

const tables = join(root, 'core/langs/tables');
const grammars = [];
for (const file of readdirSync(tables).filter((name) => name.endsWith('.mlx')))
  grammars.push({ name: basename(file, '.mlx'), table: readFileSync(join(tables, file)), embeds: grammars });

function ourSpans(language, text) {
  const spans = [];
  eachSpan(scanWhole(programOf(findGrammar(grammars, language)), text), (kind, start, end) => {
    spans.push([start, end, { kind, word: text.slice(start, end) }]);
  });
  return spans;
}

/** The same blocks each time, taken evenly from the whole file. */
function blocksByLanguage() {
  const all = readFileSync(corpus, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  const byHash = new Map(all.map((block) => [hash(block.text), block]));
  const chosen = new Map();
  for (const key of [...byHash.keys()].sort()) {
    const { lang, info = lang, text } = byHash.get(key);
    const language = findGrammar(grammars, parseInfo(info ?? '').language)?.name;
    if (!language || text.length > LONGEST_BLOCK || /[89a-f]$/.test(key) !== !!flags['held-out']) continue;
    const texts = chosen.get(language) ?? [];
    if (texts.join('').length < CHARACTERS_PER_LANGUAGE) chosen.set(language, [...texts, text]);
  }
  return chosen;
}

let highlighter;

/** Shiki is slow, so what it makes of some texts is kept on disk. Gives undefined if it lacks the language. */
async function askShiki(language, texts, question, answer) {
  const path = join(tmpdir(), 'munchlex-colours', hash(JSON.stringify([language, texts, question])));
  if (!existsSync(path)) {
    const { createHighlighter, bundledLanguages } = await import('shiki');
    const lang = shikiNames[language] ?? language;
    if (!(lang in bundledLanguages)) return undefined;
    highlighter ??= await createHighlighter({ langs: commonest, themes: [] });
    await highlighter.loadLanguage(lang);
    writeAtomically(path, JSON.stringify(texts.map((text) => answer(text, lang))));
  }
  return JSON.parse(readFileSync(path, 'utf8'));
}

/** These two give, for each text, runs of `[start, end, value]`. */
function shikiColours(language, texts, name) {
  return askShiki(language, texts, name, (text, lang) => {
    if (!highlighter.getLoadedThemes().includes(name))
      highlighter.loadThemeSync({ ...readTheme(name), name });
    const tokens = highlighter.codeToTokensBase(text, { lang, theme: name, tokenizeTimeLimit: 0 }).flat();
    return tokens.map(({ offset, content, color }) => [offset, offset + content.length, color]);
  });
}

function shikiScopes(language, texts) {
  return askShiki(language, texts, 'scopes', (text, lang) => {
    let state = null;
    return [...text.matchAll(/^.*$/gm)].flatMap(({ 0: line, index }) => {
      const { tokens, ruleStack } = highlighter.getLanguage(lang).tokenizeLine(line, state);
      state = ruleStack;
      return tokens.map((token) => [
        index + token.startIndex,
        index + token.endIndex,
        token.scopes.slice(1).slice(-3).join(' '),
      ]);
    });
  });
}

function byCharacter(runs) {
  const values = [];
  for (const [start, end, value] of runs) for (let i = start; i < end; i++) values[i] = value;
  return values;
}

function fullColour(colour = '') {
  const long = colour.length > 5 ? colour : colour.replace(/\w/g, '$&$&');
  return long.toLowerCase().padEnd(9, 'f');
}

/** Returns the share for each theme, and the misses by what each side called the character. */
async function measure(language, texts) {
  const scopes = await shikiScopes(language, texts);
  if (!scopes) return undefined;
  const ours = texts.map((text) => byCharacter(ourSpans(language, text)));
  const theirs = scopes.map(byCharacter);
  const total = texts.join('').replace(/\s/g, '').length;
  const misses = new Map();
  const shares = [];
  for (const { name, theme } of themes) {
    const wanted = (await shikiColours(language, texts, name)).map(byCharacter);
    const colours = new Map();
    let wrong = 0;
    texts.forEach((text, n) => {
      for (const { index } of text.matchAll(/\S/g)) {
        const { kind, word } = ours[n][index];
        if (!colours.has(kind))
          colours.set(kind, fullColour(styleOf(theme, kind.type, kind.scope)?.color || theme.foreground));
        if (colours.get(kind) === fullColour(wanted[n][index])) continue;
        wrong++;
        const key = `${kind.type} (${kind.scope || 'no scope'})\n        Shiki: ${theirs[n][index]}`;
        const miss = misses.get(key) ?? { share: 0, words: new Set() };
        miss.share += 100 / total / themes.length;
        misses.set(key, miss).get(key).words.add(word.slice(0, 16));
      }
    });
    shares.push(100 - (100 * wrong) / total);
  }
  return { total, shares, misses };
}

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const blocks = blocksByLanguage();
const languages = named[0] === 'all' ? [...blocks.keys()].sort() : named.length ? named : commonest;
const rows = [];
for (const language of languages) {
  const result = blocks.has(language) && (await measure(language, blocks.get(language)));
  if (!result) {
    console.log(`${language}: ${basename(corpus)} has no blocks, or Shiki has no grammar`);
    continue;
  }
  rows.push([language, result.total, ...result.shares, mean(result.shares)]);
  const worst = [...result.misses].sort(([, a], [, b]) => b.share - a.share).slice(0, Number(flags.misses));
  for (const [key, { share, words }] of worst)
    console.log(`${language} ${share.toFixed(1)}% ${key}   ${JSON.stringify([...words].slice(0, 5))}`);
}
if (rows.length > 1)
  rows.push(['mean', ...rows[0].slice(1).map((_, i) => mean(rows.map((row) => row[i + 1])))]);
printTable(
  "Characters with Shiki's colour, in percent",
  ['language', 'characters', ...themes.map(({ name }) => name), 'mean'],
  rows,
);
