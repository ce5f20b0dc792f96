/** Counts the items that pass a test, among the first `length`. Those that pass must come first. */
export function countPassing<Item>(
  items: ArrayLike<Item>,
  passes: (item: Item) => boolean,
  length = items.length,
): number {
  let low = 0;
  for (let high = length; low < high; ) {
    const middle = (low + high) >> 1;
    if (passes(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}
