/** `munchlex/langs`: an index of the bundled languages, which loads each on demand. */
export { type BundledLanguage, languages } from './languages/bundled.js';
export { findLanguage } from './languages/find.js';
