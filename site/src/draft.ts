// Keeps each view's fields across reloads. A tab prefers its own copy, so two tabs do not undo each other.
import { delMany, get, keys, set } from 'idb-keyval';
import { toast } from './toast.js';

/** Web storage is written at once but is small, so a longer text goes to IndexedDB, and leaves its key behind. */
export const MOST_INLINE = 200_000;
const LONG_KEY = '\0munchlex ';

/** Each load of the page writes under keys of its own, and only the newest few are kept. */
const longKeyStart = `${LONG_KEY}${Date.now()} `;
const MOST_LONG_TEXTS = 8;

let warned = false;

function warn(): void {
  if (!warned) toast('This browser is not saving your work, so a reload will lose it.');
  warned = true;
}

export function recall(key: string): string | undefined {
  try {
    return sessionStorage.getItem(`munchlex.${key}`) ?? localStorage.getItem(`munchlex.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: string, thisTabOnly = false): void {
  try {
    sessionStorage.setItem(`munchlex.${key}`, value);
    if (!thisTabOnly) localStorage.setItem(`munchlex.${key}`, value);
  } catch {
    warn();
  }
}

export class Draft<Fields extends Record<string, string>> {
  /** What a link brings stays in this tab until it is edited, and leaves the visitor's own work in place. */
  #borrowed = false;
  #onUpdate: (() => void) | undefined;
  readonly #writing = new Set<string>();

  private constructor(
    readonly name: string,
    readonly fields: Fields,
  ) {}

  static async load<Fields extends Record<string, string>>(
    name: string,
    defaults: Fields,
  ): Promise<Draft<Fields>> {
    const fields: Record<string, string> = {};
    for (const [field, standard] of Object.entries(defaults)) {
      const key = `${name}.${field}`;
      const saved = recall(key);
      fields[field] = (saved?.startsWith(LONG_KEY) ? await get(saved).catch(warn) : saved) ?? standard;
      remember(key, saved ?? standard, true);
    }
    return new Draft(name, fields as Fields);
  }

  update(changes: Partial<Fields>): void {
    Object.assign(this.fields, changes);
    this.#save(Object.keys(this.#borrowed ? this.fields : changes), false);
    this.#borrowed = false;
    this.#onUpdate?.();
    this.#onUpdate = undefined;
  }

  onceUpdated(listener: () => void): void {
    this.#onUpdate = listener;
  }

  /** Takes the fields of a link. It returns what they replaced. */
  borrow(shared: Record<string, string>): Fields {
    const before = { ...this.fields };
    const known = Object.keys(before).filter((field) => typeof shared[field] === 'string');
    Object.assign(this.fields, Object.fromEntries(known.map((field) => [field, shared[field]])));
    this.#save(known, true);
    this.#borrowed = true;
    return before;
  }

  #save(fields: string[], thisTabOnly: boolean): void {
    for (const field of fields) {
      const value = this.fields[field]!;
      if (value.length > MOST_INLINE) this.#saveLong(field).catch(warn);
      else remember(`${this.name}.${field}`, value, thisTabOnly);
    }
  }

  /** Edits that come during a write wait, and only the last of them is written. */
  async #saveLong(field: string): Promise<void> {
    if (this.#writing.has(field)) return;
    this.#writing.add(field);
    const key = `${this.name}.${field}`;
    const isLong = () => this.fields[field]!.length > MOST_INLINE;
    try {
      for (let written: string | undefined; isLong() && written !== this.fields[field]; ) {
        written = this.fields[field];
        await set(longKeyStart + key, written);
        if (isLong()) remember(key, longKeyStart + key);
      }
    } finally {
      this.#writing.delete(field);
    }
    const ours = (await keys()).filter((known) => `${known}`.startsWith(LONG_KEY));
    await delMany(ours.slice(0, -MOST_LONG_TEXTS).filter((known) => !`${known}`.startsWith(longKeyStart)));
  }
}
