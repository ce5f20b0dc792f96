/** `munchlex/langs`: an index of the bundled languages, which loads each on demand. */
import { parseInfo } from './adapters/blocks/info.js';
import type { BundledLanguage } from './bridge/languages/bundled.js';
import { findLanguage as findByName } from './bridge/languages/find.js';

export { type BundledLanguage, languages } from './bridge/languages/bundled.js';
export { detectLanguage } from './bridge/languages/detect.js';

/** Returns the bundled language with this name or alias, in any case. It may be in braces, as in `{r, echo=FALSE}`. */
export function findLanguage(name: string): BundledLanguage | undefined {
  return findByName(name[0] === '{' ? parseInfo(name).language : name);
}
