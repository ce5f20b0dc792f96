// Keeps each view's fields across reloads. A tab prefers its own copy, so two tabs do not undo each other.
import { del, get, set } from 'idb-keyval';
import { toast } from './toast.js';

/** Web storage is written at once but is small, so a longer text goes to IndexedDB, and leaves this mark. */
const MOST_INLINE = 200_000;
const ELSEWHERE = '\0in IndexedDB';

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
  readonly #writing = new Map<string, string>();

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
      fields[field] = (saved === ELSEWHERE ? await get(`munchlex.${key}`).catch(warn) : saved) ?? standard;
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
      const [key, value] = [`${this.name}.${field}`, this.fields[field]!];
      const isLong = value.length > MOST_INLINE;
      if (isLong) this.#writeLong(key, value).catch(warn);
      else if (!thisTabOnly && recall(key) === ELSEWHERE) del(`munchlex.${key}`).catch(warn);
      remember(key, isLong ? ELSEWHERE : value, thisTabOnly);
    }
  }

  /** Edits that come during a write wait, and only the last of them is written. */
  async #writeLong(key: string, value: string): Promise<void> {
    const busy = this.#writing.has(key);
    this.#writing.set(key, value);
    if (busy) return;
    try {
      for (let written: string | undefined; written !== this.#writing.get(key); ) {
        written = this.#writing.get(key);
        await set(`munchlex.${key}`, written);
      }
    } finally {
      this.#writing.delete(key);
    }
  }
}
