/** A stack that never changes, so that saved states can share it. */
export interface List<Item> {
  readonly top: Item;
  readonly rest: List<Item> | undefined;
  readonly length: number;
}

export const pushed = <Item>(rest: List<Item> | undefined, top: Item): List<Item> => ({
  top,
  rest,
  length: (rest?.length ?? 0) + 1,
});

/** Gives the items from the bottom up. */
export function toArray<Item>(list: List<Item> | undefined): Item[] {
  const items: Item[] = [];
  for (; list; list = list.rest) items.push(list.top);
  return items.reverse();
}
