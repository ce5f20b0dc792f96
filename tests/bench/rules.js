// One set of rules for a JavaScript-like language, written out for each contestant.
// They are ordered so that the first match, which moo and chevrotain take, is also the longest.
const raw = String.raw;

const keywords =
  `async await break case catch class const continue default delete do else export extends false finally
  for function if import in instanceof let new null return static super switch this throw true try typeof var void
  while yield`.split(/\s+/);

const operators =
  `>>>= ... === !== **= <<= >>= >>> &&= ||= ??= => == != <= >= && || ?? ?. ++ -- += -= *= /= %= &= |= ^=
  << >> ** + - * / % & | ^ ! ~ < > = ? : .`.split(/\s+/);

/** `wide` is the range for every character outside ASCII. */
const patterns = (wide) => ({
  space: raw`[ \t\r\n]+`,
  comment: raw`\/\/[^\n]*|\/\*([^*]|\*+[^*/])*\*+\/`,
  string: raw`\"([^"\\\n]|\\[^\n])*\"|'([^'\\\n]|\\[^\n])*'`,
  template: raw`\x60([^\x60\\]|\\[^\n]|\\\n)*\x60`,
  number: raw`0[xX][0-9a-fA-F]+|[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?`,
  name: `[a-zA-Z_$${wide}][a-zA-Z0-9_$${wide}]*`,
  punctuation: raw`[(){}\[\];,]`,
});
const other = '[^\\n]';

const regExps = Object.entries(patterns(raw`\u0080-\uFFFF`)).map(([type, source]) => [
  type,
  new RegExp(source.replace(/(?<!\[)\(/g, '(?:')),
]);
const quotedOperators = operators.map((operator) => `"${operator}"`).join('|');

export const munchRules = [
  ...Object.entries(patterns(raw`\u{80}-\u{10FFFF}`)).map(
    ([type, source]) =>
      `${source} -> ${type}${type === 'name' ? ` keywords(keyword: ${keywords.join(' ')})` : ''}`,
  ),
  `${quotedOperators} -> operator`,
  `${other} -> other`,
].join('\n');

export function mooLexer(moo) {
  const rules = Object.fromEntries(
    regExps.map(([type, match]) => [type, { match, lineBreaks: /space|comment|template/.test(type) }]),
  );
  rules.name.type = moo.keywords({ keyword: keywords });
  // moo takes a one-character literal before any pattern, so these are one pattern.
  return moo.compile({ ...rules, operator: operatorRegExp(), other: new RegExp(other) });
}

const operatorRegExp = () =>
  new RegExp(operators.map((operator) => operator.replace(/[*+?.|^]/g, '\\$&')).join('|'));

export function chevrotainLexer({ createToken, Lexer }) {
  const types = [...regExps, ['operator', operatorRegExp()]].map(([name, pattern]) =>
    createToken({ name, pattern }),
  );
  const at = types.findIndex((type) => type.name === 'name');
  const pattern = new RegExp(keywords.toSorted((a, b) => b.length - a.length).join('|'));
  types.splice(at, 0, createToken({ name: 'keyword', pattern, longer_alt: types[at] }));
  // A class with no complement in it keeps chevrotain's lookup by first character.
  types.push(createToken({ name: 'other', pattern: /[ -~]/ }));
  return new Lexer(types, { positionTracking: 'onlyOffset', ensureOptimizations: true });
}

/** A program that scans a file into arrays of types and ends, and prints the count and its best time in ms. */
export const flexProgram = `%option noyywrap nounput noinput 8bit never-interactive
%{
#include <time.h>
static unsigned *ends, count;
static unsigned short *types;
static char *text;
#define TOKEN(type) types[count] = type, ends[count++] = yytext + yyleng - text
%}
%%
${[keywords.join('|'), ...Object.values(patterns(raw`\x80-\xFF`)), quotedOperators, other].map((source, type) => `${source} TOKEN(${type});`).join('\n')}
%%
static int compare(const void *a, const void *b) { return (*(double *)a > *(double *)b) - (*(double *)a < *(double *)b); }
int main(int argc, char **argv) {
  size_t room = 64 << 20, size = fread(text = calloc(room, 1), 1, room - 2, fopen(argv[1], "rb"));
  double ms[41];
  ends = malloc(4 * size), types = malloc(2 * size);
  for (int round = 0; round < 41; round++) {
    struct timespec start, stop;
    count = 0;
    clock_gettime(CLOCK_MONOTONIC, &start);
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, size + 2);
    yylex();
    yy_delete_buffer(buffer);
    clock_gettime(CLOCK_MONOTONIC, &stop);
    ms[round] = (stop.tv_sec - start.tv_sec) * 1e3 + (stop.tv_nsec - start.tv_nsec) / 1e6;
  }
  qsort(ms, 41, sizeof *ms, compare);
  printf("%u %f\\n", count, ms[20]);
}
`;
