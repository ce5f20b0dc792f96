/** The site may stand under any path, and a page at any depth in it. */
export const siteRoot = new URL('.', document.querySelector<HTMLAnchorElement>('.brand')!.href);
