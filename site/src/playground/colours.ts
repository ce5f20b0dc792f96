const standard = new Set(
  'comment string regexp number keyword constant name operator punctuation tag attribute markup meta text error'.split(
    ' ',
  ),
);
const refined = /^(?:name\.(?:function|type|property)|string\.(?:escape|key))\b/;
const others = ['keyword', 'name-function', 'string', 'name-type', 'number', 'tag', 'regexp'];
const known = new Map<string, string>();

/** Whether a theme has a colour for the type. */
export const isStandard = (type: string): boolean => standard.has(type.split('.')[0]!);

function choose(type: string): string {
  const lower = type.toLowerCase();
  const first = lower.split('.')[0]!;
  if (standard.has(first)) return refined.exec(lower)?.[0].replace('.', '-') ?? first;
  if (!/\p{L}/u.test(type)) return 'operator';
  return others[
    [...type].reduce((hash, char) => (hash * 31 + char.charCodeAt(0)) % 9973, 0) % others.length
  ]!;
}

/** The class that colours a token type. A type that no theme knows, such as lex's NUMBER or LET, still gets one. */
export function colourOf(type: string): string {
  if (!known.has(type)) known.set(type, `t-${choose(type)}`);
  return known.get(type)!;
}
