// Makes what is inside a block's `code` element. Where faces/html/layout.ts has the same feature, the result is the same.
import { looks, signs, tintOf } from '../../faces/html/block-rules.js';
import { declarations } from '../../faces/html/theme.js';
import type { Block } from './block.js';
import { attributesOfDecoration, Nester, type Wrapper, wrapperOf } from './decorations.js';
import { withoutBreak } from './lines.js';
import type { ShownLine } from './marks.js';
import type { Decoration } from './options.js';
import { type Colors, colorsOf, stylesFor } from './styles.js';
import { type Child, type Element, element, mergeAttributes } from './tree.js';

type LineDecoration = Extract<Decoration, { line: number }>;

const lineDecorations = ({ options }: Block) =>
  (options.decorations ?? []).filter((decoration): decoration is LineDecoration => 'line' in decoration);

const covers = ({ line, lastLine = line }: LineDecoration, { counted }: ShownLine) =>
  line <= counted && counted <= lastLine;

export const hasFocus = (lines: readonly ShownLine[]): boolean =>
  lines.some(({ classes }) => classes.includes('focused'));

function nesterFor(block: Block, lines: readonly ShownLine[]): Nester {
  const { options } = block;
  const styled = (word: Wrapper) => {
    const name = word.attributes.class as keyof typeof looks;
    return options.theme ? { ...word, attributes: { class: name, style: looks[name] } } : word;
  };
  const links = lineDecorations(block).filter(({ href }) => href !== undefined);
  const lineLinks = (line: ShownLine) =>
    links
      .filter((link) => covers(link, line))
      .map(({ href }) =>
        wrapperOf({ start: line.start, end: line.start + withoutBreak(line.text).length, href: href! }),
      );
  const wrappers = [
    ...block.markup,
    ...lines.flatMap(lineLinks),
    ...(options.decorations ?? []).flatMap((decoration) =>
      'line' in decoration ? [] : wrapperOf(decoration),
    ),
    ...lines.flatMap(({ markedWords }) => markedWords.map(styled)),
  ];
  return new Nester(wrappers, stylesFor(options).attributesOf);
}

function lineStyle(
  { classes, shown }: ShownLine,
  colors: Colors,
  isNumbered: boolean,
  isDimmed: boolean,
): string {
  const background =
    classes.map(tintOf).findLast(Boolean) ?? (classes.includes('marked') ? colors.markedLine : undefined);
  const sign = classes.map((name) => signs[name]).findLast(Boolean);
  let style = background === undefined ? '' : `display:block;${declarations({ background })}`;
  // With no stylesheet, a list's marker is the one way to show something that is not text.
  if (isNumbered)
    style += `display:list-item;list-style:'${shown} ${sign ?? ' '}';margin-left:6ch;${declarations({ color: sign ? colors.foreground : colors.lineNumber })}`;
  else if (sign) style += `display:list-item;list-style:'${sign}';`;
  return isDimmed ? style + looks.unfocused : style;
}

/** Gives an element for each line. `isFocused` says whether any line of the block has the class `focused`. */
export function lineElements(block: Block, lines: readonly ShownLine[], isFocused: boolean): Element[] {
  const nester = nesterFor(block, lines);
  const colors = colorsOf(block.options);
  const decorations = lineDecorations(block);
  const plainText = { style: declarations(colors && { color: colors.foreground }) };
  return lines.map((line) => {
    const own: Record<string, string> = { class: ['line', ...line.classes].join(' ') };
    let children = nester.nest(line.pieces);
    if (colors) {
      const style = lineStyle(
        line,
        colors,
        block.lineNumbers,
        isFocused && !line.classes.includes('focused'),
      );
      if (style) own.style = style;
      if (block.lineNumbers) children = [element('span', mergeAttributes(plainText), children)];
    } else if (block.lineNumbers) own['data-line'] = `${line.shown}`;
    const added = decorations.filter((decoration) => covers(decoration, line)).map(attributesOfDecoration);
    return element('span', added.length ? mergeAttributes(own, ...added) : own, children);
  });
}

/** Lines get elements only if they are asked for, or something needs them. */
export function contentOf(block: Block, lines: readonly ShownLine[]): Child[] {
  const needsLines =
    block.options.lines ||
    block.lineNumbers ||
    block.options.markedLines?.length ||
    lineDecorations(block).length ||
    lines.some(({ classes }) => classes.length);
  if (needsLines) return lineElements(block, lines, hasFocus(lines));
  return nesterFor(block, lines).nest(lines.flatMap(({ pieces }) => pieces));
}
