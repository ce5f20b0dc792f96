// Shiki's TextMate grammars: a second opinion on any language, not an authority. So it has no sample and no test.

export const languages = [];

const shikiNames = { shell: 'shellscript', dockerfile: 'docker', makefile: 'make', json: 'jsonc' };

// The innermost scope that is listed here decides. A null kind is plain code.
const kindsOfScopes = [
  [
    /^(punctuation\.definition\.(template-expression|interpolation)|punctuation\.section\.(embedded|interpolation))/,
    'unjudged',
  ],
  [/^(meta\.(embedded|template\.expression|interpolation)|source\.)/, null],
  [/^comment/, 'comment'],
  [/^string\.regexp/, 'regexp'],
  // TextMate grammars call bare words, link texts and keys strings or not as their authors please.
  [
    /^(string\.(unquoted\.(?!heredoc|block)|other|interpolated\.makefile)|support\.type\.property-name|constant\.other\.symbol)/,
    'unjudged',
  ],
  [/^string/, 'string'],
  [/^constant\.numeric/, 'number'],
];

// Whether `int`, `true`, `self` and `#include` are keywords is a matter of taste.
const doubtfulWord =
  /^(storage\.type|support\.type|constant\.language|variable\.language|keyword\.(other|type|control\.(directive|at-rule)))/;

function kindOf(scopes, text) {
  const inner = scopes.slice(1).reverse();
  for (const scope of inner) {
    const found = kindsOfScopes.find(([pattern]) => pattern.test(scope));
    if (found?.[1] === null) break;
    // A variable in a string is code in some languages and text in others.
    if (found) return found[1] === 'string' && /^variable/.test(inner[0]) ? 'unjudged' : found[1];
  }
  if (inner.slice(0, 2).some((scope) => doubtfulWord.test(scope))) return 'unjudged';
  return /^(keyword|storage)/.test(inner[0]) && /[a-z]/i.test(text) ? 'keyword' : null;
}

let highlighter;

export async function judge(files, language) {
  const { createHighlighter, bundledLanguages } = await import('shiki');
  const name = shikiNames[language] ?? language;
  if (!(name in bundledLanguages)) throw new Error(`Shiki has no grammar for ${language}`);
  highlighter ??= await createHighlighter({ langs: [], themes: [] });
  await highlighter.loadLanguage(name);
  return files.map(({ text }) => spansOf(text, highlighter.getLanguage(name)));
}

function spansOf(text, grammar) {
  const spans = [];
  let state = null;
  for (const { 1: line, index } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { scopes, startIndex, endIndex } of tokens) {
      const kind = kindOf(scopes, line.slice(startIndex, endIndex));
      const [start, end] = [index + startIndex, index + Math.min(endIndex, line.length)];
      const last = spans.at(-1);
      if (last?.[0] === kind && last[2] === start) last[2] = end;
      else if (kind) spans.push([kind, start, end]);
    }
  }
  return spans;
}
