// The build writes this module from core/langs.
import type { Grammar } from '../grammar.js';

export interface BundledLanguage {
  readonly name: string;
  readonly aliases: readonly string[];
  /** File names, where a leading `*` stands for anything. */
  readonly files: readonly string[];
  /** Imports `munchlex/langs/NAME`. */
  load(): Promise<Grammar>;
  /** Gives the text of its `.munch` file. */
  source(): Promise<string>;
}

export declare const languages: readonly BundledLanguage[];
