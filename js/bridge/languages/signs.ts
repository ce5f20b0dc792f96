// Tells a text's language from the text alone, with no index of the languages, which a bundler would pack whole.
// core/langs/detect.go does the same, and tests/cases/detect.jsonl holds both to it.
import { shebangs, signs } from './sign-data.js';

const trimmed = (text: string): string => text.replace(/^\ufeff?[ \t\r\n]*/, '');

const ofProgram = (program: string) => shebangs.find((names) => names.includes(program, 1))?.[0];

/** Looks past `env` and its settings, and past a version, as in `python3.12`. */
export function languageOfShebang(text: string): string | undefined {
  const words = /^#!([^\r\n]*)/.exec(trimmed(text))?.[1]?.match(/[^ \t]+/g) ?? [];
  for (let i = 0; i < words.length; i++) {
    const word = words[i]!.replace(/^-S/, '');
    const program = word.split('/').findLast(Boolean) ?? '';
    if (word === '-u' || word === '-C') i++;
    else if (word && !/^-|=/.test(word) && program !== 'env')
      return ofProgram(program) ?? ofProgram(/^.*[^\d.-]/s.exec(program)?.[0] ?? '');
  }
  return undefined;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Gives the name of the bundled language that a shebang or another sure sign tells. */
export function languageOfText(text: string): string | undefined {
  const start = trimmed(text);
  const language =
    languageOfShebang(text) ??
    signs.find(([name, pattern]) => pattern.test(start) && (name !== 'json' || isJson(start)))?.[0];
  return language === '-' ? undefined : language;
}
