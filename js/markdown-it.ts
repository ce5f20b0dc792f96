/** `munchlex/markdown-it`: highlights fenced and inline code. */
import { type BlockParts, writeBlock } from './adapters/blocks/html.js';
import { buildInline, readInline } from './adapters/blocks/inline.js';
import type { Attributes, BlockOptions } from './adapters/blocks/options.js';
import { isAttributeName, mergeAttributes, toHtml } from './adapters/blocks/tree.js';
import { findGrammar } from './bridge/table.js';

export type { BlockOptions };

interface Token {
  info: string;
  content: string;
  attrs: [string, string | number][] | null;
}

// biome-ignore lint/suspicious/noExplicitAny: each release of markdown-it has its own types for a rule's arguments.
type Rule = (tokens: any[], index: number, ...rest: any[]) => string;

/** The part of markdown-it that the plugin uses, so that its types need not be installed. */
interface MarkdownIt {
  set(options: { highlight(text: string, language: string, rest: string): string }): unknown;
  options?: { langPrefix?: string | undefined };
  utils?: { unescapeAll(text: string): string };
  renderer?: { rules: { fence?: Rule | undefined; code_inline?: Rule | undefined } };
}

/** The fence that is being rendered. */
interface Fence {
  token: Token;
  /** Other plugins may change the token's. */
  info: string;
  parts?: BlockParts;
}

const attributesOf = ({ attrs }: Token): Attributes =>
  mergeAttributes(
    ...(attrs ?? [])
      .filter(([name]) => isAttributeName(name))
      .map(([name, value]) => ({ [name]: `${value}` })),
  );

/** markdown-it-attrs takes `{1,3}` and `{ .js }` out of the info string, and makes attributes of them. */
function infoOf(md: MarkdownIt, token: Token): string {
  // An escaped quote or slash stays escaped, so that it ends no value.
  const info = md.utils!.unescapeAll(token.info.replace(/\\["'/]/g, '\\\\$&')).trim();
  const ranges = (token.attrs ?? []).map(([name]) => name).filter((name) => /^[\d,-]+$/.test(name));
  const { class: classes = '', hl_lines = '', linenums } = attributesOf(token);
  const language = !info && classes ? `{.${classes}}` : '';
  const marks = ranges.length || hl_lines ? `{${ranges} ${hl_lines}}` : '';
  return `${language}${info}${marks}${linenums ? ` linenums=${linenums}` : ''}`;
}

/**
 * The plugin, for `md.use(munchlex, options)`. markdown-it cannot wait for an import, so a block's language
 * must be in `langs`, or be a bundled one that has been imported. Any other gives plain text.
 */
export default function munchlex(md: MarkdownIt, options: BlockOptions = {}): void {
  let fence: Fence | undefined;
  md.set({
    highlight(text, language, rest = '') {
      const host = {
        classPrefix: md.options?.langPrefix,
        attributes: fence?.token.attrs ? attributesOf(fence.token) : undefined,
      };
      const { parts, isIgnored } = writeBlock(fence?.info ?? `${language} ${rest}`, text, options, host);
      if (isIgnored) return '';
      if (fence) fence.parts = parts;
      return parts[1];
    },
  });

  // `highlight` is not shown a fence's attributes, and must return a `pre`. The rule that was there still runs.
  const rules = md.renderer?.rules ?? {};
  const { fence: renderFence, code_inline: renderInline } = rules;
  rules.fence = (tokens, index, ...rest) => {
    const outer = fence;
    const own: Fence = { token: tokens[index], info: infoOf(md, tokens[index]) };
    fence = own;
    try {
      const html = renderFence!(tokens, index, ...rest);
      const [before, pre, after] = own.parts ?? [];
      return before ? html.replace(pre!, () => before + pre + after) : html;
    } finally {
      fence = outer;
    }
  };

  rules.code_inline = (tokens, index, ...rest) => {
    const own = attributesOf(tokens[index]);
    const [name, text] = readInline(tokens[index].content, own.class ?? '', options) ?? [];
    const grammar = name && findGrammar(options.langs, name);
    if (!grammar) return renderInline!(tokens, index, ...rest);
    const code = buildInline(grammar, text!, options);
    return toHtml([{ ...code, attributes: mergeAttributes(code.attributes, own) }]);
  };
}
