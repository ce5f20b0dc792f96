/** `munchlex/langs`: an index of the bundled languages, which loads each on demand. */
import { type BundledLanguage, languages } from './languages/bundled.js';

export { type BundledLanguage, languages };

/** Returns the bundled language with this name or alias, in any case. */
export function findLanguage(name: string): BundledLanguage | undefined {
  const wanted = name.toLowerCase();
  return languages.find((language) => language.name === wanted || language.aliases.includes(wanted));
}
