// Renders one page of the manual. Its code is highlighted by munchlex/markdown-it, as any site's would be.
import { deflateSync } from 'node:zlib';
import Slugger from 'github-slugger';
import MarkdownIt from 'markdown-it';
import { findLanguage, languages } from 'munchlex/langs';
import munchlex from 'munchlex/markdown-it';
import { syntaxes } from '../src/syntaxes.js';

const blocksByRole: Record<string, string> = {
  input: 'Input',
  tokens: 'Tokens, as type:text',
  errors: 'Errors',
  output: 'Output',
  guesses: 'Tokens, with --keep-going',
  converted: 'Converted',
};

/** A listing with no columns to keep is wrapped, where code would scroll. */
const isWrapped = (role: string, text: string): boolean =>
  ['tokens', 'guesses', 'errors'].includes(role) || (role === 'output' && !/ {2}|\t/.test(text));

const markdown = new MarkdownIt().use(munchlex, { copyButton: true, attributes: { tabindex: '0' } });
export type Token = ReturnType<typeof markdown.parse>[number];

export const { escapeHtml } = markdown.utils;

/** A heading with the text under it. The first section of a page has no `id`. */
export interface Section {
  id: string;
  heading: string;
  level: number;
  text: string;
}

const { rules } = markdown.renderer;
const renderFence = rules.fence!;
rules.fence = (tokens, index, ...rest) => {
  const { playground, wraps } = tokens[index]!.meta as { playground?: string; wraps: boolean };
  const block = renderFence(tokens, index, ...rest);
  if (wraps) return `<div class="listing">${block}</div>\n`;
  if (!playground) return block;
  return `${block}<p class="try"><a href="${playground}">Open in the playground</a></p>\n`;
};
// A wide table scrolls by itself on a phone, and so must be reachable by keyboard.
rules.table_open = () => '<div class="wide" tabindex="0"><table>\n';
rules.table_close = () => '</table></div>\n';

export const plainText = (token: Token): string =>
  token.children?.map((child) => (child.type === 'softbreak' ? ' ' : child.content)).join('') ??
  token.content;

/** Gives each heading the anchor that it has on GitHub, so that one link serves both. */
export function divide(tokens: Token[]): Section[] {
  const slugger = new Slugger();
  const sections: Section[] = [{ id: '', heading: '', level: 1, text: '' }];
  for (const [index, token] of tokens.entries()) {
    if (token.type === 'heading_open') {
      const heading = plainText(tokens[index + 1]!);
      const id = slugger.slug(heading);
      token.attrSet('id', id);
      if (token.tag === 'h1') sections[0]!.heading = heading;
      else sections.push({ id, heading, level: Number(token.tag[1]), text: '' });
    } else if (token.content && tokens[index - 1]?.type !== 'heading_open') {
      sections.at(-1)!.text += `${plainText(token)} `.replace(/\s+/g, ' ');
    }
  }
  return sections;
}

/** A grammar's input is the next block, if that is plain text. */
const inputIn = (next: Token | undefined): string =>
  next && /^text(?: input\b.*)?$/.test(next.info) ? next.content.replace(/\n$/, '') : '';

/** A link in the form that the Share button makes. */
export function playgroundLink(syntax: string, grammar: string, input: string): string {
  const fields = { example: '', syntax, grammar, input };
  return `#/playground?${deflateSync(JSON.stringify(fields)).toString('base64url')}`;
}

/** A fence such as `text input` or `munch calc.munch` names the block's role or its file, which becomes a caption. */
function prepareFence(fence: Token, next: Token | undefined, siteRoot: string): void {
  const [name = '', label = ''] = fence.info.split(' ');
  const syntax = syntaxes.find((known) => known.name === (name === 'lex' ? 'flex' : name));
  fence.meta = {
    playground: syntax && siteRoot + playgroundLink(syntax.name, fence.content, inputIn(next)),
    wraps: isWrapped(label, fence.content),
  };
  const caption = label ? ` title="${blocksByRole[label] ?? label}"` : '';
  fence.info = (syntax?.language ?? name) + caption;
}

/** The plugin cannot wait for an import, so the fences' languages are loaded first. */
const loadLanguages = (fences: Token[]) =>
  Promise.all(fences.map(({ info }) => findLanguage(info.split(' ')[0]!)?.load()));

/** Changes the path of each link and image that stays on the site. That of a link within the page is ''. */
export function relinkAll(tokens: Token[], relink: (path: string) => string): void {
  for (const child of tokens.flatMap(({ children }) => children ?? [])) {
    const attribute = child.type === 'image' ? 'src' : 'href';
    const [link, path = '', anchor] = /^([^#:]*)(#.*|)$/.exec(`${child.attrGet(attribute) ?? ''}`) ?? [];
    if (link) child.attrSet(attribute, relink(path) + anchor);
  }
}

/** `relink` turns the path in a link into an address on the site. */
export async function renderMarkdown(text: string, siteRoot: string, relink: (path: string) => string) {
  const tokens = markdown.parse(text, {});
  const sections = divide(tokens);
  const fences = tokens.filter(({ type }) => type === 'fence');
  for (const [index, fence] of fences.entries()) prepareFence(fence, fences[index + 1], siteRoot);
  relinkAll(tokens, (path) => path && relink(path));
  await loadLanguages(fences);
  return { html: markdown.renderer.render(tokens, markdown.options, {}), sections };
}

/** Makes a page of a source file that the manual links to. */
export function sourceAsMarkdown(path: string, text: string): string {
  const isOfPath = (pattern: string) => path.endsWith(pattern.replace(/^\*/, ''));
  const syntax = syntaxes.find(({ endings }) => endings.some(isOfPath));
  const language = syntax ?? languages.find(({ files }) => files.some(isOfPath));
  const fence = '~'.repeat(20);
  return `# \`${path}\`\n\n${fence}${language?.name ?? 'text'}\n${text.trimEnd()}\n${fence}\n`;
}
