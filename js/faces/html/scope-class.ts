// Lets a stylesheet or an editor's theme colour TextMate scopes, which are too long to be names themselves.
import type { Kind } from '../../bridge/description.js';
import type { Grammar } from '../../bridge/grammar.js';
import { programOf } from '../../bridge/program.js';

/** Names a type and a scope by a hash, so that HTML and a stylesheet agree on a short class without meeting. */
export function scopeClass(type: string, scope: string): string {
  let hash = 2166136261;
  for (const char of `${type} ${scope}`) hash = Math.imul(hash ^ char.codePointAt(0)!, 16777619);
  return `s-${(hash >>> 1).toString(36)}`;
}

/** Gives each type and scope of some grammars, and of those that they embed, once. */
export function scopedKinds(grammars: readonly Grammar[] = []): Kind[] {
  const found = new Map<string, Kind>();
  const all = new Set(grammars);
  for (const grammar of all) {
    for (const embedded of grammar.embeds ?? []) all.add(embedded);
    for (const kind of programOf(grammar).description.kinds) {
      if (kind.type && kind.scope) found.set(`${kind.type} ${kind.scope}`, kind);
    }
  }
  return [...found.values()];
}
