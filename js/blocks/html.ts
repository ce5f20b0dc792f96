// Writes a block as HTML. One that needs nothing but colours goes through `highlight`, which is much faster.
import { highlight } from '../highlight.js';
import { isPair } from '../html/theme-pair.js';
import type { Block } from './block.js';
import { buildBlock, frameOf } from './frame.js';
import { hasNotations } from './marks.js';
import { openingTag, toHtml } from './tree.js';

/** Returns what is inside `code`, if `highlight` can make it. */
function quickContent(block: Block, text: string): string | undefined {
  const { grammar, options, lineNumbers, firstShown: firstLine } = block;
  const { theme, classes, lines } = options;
  const hasMarks =
    block.ranges.length || block.wordsByClass.length || options.decorations?.length || block.info.diff;
  if (!grammar || hasMarks || hasNotations(block, text) || options.copyButton || options.scopeClasses)
    return undefined;
  if (theme && isPair(theme)) return undefined;
  const html = highlight(grammar, text, { theme, classes, lines, lineNumbers, firstLine, wrapper: false });
  return html.startsWith(GUARD) ? html.slice(GUARD.length) : html;
}

/** A parser drops a line feed that comes right after the caller's own `<pre>`. */
const GUARD = '<span></span>';

/** Gives the `pre` element, and the parts of a figure that stand before and after it. */
export function writeBlock(block: Block, text: string): [before: string, pre: string, after: string] {
  const quick = quickContent(block, text);
  const { root, pre, code } = quick === undefined ? buildBlock(block, text) : frameOf(block, []);
  const content = quick ?? toHtml(code.children);
  if (block.options.wrapper === false)
    return ['', text[0] === '\n' && !content.startsWith('<span class="line') ? GUARD + content : content, ''];
  const html = `${openingTag(pre)}${openingTag(code)}${content}</code></pre>`;
  if (root === pre) return ['', html, ''];
  const at = root.children.indexOf(pre);
  return [
    openingTag(root) + toHtml(root.children.slice(0, at)),
    html,
    `${toHtml(root.children.slice(at + 1))}</figure>`,
  ];
}
