// Shows a user's text in a message, as core/internal/lexerr does.

const INVISIBLE = /(?![\0-\x7f])[\p{Z}\p{Cc}\p{Cf}]/gu;

const NAMES: Record<string, string> = {
  '\u00a0': 'a no-break space',
  '\u202f': 'a no-break space',
  '\u00ad': 'a soft hyphen',
  '\u200b': 'a zero-width space',
  '\u2028': 'a line separator',
  '\u2029': 'a paragraph separator',
  '\u3000': 'an ideographic space',
  '\ufeff': 'a byte-order mark',
};

function escaped(character: string): string {
  const digits = character.codePointAt(0)!.toString(16);
  return character.length > 1 ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`;
}

export const quote = (text: string): string => JSON.stringify(text).replace(INVISIBLE, escaped);

const MOST_QUOTED = 20;

/** Quotes the first few characters of a text, and says what the first that cannot be seen is. */
export function quoteStart(text: string): string {
  const start = [...text.slice(0, 2 * MOST_QUOTED)].slice(0, MOST_QUOTED).join('');
  const [hidden] = start.match(INVISIBLE) ?? [];
  const name =
    hidden && (NAMES[hidden] ?? (/\p{Z}/u.test(hidden) ? 'a special space' : 'an invisible character'));
  return (
    quote(start) +
    (start.length < text.length ? '…' : '') +
    (hidden ? ` (${escaped(hidden)} is ${name})` : '')
  );
}
