// Reads the HTML of `highlight` as a tree, for hosts that take nodes and not markup. It reads no other HTML.

export interface HtmlElement {
  tag: string;
  attributes: Record<string, string>;
  children: (HtmlElement | string)[];
}

const unescapeHtml = (html: string) =>
  html.replace(/&(?:#(\d+)|lt|amp);/g, (entity, code) =>
    code ? String.fromCodePoint(code) : entity === '&lt;' ? '<' : '&',
  );

/** Returns the `pre` and `code` elements of HTML that has its wrapper. */
export function readTree(html: string): { pre: HtmlElement; code: HtmlElement } {
  const open: HtmlElement[] = [{ tag: '', attributes: {}, children: [] }];
  for (const [whole, tag, rest] of html.matchAll(/<\/\w+>|<(\w+)((?: [\w-]+="[^"]*")*)>|[^<]+/g)) {
    const { children } = open.at(-1)!;
    if (tag) {
      const element: HtmlElement = { tag, attributes: {}, children: [] };
      for (const [, name, value] of rest!.matchAll(/ ([\w-]+)="([^"]*)"/g)) {
        element.attributes[name!] = unescapeHtml(value!);
      }
      children.push(element);
      open.push(element);
    } else if (whole[0] === '<') open.pop();
    else children.push(unescapeHtml(whole));
  }
  const pre = open[0]!.children[0] as HtmlElement;
  return { pre, code: pre.children[0] as HtmlElement };
}
