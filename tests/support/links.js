// Follows the links in Markdown files, as GitHub or a reader of the installed package would.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Slugger from 'github-slugger';
import MarkdownIt from 'markdown-it';

const parse = (path) => new MarkdownIt().parse(readFileSync(path, 'utf8'), {});

function anchorsOf(path) {
  const slugger = new Slugger();
  const headings = parse(path).filter((_, index, tokens) => tokens[index - 1]?.type === 'heading_open');
  return headings.map(({ children }) => slugger.slug(children.map(({ content }) => content).join('')));
}

/** The targets of a page's links and images, less those on other hosts. */
export const linksOf = (path) =>
  parse(path)
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
    .filter((target) => !/^\w+:/.test(target))
    .map(decodeURI);

/** Gives `page: link` for each link, in these pages of a folder, whose file or heading is not there. */
export function deadLinks(folder, pages) {
  return pages.flatMap((page) => {
    const isDead = (link) => {
      const [path, anchor] = link.split('#');
      const target = path ? join(folder, dirname(page), path) : join(folder, page);
      if (!target.startsWith(folder) || !existsSync(target)) return true;
      return anchor !== undefined && !anchorsOf(target).includes(anchor);
    };
    return linksOf(join(folder, page))
      .filter(isDead)
      .map((link) => `${page}: ${link}`);
  });
}
