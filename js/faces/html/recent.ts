/** Keeps the last few things that were made, each with all that it was made from. A page has few. */
export class Recent<Value> {
  #entries: [keys: readonly unknown[], value: Value][] = [];

  find(keys: readonly unknown[]): Value | undefined {
    for (const [known, value] of this.#entries) {
      let same = 0;
      while (same < keys.length && known[same] === keys[same]) same++;
      if (same === keys.length) return value;
    }
    return undefined;
  }

  add(keys: readonly unknown[], value: Value): Value {
    this.#entries = [[keys, value], ...this.#entries.slice(0, MOST_RECENT - 1)];
    return value;
  }
}

const MOST_RECENT = 8;

/** Gives the `Recent` that belongs to an object. */
export function recentOf<Value>(all: WeakMap<object, Recent<Value>>, owner: object): Recent<Value> {
  let recent = all.get(owner);
  if (!recent) {
    recent = new Recent();
    all.set(owner, recent);
  }
  return recent;
}
