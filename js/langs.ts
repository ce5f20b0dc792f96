/** `munchlex/langs`: an index of the bundled languages, which loads each on demand. */
export { type BundledLanguage, languages } from './bridge/languages/bundled.js';
export { findLanguage } from './bridge/languages/find.js';
