// Makes small TextMate grammars at random, with texts for them and a theme that tells all their scopes apart.

const scopes = ['keyword', 'string', 'constant', 'variable', 'storage', 'support', 'entity'];

export const plainTheme = {
  name: 'plain',
  type: 'dark',
  colors: { 'editor.foreground': '#ffffff', 'editor.background': '#000000' },
  tokenColors: scopes.map((scope, i) => ({ scope, settings: { foreground: `#00000${i + 1}` } })),
};

export function randomCase(seed) {
  let state = Math.imul(seed, 2654435761);
  const below = (n) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 16) % n;
  };
  const pick = (list) => list[below(list.length)];
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make);

  const character = () => pick(['a', 'b', 'c', ';', ' ', '[ab]', '[^a]', '\\s', '.', '\\n']);
  const assertion = () => pick(['^', '$', '\\b', '(?=a)', '(?![bc])', '(?<=a)', '(?<!\\s)', '(?=b*;)']);
  const item = (depth) => {
    const sort = below(10);
    if (sort < 2) return assertion();
    if (sort < 5 && depth < 2) return `(${pattern(depth + 1)})${pick(['', '', '?'])}`;
    return character() + pick(['', '', '', '+', '*', '?', '+?']);
  };
  const pattern = (depth = 0) =>
    some(1, below(3) ? 1 : 2, () => some(1, 3, () => item(depth)).join('')).join('|');
  const captures = () => Object.fromEntries(some(0, 3, () => [below(4), { name: pick(scopes) }]));
  const anchor = () => pick(['', '', '', '', '\\G', '(?!\\G)']);
  const rule = (depth) =>
    depth < 2 && below(2)
      ? {
          begin: pattern(),
          end: anchor() + pattern(),
          beginCaptures: captures(),
          endCaptures: captures(),
          applyEndPatternLast: below(6) === 0,
          [pick(['name', 'contentName'])]: pick(scopes),
          patterns: some(0, 2, () => rule(depth + 1)),
        }
      : { match: (depth ? anchor() : '') + pattern(), name: pick(scopes), captures: captures() };
  const line = () => some(1, 7, () => pick([...'aabbc; '])).join('');
  return {
    grammar: { name: 'random', scopeName: 'source.random', patterns: some(1, 3, () => rule(0)) },
    // Shiki passes over an empty line, where VS Code scans it.
    texts: some(4, 4, () => some(1, 3, line).join('\n')),
  };
}
