// Clang's raw lexer, which runs no preprocessor. Clang also says which words are keywords.
import { execFileSync } from 'node:child_process';
import { filesUnder, spread } from '../files.js';

export const languages = ['c', 'cpp'];
export const programs = ['clang'];
export const unit = 'bytes';

const dialects = { c: ['-x', 'c', '-std=gnu2x'], cpp: ['-x', 'c++', '-std=c++2b'] };

// Compiler extensions, keywords that are newer than some Clangs, and those that only a parser can tell.
const doubtfulWord = {
  c: /^(_[_A-Z]\w*|alignas|alignof|bool|constexpr|false|nullptr|static_assert|thread_local|true|typeof_unqual)$/,
  cpp: /^(_[_A-Z]\w*|final|import|module|override)$/,
};

export function sample(language) {
  return spread(filesUnder(language === 'c' ? '/usr/include/linux' : '/usr/include/c++', /./), 300_000);
}

export function judge(files, language) {
  const lists = files.map(({ text }) => rawTokens(text, language));
  const keywords = keywordsAmong(lists.flat(), language);
  return lists.map((tokens) => spansOf(tokens, keywords, doubtfulWord[language]));
}

/** Clang dumps to standard error, a few bytes at a time. */
function dump(action, input, language) {
  const args = ['-c', 'clang -cc1 "$@" 2>&1 | cat', 'sh', action, '-undef', '-w', ...dialects[language]];
  return execFileSync('sh', args, { input, maxBuffer: 1 << 30 }).toString('latin1');
}

function rawTokens(text, language) {
  const bytes = Buffer.from(text).toString('latin1');
  const lineStarts = [0, ...Array.from(bytes.matchAll(/\r\n?|\n/g), (m) => m.index + m[0].length)];
  const entries = dump('-dump-raw-tokens', text, language).matchAll(
    /(\w+) '.*?\tLoc=<<stdin>:(\d+):(\d+)>\n/gs,
  );
  const tokens = Array.from(entries, ([, kind, line, column]) => ({
    kind,
    start: lineStarts[line - 1] + (column - 1),
  }));
  return tokens.map(({ kind, start }, index) => {
    const end = tokens[index + 1]?.start ?? bytes.length;
    // A token that directly follows a line splice starts with it.
    const text = bytes.slice(start, end).replace(/^(\\[ \t]*(\r\n?|\n))+/, '');
    return { kind, start: end - text.length, end, text };
  });
}

function keywordsAmong(tokens, language) {
  const words = new Set(tokens.map(({ text }) => text).filter((text) => /^[a-z]\w*$/.test(text)));
  const entries = dump('-dump-tokens', [...words].join('\n'), language).matchAll(/^(\w+) '(\w+)'/gm);
  return new Set([...entries].filter(([, kind]) => kind !== 'identifier').map(([, , word]) => word));
}

function spansOf(tokens, keywords, doubtful) {
  const spans = [];
  let line = ''; // the start of the logical line, without white space and comments
  for (const { kind, start, end, text } of tokens) {
    if (kind === 'comment') spans.push(['comment', start, end]);
    else if (text.trim() === '') line = /(?<![\\\r])[\r\n]/.test(text) ? '' : line;
    else {
      const verdict = inDirective(line, kind, text) ?? kindOf(kind, text, keywords, doubtful);
      if (verdict) spans.push([verdict, start, end]);
      line = (line + text).slice(0, 200);
    }
  }
  return spans;
}

/** The raw lexer does not know the name of a directive, a header's name, or the prose of a message. */
function inDirective(line, kind, text) {
  if (/^#(include(_next)?|import)$|__has_include(_next)?\($/.test(line) && text === '<') return 'string';
  if (/(^#(include(_next)?|import)|__has_include(_next)?\()<[^>]*$/.test(line)) return 'string';
  if (line === '#' || (/^#(error|warning)/.test(line) && kind !== 'string_literal')) return 'unjudged';
}

function kindOf(kind, text, keywords, doubtful) {
  if (/string_literal|char_constant/.test(kind)) return 'string';
  if (kind === 'numeric_constant') return 'number';
  if (kind === 'unknown' || doubtful.test(text)) return 'unjudged';
  if (keywords.has(text)) return 'keyword';
}
