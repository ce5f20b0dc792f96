// A text may name a language that is imported only later, as a fence of Markdown does. It must then be scanned again.
import type { Program } from '../../bridge/program.js';

/** Each bundled language's module calls these once it has signed in. */
const LISTENERS = Symbol.for('munchlex.listeners');

let imports = 0;
const watchers = new Set<() => void>();

function onImport(): void {
  imports++;
  for (const watcher of [...watchers]) watcher();
}

function listen(): void {
  const global = globalThis as Record<symbol, Set<() => void> | undefined>;
  global[LISTENERS] ??= new Set();
  global[LISTENERS].add(onImport);
}

/** Has a function called after each import, until the one that this returns is called. */
export function watchImports(watcher: () => void): () => void {
  listen();
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}

/** Tells whether what was scanned with a program may be out of date. */
export class Freshness {
  #imports = imports;

  constructor(private readonly program: Program) {
    listen();
  }

  /** Says whether a language has been imported since the last call, which a scan may have missed. */
  takeChange(): boolean {
    const hasChanged = this.#imports !== imports && this.program.table.hasMissedLanguage;
    this.#imports = imports;
    return hasChanged;
  }
}
