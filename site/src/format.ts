export const number = (n: number): string => n.toLocaleString('en');

export const counted = (n: number, noun: string): string => `${number(n)} ${noun}${n === 1 ? '' : 's'}`;

export const duration = (milliseconds: number): string =>
  milliseconds < 0.1 ? 'under 0.1 ms' : `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;

export function size(bytes: number): string {
  if (bytes < 1000) return counted(bytes, 'byte');
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

const pictures: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Makes blanks and control characters visible, and cuts a long text. */
export function visible(text: string, most = 120): string {
  const shown = text
    .slice(0, most)
    .replace(/[\p{Cc}\p{Cf}]/gu, (char) => pictures[char] ?? `\\u{${char.codePointAt(0)!.toString(16)}}`)
    .replace(/^ +| +$/g, (blanks) => '·'.repeat(blanks.length));
  return text.length > most ? `${shown}…` : shown;
}
