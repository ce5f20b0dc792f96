/** `munchlex/hast`: highlights code as a hast tree. */
import { type Language, readBlock, reportIfUnknown } from './adapters/blocks/block.js';
import { buildBlock, outermost, withLanguageClass } from './adapters/blocks/frame.js';
import { type HastElement, type HastRoot, type HastText, toNode } from './adapters/blocks/hast-nodes.js';
import type { CodeOptions } from './adapters/blocks/options.js';

export type { CodeOptions, HastElement, HastRoot, HastText };

/**
 * Gives the tree of what `renderBlock` writes. A language that is given by name must be in `langs`, or be a bundled one
 * that has been imported. Any other gives plain text.
 */
export function toHast(language: Language | undefined, text: string, options: CodeOptions = {}): HastRoot {
  const block = withLanguageClass(readBlock(language, text, options));
  reportIfUnknown(block);
  return { type: 'root', children: outermost(block, buildBlock(block, text)).map(toNode) };
}
