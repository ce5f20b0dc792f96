// Finds the manual's pages, and says where on the site each file of the repository goes.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';

export const INDEX = 'docs/README.md';

/** A heading of the index, with the pages that are listed under it. */
export interface Chapter {
  title: string;
  pages: { title: string; source: string }[];
}

export const isImage = (source: string): boolean => /\.(png|jpg|svg)$/.test(source);

/** The address, from the site's root, of a file in the repository. */
export function addressOf(source: string): string {
  const path = source.startsWith('docs/') ? source.slice('docs/'.length) : `repository/${source}`;
  if (isImage(path)) return `manual/${path}`;
  return `manual/${path.replace(/README\.md$/, 'index').replace(/\.md$/, '')}.html`;
}

/** Addresses are relative, so that the site can stand under any path. */
export const relativeAddress = (from: string, to: string): string => posix.relative(posix.dirname(from), to);

export const rootFrom = (address: string): string => '../'.repeat(address.split('/').length - 1);

/** The file that a link in `source` leads to, if there is one. A folder stands for its README. */
export function linkedFile(root: string, source: string, path: string): string | undefined {
  const named = posix.join(posix.dirname(source), decodeURI(path));
  if (named.startsWith('..') || !existsSync(join(root, named))) return undefined;
  const file = statSync(join(root, named)).isDirectory() ? posix.join(named, 'README.md') : named;
  return existsSync(join(root, file)) ? file : undefined;
}

/** In the index, each `##` heading is a chapter, and each list item that starts with a link is a page. */
export function readChapters(root: string): Chapter[] {
  const [, ...parts] = readFileSync(join(root, INDEX), 'utf8').split(/^## /m);
  return parts.map((part) => ({
    title: part.slice(0, part.indexOf('\n')).trim(),
    pages: [...part.matchAll(/^- \[(.+?)\]\((.+?)\)/gm)].map(([, title, path]) => ({
      title: title!,
      source: posix.join('docs', path!),
    })),
  }));
}
