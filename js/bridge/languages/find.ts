import { type BundledLanguage, languages } from './bundled.js';

/** Returns the bundled language with this name or alias, in any case. */
export function findLanguage(name: string): BundledLanguage | undefined {
  const wanted = name.toLowerCase();
  return languages.find((language) => language.name === wanted || language.aliases.includes(wanted));
}
