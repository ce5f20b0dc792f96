// Gets munchlex's tokens from the grammars' sources.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root } from '../support/system.js';
import { askProgram } from './judge.js';

const grammars = join(root, 'core/langs');
let built;

function program() {
  if (!built) {
    built = join(root, '.cache/conformance/tokens');
    const args = ['build', '-buildvcs=false', '-o', built, './tests/conformance/tokens'];
    execFileSync('go', args, { cwd: root, stdio: 'inherit' });
  }
  return built;
}

/** For each file, its tokens as `[type, start, end]` in UTF-16 units. `grammar` is a file to use instead of the language. */
export function ourTokens(files, language, grammar) {
  const source = grammar ? resolve(grammar) : `${language}.munch`;
  const lists = askProgram(program(), [source], files, grammars);
  const uncovered = files.find((file, index) => lists[index]?.at(-1)[2] !== file.text.length);
  if (uncovered) throw new Error(`${uncovered.path}: the tokens do not cover the text`);
  return lists;
}

/** Each bundled language's name, with its aliases. */
export function ourLanguages() {
  const wordsAfter = (word, text) =>
    [...text.matchAll(new RegExp(`^${word} +(.*)`, 'gm'))].flatMap((line) => line[1].match(/[^\s"]+/g));
  const texts = readdirSync(grammars)
    .filter((file) => file.endsWith('.munch'))
    .map((file) => readFileSync(join(grammars, file), 'utf8'));
  return new Map(
    texts.flatMap((text) => wordsAfter('language', text).map((name) => [name, wordsAfter('aliases', text)])),
  );
}
