// Computes the built-in attributes of a token, as core/internal/attribute does.
import type { Properties } from '../../bridge/table.js';

/** Takes an error that lies at `start` to `end` in a token's text. */
export type Report = (message: string, start: number, end: number) => void;

const PREFIXES: Record<string, number> = { x: 16, o: 8, b: 2 };
const LARGEST = 2n ** 63n - 1n;

/** Gives undefined for what is no integer. What passes 64 bits stops growing, and stays out of range. */
function parseInteger(text: string, base = 0): bigint | undefined {
  let [, sign, digits = ''] = /^([-+]?)(.*)$/s.exec(text.replaceAll('_', ''))!;
  const prefixed = digits.length > 2 && digits[0] === '0' && PREFIXES[digits[1]!.toLowerCase()];
  if (prefixed && (!base || base === prefixed)) {
    base = prefixed;
    digits = digits.slice(2);
  }
  base ||= 10;
  let value = 0n;
  for (const character of digits) {
    const digit = Number.parseInt(character, base);
    if (Number.isNaN(digit)) return undefined;
    if (value <= 2n * LARGEST) value = value * BigInt(base) + BigInt(digit);
  }
  return digits ? (sign === '-' ? -value : value) : undefined;
}

function parseReal(text: string): number | undefined {
  const plain = text.replaceAll('_', '');
  const value = /^[-+.\deE]+$/.test(plain) ? Number(plain) : Number.NaN;
  return Number.isNaN(value) ? undefined : value;
}

function number(text: string, { integer, real, base }: Properties, report: Report): number | bigint {
  const bounds = (integer ?? real)!;
  const parse = integer ? parseInteger : parseReal;
  const most = integer ? LARGEST : Number.MAX_VALUE;
  const [least = integer ? -LARGEST - 1n : -most, greatest = most, otherwise = 0] = bounds.map((b) =>
    parse(b),
  );
  let value = parse(text, Number(base?.[0] ?? 0));
  if (value === undefined || value < least || value > greatest) {
    const range = bounds.length > 1 ? `must be from ${bounds[0]} to ${bounds[1]}` : 'does not fit in 64 bits';
    const what = integer ? 'an integer' : 'a number';
    report(
      value === undefined ? `this is not ${what}` : `this number is out of range: it ${range}`,
      0,
      text.length,
    );
    value = otherwise;
  }
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

const ESCAPE =
  /\\(?:([0-7]{1,3})|u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})|(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})|u\{([\da-fA-F]{1,6})\}|(\r\n|.?))/gsu;
const CONTROLS: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

function meaningOf([, octal, high, low, hex, braced, other]: (string | undefined)[]): string | undefined {
  if (high) return String.fromCharCode(Number.parseInt(high, 16), Number.parseInt(low!, 16));
  if (other === undefined) {
    const point = octal ? Number.parseInt(octal, 8) : Number.parseInt(braced ?? hex!.slice(1), 16);
    return point > 0x10ffff || point >> 11 === 0x1b ? undefined : String.fromCodePoint(point);
  }
  if (/^[\r\n]/.test(other)) return '';
  return /^[\da-zA-Z]?$/.test(other) ? CONTROLS[other] : other;
}

function decode(text: string, { unescape: escaped, unquote }: Properties, report: Report): string {
  const [open = 1, close = open] = (escaped ?? unquote)!.map(Number);
  const start = [...text.slice(0, 2 * open)].slice(0, open).join('').length;
  const quote = close ? [...text.slice(start).slice(-2 * close)].slice(-close).join('') : '';
  const inside = text.slice(start, text.length - quote.length);
  if (unquote) return inside.split(quote + quote).join(quote);
  return inside.replace(ESCAPE, (...found) => {
    const meaning = meaningOf(found);
    const at = start + found.at(-2);
    if (meaning === undefined) report(`${found[0]} is not a valid escape`, at, at + found[0].length);
    return meaning ?? found[0].slice(1);
  });
}

/** Returns the value that a rule gives its text, or undefined. */
export function attributeOf(properties: Properties, text: string, report: Report): unknown {
  const { integer, real, unescape: escaped, unquote, which, 'max-length': longest } = properties;
  if (longest && text.length > Number(longest[0])) {
    let length = 0;
    for (const _ of text) length++;
    if (length > Number(longest[0]))
      report(`this has ${length} characters, and may have at most ${longest[0]}`, 0, text.length);
  }
  if (integer || real) return number(text, properties, report);
  if (escaped || unquote) return decode(text, properties, report);
  if (!which) return undefined;
  const fold = (word: string) => (which[0] ? word.toUpperCase().toLowerCase() : word);
  const wanted = fold(text);
  const index = which.findIndex((word, i) => i > 0 && fold(word) === wanted);
  return index > 0 ? index - 1 : undefined;
}
