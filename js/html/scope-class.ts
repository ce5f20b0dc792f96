/** Names a type and a scope by a hash, so that HTML and a stylesheet agree on a short class without meeting. */
export function scopeClass(type: string, scope: string): string {
  let hash = 2166136261;
  for (const char of `${type} ${scope}`) hash = Math.imul(hash ^ char.codePointAt(0)!, 16777619);
  return `s-${(hash >>> 1).toString(36)}`;
}
