// Writes a block as HTML. The scanner writes the content of one that needs nothing but colours, which is much faster.

import { findGrammar, tableOf } from '../../bridge/table.js';
import { checkText } from '../../bridge/windows.js';
import { ownClasses } from '../../faces/html/class-names.js';
import { type HighlightOptions, painterFor, paintLines } from '../../faces/html/layout.js';
import { Recent, recentOf } from '../../faces/html/recent.js';
import type { Theme } from '../../faces/html/theme.js';
import { isPair } from '../../faces/html/theme-pair.js';
import { unshared } from '../../faces/tokens/token-list.js';
import { type Block, type Language, readBlock, reportIfUnknown } from './block.js';
import { buildBlock, type Frame, frameOf, withLanguageClass } from './frame.js';
import { nameOfLabel } from './labels.js';
import { hasNotations } from './marks.js';
import type { Attributes, CodeOptions } from './options.js';
import { colorsOf, stylesFor } from './styles.js';
import { openingTag, toHtml } from './tree.js';

/** The `pre` element, and the parts of a figure that stand before and after it. */
export type BlockParts = [before: string, pre: string, after: string];

/** What a Markdown tool adds to a block's `code` element. */
export interface Host {
  readonly classPrefix?: string | undefined;
  readonly attributes?: Attributes | undefined;
}

/** A parser drops a line feed that comes right after the caller's own `<pre>`. */
const GUARD = '<span></span>';

/** Returns a function that puts a block's content in its frame. */
function framer(
  { options }: Block,
  { root, pre, code }: Frame,
): (content: string, text: string) => BlockParts {
  if (options.wrapper === false)
    return (content, text) => [
      '',
      text[0] === '\n' && !content.startsWith('<span class="line') ? GUARD + content : content,
      '',
    ];
  const opening = openingTag(pre) + openingTag(code);
  const at = root.children.indexOf(pre);
  const before = root === pre ? '' : openingTag(root) + toHtml(root.children.slice(0, at));
  const after = root === pre ? '' : `${toHtml(root.children.slice(at + 1))}</figure>`;
  return (content) => [before, `${opening}${content}</code></pre>`, after];
}

/** All that it takes to write a block with no marks. It holds for any text that has no notations. */
interface Plan {
  readonly block: Block;
  write(text: string): BlockParts;
}

function planOf(block: Block): Plan | undefined {
  const { grammar, options, lineNumbers, firstShown: firstLine } = block;
  const hasMarks =
    block.ranges.length || block.wordsByClass.length || options.decorations?.length || block.info.diff;
  if (!grammar || hasMarks || options.copyButton) return undefined;
  // The caller may change its theme later.
  const theme = (options.theme && { ...colorsOf(options) }) as Theme | undefined;
  const inside: HighlightOptions = { theme, lines: options.lines, lineNumbers, firstLine, wrapper: false };
  const painter = painterFor(tableOf(grammar), '', inside, stylesFor(options).styler);
  const frame = framer(block, frameOf(block, []));
  return { block, write: (text) => frame(paintLines(painter, text, inside), text) };
}

/** Lists all that a block's plan depends on, apart from its language. Options that may hide a change have no such list. */
function keysOf(options: CodeOptions, host: Host): unknown[] | undefined {
  const { theme, classes = ownClasses } = options;
  const isOpaque = options.eachBlock || options.attributes || options.markedLines || options.markedWords;
  if (isOpaque || options.decorations || options.copyButton || host.attributes) return undefined;
  if (Object.getPrototypeOf(options) !== Object.prototype) return undefined;
  const first = theme && isPair(theme) ? theme.light : theme;
  const pair = theme && isPair(theme) ? theme : undefined;
  return [
    stylesFor(options),
    first?.foreground,
    first?.background,
    first?.lineNumber,
    pair?.dark.background,
    pair?.dark.lineNumber,
    pair?.darkSelector,
    classes.pre,
    classes.code,
    options.info,
    options.title,
    options.lines,
    options.lineNumbers,
    options.firstLine,
    options.notations,
    options.wrapper,
    options.ignore?.join(),
    host.classPrefix,
  ];
}

/** Reading a block takes several times as long as highlighting it. */
const plansByInfo = new Map<string | undefined, Recent<Plan>>();
const plansByGrammar = new WeakMap<object, Recent<Plan>>();
const MOST_PLANS = 256;

function knownPlan(language: Language | undefined, options: CodeOptions, keys: unknown[]): Plan | undefined {
  const plan = (
    language && typeof language === 'object' ? plansByGrammar.get(language) : plansByInfo.get(language)
  )?.find(keys);
  if (!plan?.block.name) return plan;
  const { info, name, grammar } = plan.block;
  // The label may stand for another name by now, and the name for another grammar.
  const isSame = nameOfLabel(info.language, options) === name && findGrammar(options.langs, name) === grammar;
  return isSame ? plan : undefined;
}

function plansFor(language: Language | undefined): Recent<Plan> {
  if (language && typeof language === 'object') return recentOf(plansByGrammar, language);
  if (plansByInfo.size === MOST_PLANS) plansByInfo.clear();
  if (!plansByInfo.has(language)) plansByInfo.set(language && unshared(language), new Recent());
  return plansByInfo.get(language)!;
}

/** These strings are often cut from a whole document, which a plan must not keep alive. */
const toKeep = (options: CodeOptions): CodeOptions => ({
  ...options,
  info: options.info && unshared(`${options.info}`),
  title: options.title && unshared(`${options.title}`),
});

/** Also says whether the block is one to leave for another tool. */
export function writeBlock(
  language: Language | undefined,
  text: string,
  options: CodeOptions,
  host: Host = {},
): { parts: BlockParts; isIgnored: boolean } {
  const keys = keysOf(options, host);
  const known = keys && knownPlan(language, options, keys);
  if (known && !hasNotations(known.block, checkText(text)))
    return { parts: known.write(text), isIgnored: false };

  const kept = keys && toKeep(options);
  const block = readBlock(language, text, kept ?? options);
  if (host.attributes) block.codeAttributes = host.attributes;
  withLanguageClass(block, host.classPrefix);
  const plan = hasNotations(block, text) ? undefined : planOf(block);
  // A language that was detected holds for this text alone.
  if (plan && kept && (block.info.language || !block.name)) plansFor(language).add(keysOf(kept, host)!, plan);
  if (plan) return { parts: plan.write(text), isIgnored: false };
  reportIfUnknown(block);
  const frame = buildBlock(block, text);
  return { parts: framer(block, frame)(toHtml(frame.code.children), text), isIgnored: block.ignored };
}
