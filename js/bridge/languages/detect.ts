// Tells a text's language. core/langs/detect.go does the same, and tests/cases/detect.jsonl holds both to it.
import { type BundledLanguage, languages, shebangs, signs } from './bundled.js';
import { findLanguage } from './find.js';

const lastPart = (path: string): string => path.split(/[/\\]/).findLast(Boolean) ?? '';

const ofFile = (name: string) => languages.find(({ files }) => files.includes(name));

const ofProgram = (program: string) => languages.find(({ name }) => shebangs[name]?.includes(program));

/** The longest ending wins: a.blade.php is Blade. */
function ofEnding(name: string): BundledLanguage | undefined {
  for (const { index } of name.matchAll(/\./g)) {
    const pattern = `*${name.slice(index)}`;
    const found = ofFile(pattern) ?? ofFile(pattern.toLowerCase());
    if (found) return found;
  }
  return undefined;
}

/** Looks past `env` and its settings, and past a version, as in `python3.12`. */
function ofShebang(text: string): BundledLanguage | undefined {
  const words = /^#!([^\r\n]*)/.exec(text)?.[1]?.match(/[^ \t]+/g) ?? [];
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

function ofSign(text: string): BundledLanguage | undefined {
  const sign = signs.find(([name, pattern]) => pattern.test(text) && (name !== 'json' || isJson(text)));
  return sign && findLanguage(sign[0]);
}

/**
 * Returns the bundled language that a file's name tells, or else a sure sign in the text: a shebang, `<?php`, `<?xml`,
 * a doctype, a diff's header, a shell or Python prompt, or whole valid JSON. It makes no guess.
 */
export function detectLanguage(text: string, filename?: string): BundledLanguage | undefined {
  if (typeof text !== 'string') throw new TypeError('munchlex: detectLanguage needs the text as a string');
  const start = text.replace(/^\ufeff?[ \t\r\n]*/, '');
  const name = lastPart(filename ?? '');
  const stem = name.split('.')[0]!; // of Dockerfile.dev
  return ofFile(name) ?? ofEnding(name) ?? ofShebang(start) ?? ofFile(stem) ?? ofSign(start);
}
