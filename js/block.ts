/** `munchlex/block`: code blocks with captions and marks, for any Markdown tool, and tokens by line. */
import type { Language } from './adapters/blocks/block.js';
import { writeBlock } from './adapters/blocks/html.js';
import { nameOfLabel } from './adapters/blocks/labels.js';
import { scanLines, type TokenKind, withoutBreak } from './adapters/blocks/lines.js';
import type { BlockOptions, CodeOptions } from './adapters/blocks/options.js';
import { findGrammar } from './bridge/table.js';
import { checkText } from './bridge/windows.js';
import { styleOf, type Theme, type TokenStyle } from './faces/html/theme.js';
import { isPair } from './faces/html/theme-pair.js';

export { type FenceInfo, parseInfo } from './adapters/blocks/info.js';
export type { Decoration } from './adapters/blocks/options.js';
export type { BlockOptions, CodeOptions };

/**
 * Writes a code block as HTML. `language` is a grammar, or all that follows a fence. A language that is given by name
 * must be in `langs`, or be a bundled one that has been imported. Any other gives plain text.
 */
export function renderBlock(language: Language | undefined, text: string, options: CodeOptions = {}): string {
  const [before, pre, after] = writeBlock(language, text, options).parts;
  return before + pre + after;
}

/** The part of a token that is in one line. */
export interface StyledToken {
  text: string;
  /** In UTF-16 units, from the start of the whole text. */
  start: number;
  /** `''` for text that gives no token. */
  type: string;
  /** In the theme, or in the light one of two. It always has a colour. */
  style?: TokenStyle;
  darkStyle?: TokenStyle;
}

function fullStyle(theme: Theme, { type, scope }: TokenKind): TokenStyle {
  const set = Object.entries(styleOf(theme, type, scope) ?? {}).filter(([, value]) => value);
  return { color: theme.foreground, ...Object.fromEntries(set) };
}

/** Gives the tokens of each line, for a canvas or a terminal. Line breaks are left out, and no line follows the last. */
export function tokensByLine(
  language: Language,
  text: string,
  options: Pick<BlockOptions, 'theme' | 'langs' | 'aliases'> = {},
): StyledToken[][] {
  const { theme } = options;
  const known = new Map<TokenKind, Partial<StyledToken>>();
  const stylesOf = (kind: TokenKind) => {
    if (theme && !known.has(kind)) {
      const [light, dark] = isPair(theme) ? [theme.light, theme.dark] : [theme];
      known.set(kind, { style: fullStyle(light, kind), ...(dark && { darkStyle: fullStyle(dark, kind) }) });
    }
    return known.get(kind);
  };
  const grammar =
    typeof language === 'string' ? findGrammar(options.langs, nameOfLabel(language, options)) : language;
  return scanLines(grammar, checkText(text)).map((line) =>
    line.pieces
      .map(({ start, text: piece, kind }) => ({
        text: withoutBreak(piece),
        start,
        type: kind.type,
        ...stylesOf(kind),
      }))
      .filter((token) => token.text),
  );
}
