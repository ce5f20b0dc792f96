/** `munchlex/markdown-it`: highlights fenced code. */
import { ownClasses } from './html/class-names.js';
import { type BlockOptions, findGrammar, highlightBlock, readInfo } from './html/fence.js';

export type { BlockOptions };

/** The part of markdown-it that the plugin uses, so that its types need not be installed. */
interface MarkdownIt {
  set(options: { highlight(text: string, language: string, rest: string): string }): unknown;
}

/**
 * The plugin, for `md.use(munchlex, options)`. markdown-it cannot wait for an import, so a block's language
 * must be in `langs`, or be a bundled one that has been imported. Any other gives plain text.
 */
export default function munchlex(md: MarkdownIt, options: BlockOptions = {}): void {
  md.set({
    highlight(text, language, rest) {
      const [name, blockOptions] = readInfo(`${language} ${rest}`, text, options);
      // Other scripts find their blocks by the class that markdown-it would have given.
      const classes = { ...(name && { code: `language-${name}` }), ...(options.classes ?? ownClasses) };
      return highlightBlock(findGrammar(name, options), text, { ...blockOptions, classes });
    },
  });
}
