// Makes the elements around a block's content: `pre` and `code`, and a figure if there is a caption or a button.
import { looks } from '../../faces/html/block-rules.js';
import { ownClasses, safeName } from '../../faces/html/class-names.js';
import type { Block } from './block.js';
import { contentOf } from './content.js';
import { textToCopy } from './copy-text.js';
import { withoutBreak } from './lines.js';
import { type ShownLine, shownLines } from './marks.js';
import { surfaceStyle } from './styles.js';
import { type Child, type Element, element, mergeAttributes } from './tree.js';

export interface Frame {
  /** The figure, or else `pre`. */
  root: Element;
  pre: Element;
  code: Element;
  button: Element | undefined;
}

export const FIGURE_CLASS = 'munchlex-block';

/** Other scripts find a block by the class that Markdown gives it, unless the classes in use have one of their own. */
export function withLanguageClass(block: Block, prefix = 'language-'): Block {
  const { language } = block.info;
  const hasOwn = prefix === 'language-' && block.options.classes?.code?.includes('language-*');
  if (language && !hasOwn)
    block.codeAttributes = mergeAttributes(block.codeAttributes, { class: prefix + language });
  return block;
}

export function frameOf(block: Block, content: Child[]): Frame {
  const { options, title, grammar, info } = block;
  const { classes = ownClasses, copyButton } = options;
  const language = grammar?.name ? safeName(grammar.name) : info.language || 'none';
  const classAttribute = (names = '') => ({
    class: block.ignored ? '' : names.replaceAll('*', () => language),
  });
  const hasFigure = !!(title || copyButton);
  const inline = (style: string) => ({ style: options.theme && hasFigure ? style : '' });
  const surface = { style: surfaceStyle(options) };
  const code = element('code', mergeAttributes(classAttribute(classes.code), block.codeAttributes), content);
  const pre = element(
    'pre',
    mergeAttributes(classAttribute(classes.pre), surface, inline(looks.pre), options.attributes),
    [code],
  );
  if (!hasFigure) return { root: pre, pre, code, button: undefined };

  const label = typeof copyButton === 'string' ? copyButton : 'Copy';
  const button = copyButton
    ? element('button', mergeAttributes({ class: 'copy', type: 'button' }, inline(looks.copy)), [label])
    : undefined;
  const caption =
    title && element('figcaption', mergeAttributes({ class: 'title' }, inline(looks.title)), [title]);
  const parts = [caption, pre, button].filter((part) => !!part) as Element[];
  const root = element(
    'figure',
    mergeAttributes({ class: FIGURE_CLASS }, surface, inline(looks.figure)),
    parts,
  );
  return { root, pre, code, button };
}

/** The button carries its text only where that is not the text of the block. */
function addTextToCopy({ button }: Frame, block: Block, lines: readonly ShownLine[]): void {
  if (!button) return;
  const text = textToCopy(block, lines);
  const whole = lines.flatMap(({ pieces }) => pieces.map((piece) => piece.text)).join('');
  if (text !== withoutBreak(whole)) button.attributes = { ...button.attributes, 'data-code': text };
}

export function buildBlock(block: Block, text: string): Frame {
  const lines = shownLines(block, text);
  const frame = frameOf(block, contentOf(block, lines));
  addTextToCopy(frame, block, lines);
  return frame;
}

/** What a caller gets, which is only the content if it brings its own wrapper. */
export const outermost = ({ options }: Block, { root, code }: Frame): Child[] =>
  options.wrapper === false ? code.children : [root];
