// Finds what has changed between two versions of a text, for a caller that is shown only the versions.

/** A string, or a `Text` of CodeMirror, whose versions share the children that an edit has left alone. */
export interface Version {
  readonly length: number;
  readonly children?: readonly Version[] | null;
  sliceString?(from: number, to: number): string;
  slice(from: number, to: number): unknown;
}

export interface Change {
  from: number;
  to: number;
  insert: string;
}

const read = (text: Version, from: number, to: number): string =>
  text.sliceString?.(from, to) ?? String(text.slice(from, to));

export function changeBetween(old: Version, now: Version): Change {
  const shortest = Math.min(old.length, now.length);
  const start = sharedChildren(old, now, 1);
  const end = Math.min(sharedChildren(old, now, -1), shortest - start);
  const removed = read(old, start, old.length - end);
  const added = read(now, start, now.length - end);
  const most = Math.min(removed.length, added.length);
  const head = countAlike(most, (from, to) => removed.slice(from, to) === added.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string =>
    text.slice(text.length - to, text.length - from);
  const tail = countAlike(most - head, (from, to) => fromEnd(removed, from, to) === fromEnd(added, from, to));
  return { from: start + head, to: old.length - end - tail, insert: added.slice(head, added.length - tail) };
}

/** The length at the start, or at the end, that two versions keep in the same objects. */
function sharedChildren(a: Version, b: Version, direction: 1 | -1): number {
  if (a === b) return a.length;
  let length = 0;
  for (let i = direction > 0 ? 0 : -1; ; i += direction) {
    const [one, other] = [a.children?.at(i), b.children?.at(i)];
    // A line break lies between children, and none after the last.
    if (!one || !other) return Math.max(0, length - 1);
    if (one !== other) return length + sharedChildren(one, other, direction);
    length += one.length + 1;
  }
}

/** Halves its way to the first difference, since comparing strings is far quicker than a loop over them. */
function countAlike(most: number, areAlike: (from: number, to: number) => boolean): number {
  let low = 0;
  for (let high = most; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (areAlike(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
