// Tells a file's language, as core/langs/detect.go does.
import { type BundledLanguage, languages } from './bundled.js';
import { findLanguage } from './find.js';
import { languageOfShebang, languageOfText } from './signs.js';

const ofFile = (name: string) => languages.find(({ files }) => files.includes(name));

/** The last clue of all, since scripts, makefiles and XML have it too. */
const VAGUE_ENDING = '*.conf';

/** The longest ending wins: a.blade.php is Blade. */
function ofEnding(name: string): BundledLanguage | undefined {
  for (const { index } of name.matchAll(/\./g)) {
    const pattern = `*${name.slice(index)}`;
    const found = ofFile(pattern) ?? ofFile(pattern.toLowerCase());
    if (found && pattern.toLowerCase() !== VAGUE_ENDING) return found;
  }
  return undefined;
}

/**
 * Returns the bundled language that a file's name tells, or else a sure sign in the text: a shebang, `<?php`, `<?xml`,
 * a doctype, a diff's header, a shell or Python prompt, or whole valid JSON. It makes no guess.
 */
export function detectLanguage(text: string, filename?: string): BundledLanguage | undefined {
  if (typeof text !== 'string') throw new TypeError('munchlex: detectLanguage needs the text as a string');
  const name = filename?.split(/[/\\]/).findLast(Boolean) ?? '';
  const stem = name.split('.')[0]!; // of Dockerfile.dev
  return (
    ofFile(name) ??
    ofEnding(name) ??
    findLanguage(languageOfShebang(text) ?? '') ??
    ofFile(stem) ??
    findLanguage(languageOfText(text) ?? '') ??
    (name.toLowerCase().endsWith(VAGUE_ENDING.slice(1)) ? ofFile(VAGUE_ENDING) : undefined)
  );
}
