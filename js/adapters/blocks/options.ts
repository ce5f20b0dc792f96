// The options of everything that shows a code block.

import type { Grammar } from '../../bridge/grammar.js';
import type { HighlightOptions } from '../../faces/html/layout.js';
import type { Theme } from '../../faces/html/theme.js';
import type { ThemePair } from '../../faces/html/theme-pair.js';
import type { FenceInfo } from './info.js';

/** How to show every block. */
export interface BlockOptions extends Omit<HighlightOptions, 'wrapper' | 'markedLines' | 'theme'> {
  /** Grammars to look in first, by name or alias. */
  langs?: readonly Grammar[] | undefined;
  /** A site's own labels, in any case, each with the name of the language that it stands for. */
  aliases?: Readonly<Record<string, string>> | undefined;
  /** Gives a block with no label the language that a sure sign in it tells, such as a shebang. */
  detect?: boolean | undefined;
  /** Is told the label of each block that stays plain because no grammar was found for it. */
  onUnknownLanguage?: ((label: string) => void) | undefined;
  /** Writes the colours of a theme, or of a light and a dark one, as inline styles. */
  theme?: Theme | ThemePair | undefined;
  /** Adds a class for each token's TextMate scope, which `themeToCss` colours if it is given `langs`. */
  scopeClasses?: boolean | undefined;
  /** `false` leaves comments such as `// [!code ++]` as they are. `'docusaurus'` also reads `// highlight-next-line`. */
  notations?: boolean | 'docusaurus' | undefined;
  /** Takes `/a+/` after a fence as a regular expression. One can run for hours, so trust the authors. */
  regexWords?: boolean | undefined;
  /** Adds a copy button. A string is its label. */
  copyButton?: boolean | string | undefined;
  /** Languages whose blocks are left for other tools. The default is `['mermaid']`. */
  ignore?: readonly string[] | undefined;
  /** `false` leaves `` `code{:js}` `` alone. `true` also takes `` `#!js code` `` and a class such as `language-js`. */
  inline?: boolean | undefined;
  /** Attributes for the `pre` element. */
  attributes?: Attributes | undefined;
  /** Is told of each block, and may return options for it. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a function with no return statement must fit.
  eachBlock?: ((info: FenceInfo, text: string) => CodeOptions | undefined | void) | undefined;
}

/** How to show one block. Its lines are counted as they are written, from `firstLine`. */
export interface CodeOptions extends BlockOptions {
  /** What follows the language after a fence, such as `title="a.js" {1,3}`. */
  info?: string | undefined;
  /** A caption. It takes the place of one in the info string, and `''` means none. */
  title?: string | undefined;
  markedLines?: readonly number[] | undefined;
  /** Text that gets the class `word`, wherever it stands in a line. */
  markedWords?: readonly (string | RegExp)[] | undefined;
  decorations?: readonly Decoration[] | undefined;
  /** `false` gives only what is inside `code`. */
  wrapper?: boolean | undefined;
}

export type Attributes = Readonly<Record<string, string>>;

/** Adds to the text from `start` up to `end`, in UTF-16 units, or to the lines from `line` to `lastLine`. */
export type Decoration = ({ start: number; end: number } | { line: number; lastLine?: number }) & {
  class?: string;
  attributes?: Attributes;
  /** Makes it a link. */
  href?: string;
};
