// Turns bytes as people save them into text, for request bodies, grammar files and themes.

/** The encoding that a byte-order mark at the start of `bytes` names, if there is one. */
export function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}
