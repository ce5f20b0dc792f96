// Shiki's TextMate grammars.

// The innermost scope that is listed here decides. A null kind is plain code.
const kindsOfScopes = [
  [
    /^(punctuation\.definition\.(template-expression|interpolation)|punctuation\.section\.(embedded|interpolation))/,
    'unjudged',
  ],
  [/^(meta\.(embedded|template\.expression|interpolation)|source\.)/, null],
  [/^comment/, 'comment'],
  // TextMate grammars call bare words, link texts and keys strings or not as their authors please.
  [
    /^(string\.(unquoted\.(?!heredoc|block)|other|interpolated\.makefile)|support\.type\.property-name|constant\.(other\.symbol|language\.symbol|keyword))/,
    'unjudged',
  ],
  [/^string/, 'string'],
  [/^constant\.numeric|^keyword\.other\.unit/, 'number'],
];
// Whether `int`, `true`, `self` and `#include` are keywords is a matter of taste.
const doubtfulWord =
  /^(storage\.type\.(primitive|built|annotation|numeric|string|boolean)|support\.type|constant\.language|variable\.language|keyword\.(type|other\.(type|preprocessor)|control\.(directive|at-rule)|preprocessor))/;

function kindOf(scopes, text) {
  const inner = scopes.slice(1).reverse();
  for (const scope of inner) {
    const found = kindsOfScopes.find(([pattern]) => pattern.test(scope));
    if (found?.[1] === null) break;
    // A variable in a string is code in some languages and text in others.
    if (found) return found[1] === 'string' && inner.some(isVariable) ? 'unjudged' : found[1];
  }
  if (inner.slice(0, 2).some((scope) => doubtfulWord.test(scope))) return 'unjudged';
  return /^(keyword|storage)/.test(inner[0]) && /[a-z]/i.test(text) ? 'keyword' : null;
}

const isVariable = (scope) => scope.startsWith('variable');
let highlighter;

/** The tokens of a text, as `[scopes, start, end]`. `names` is its language, and after each `+` one that it may embed. */
export async function scopesOf(text, names) {
  const [name, ...embedded] = names.split('+');
  const { createHighlighter, bundledLanguages } = await import('shiki');
  if (!(name in bundledLanguages)) throw new Error(`Shiki has no grammar for ${name}`);
  highlighter ??= await createHighlighter({ langs: [], themes: [] });
  if (!highlighter.getLoadedLanguages().includes(name)) await highlighter.loadLanguage(...embedded, name);
  const grammar = highlighter.getLanguage(name);
  const all = [];
  let state = null;
  for (const { 1: line, index } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { scopes, startIndex, endIndex } of tokens) {
      all.push([scopes, index + startIndex, index + Math.min(endIndex, line.length)]);
    }
  }
  return all;
}

export async function judge(files, name) {
  const verdicts = [];
  for (const { text } of files) {
    const tokens = await scopesOf(text, name);
    const spans = tokens.map(([scopes, start, end]) => [kindOf(scopes, text.slice(start, end)), start, end]);
    verdicts.push(spans.filter(([kind]) => kind));
  }
  return verdicts;
}
