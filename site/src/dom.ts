// Makes elements. Strings always become text nodes, so nothing that a visitor or a link supplies is read as HTML.

type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => unknown)>;
export type Child = Node | string | false | undefined | Child[];

const flatten = (children: Child[]): (Node | string)[] =>
  children.flatMap((child) => (Array.isArray(child) ? flatten(child) : child || []));

/** An attribute whose value is a function, such as `onclick`, becomes a listener. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice(2), value as EventListener);
    else if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? '' : `${value}`);
  }
  return fill(element, ...children);
}

export function fill<E extends Element>(element: E, ...children: Child[]): E {
  element.replaceChildren(...flatten(children));
  return element;
}

export const messageOf = (error: unknown): string =>
  (error instanceof Error ? error.message : `${error}`).replace(/^munchlex: /, '');

/** Runs `action` once calls have stopped for a while. */
export function debounce(action: () => void): (milliseconds: number) => void {
  let timer: ReturnType<typeof setTimeout>;
  return (milliseconds) => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}
