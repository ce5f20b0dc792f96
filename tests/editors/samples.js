// Grammars and texts for the property tests of streams, documents and editors.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from 'munchlex/compiler';
import { languages } from 'munchlex/langs';
import { root } from '../support/system.js';

/** A seeded source of whole numbers below a bound. */
export function randomFrom(seed) {
  let state = [...String(seed)].reduce((sum, char) => Math.imul(sum, 31) + char.charCodeAt(0), 7) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

const sharedCases = readFileSync(join(root, 'tests/cases/highlight.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const lineOfCase = (line) => `${line[1] === '"' ? JSON.parse(line.slice(1)) : line.slice(2)}\n`;

/** Whole and well-formed texts in a bundled language. */
export function textsOf(name) {
  const own = readFileSync(join(root, 'core/langs', `${name}.cases`), 'utf8').match(/(^>.*\n)+/gm);
  return [
    ...sharedCases.filter(({ lang }) => lang === name).map(({ text }) => text),
    ...own.map((lines) => lines.match(/.+/g).map(lineOfCase).join('')),
  ];
}

const awkward = ['\n', '\n', '\r\n', '\r', ' ', 'é', '😀', '\ud83d', '\ude00', '\ufeff', '€', '\0'];
const openers = ['"', "'", '`', '/*', '*/', '{', '}', '(', ')', '<', '\\', '#'];

/** Each uses something that a scan must carry from one piece to the next. */
const ownGrammars = {
  'a token that spans lines': [
    '"/*" ~"*/" -> comment\n[a-z]+ -> name\n[/*] -> operator\n\\s+ -> skip',
    ['/*', '*/', 'ab', '*', '/', '??'],
  ],
  lookahead: [
    '[a-z]+ / \\s* "(" -> call\n[a-z]+ /! "!?" -> name\n"1" "."* "2" -> range\n^ "#" \\N* $ -> line\n[^] -> other',
    ['ab', '(', '!', '?', '1', '...', '2', '#'],
  ],
  'held text and modes': [
    '"<" -> more() push(inner)\n[a-z]+ -> name\n"(" -> open push(list)\nmode inner\n">" -> angled pop\n"<" -> more() push(inner)\n' +
      '\\z -> unclosed("no >")\n[^?] -> more()\nmode list\n")" -> close pop\n\\z -> unclosed("no )")\ninclude main',
    ['<', '>', 'ab', '?', '(', ')'],
  ],
  'changes of mode that consume nothing': [
    '"<" -> more() push(brief)\n"(" -> open push(brief)\n/ "{" -> push(block)\n[a-z]+ -> name\nmode brief\n"" -> pop\n' +
      'mode block\n"{" -> open\n/ "?" -> goto(other)\n"}" -> close pop\n\\z -> unclosed("no }")\n' +
      'mode other\n/ "!" -> goto(block)\n[a-z]+ -> word\n"}" -> close pop\n\\z -> unclosed("no }")',
    ['<', '(', 'ab', '?', '!', '{', '}'],
  ],
  indentation: ['(\\R [ \\t]*)+ -> skip indent(IN, OUT)\n[a-z]+ -> name', ['\n  ', '\n    ', '\r\t', 'ab']],
  'empty tokens': [
    '\\r -> cr goto(after)\n\\n -> lf\n[a-z] -> name\nmode after\n"" -> mark even-empty goto(main)',
    ['a'],
  ],
  delimiters: [
    '"<<" ([A-Z]+ -> remember) -> opener queue(body)\n[a-z]+ -> name\n\\R -> skip\n' +
      'mode body\n^ \\k $ -> closer pop\n\\N+ -> line\n\\R -> skip',
    ['<<A', '<<AB', '\nA\n', '\nAB', 'ab'],
  ],
  'unput and reject': [
    '"@" -> at unput("xy")\n"%" -> skip unput("?")\n"ab" -> reject()\n[a-z]+ -> name\n[+-] -> sign type-is-text',
    ['@', '%', 'ab', 'c', '+', '?'],
  ],
  stop: ['[a-z]+ -> name\n"!!!" -> end stop\n\\s+ -> skip', ['ab', 'ab', 'c', '!']],
  bytes: [
    'option bytes\n[a-z]+ -> name\n[\\x80-\\xff]{3} -> three\n\\xC3 -> lead\n\\s -> space',
    ['ab', 'é€'],
  ],
  embedding: [
    '"<" ([a-z]+ -> meta language) ">" -> tag push(data)\n[^<]+ -> text\nmode data\nembed\n"</>" -> tag pop\n' +
      '"{{" -> tag push(hole)\nmode hole\n"}}" -> tag pop\n[a-z]+ -> name',
    ['<json>', '<html>', '<none>', '</>', '{{', '}}', '"a', '12', '<script>', 'x/*'],
  ],
};

/** Most languages use the scanner as some other does, so only ALL_LANGUAGES=1 takes the time for each. */
const firstNames = readFileSync(join(root, 'core/langs/testdata/promised-names.txt'), 'utf8');
const isChosen = ({ name }, index) =>
  process.env.ALL_LANGUAGES || firstNames.includes(`\n${name} `) || index % 8 === 0;

/** The languages of the first release, some of the others, and the grammars above. Each has a name, a grammar and words to make texts of. */
export async function loadSamples() {
  const samples = await Promise.all(
    languages.filter(isChosen).map(async ({ name, load }) => ({
      name,
      grammar: await load(),
      words: [...textsOf(name), ...openers],
    })),
  );
  for (const [name, [source, words]] of Object.entries(ownGrammars))
    samples.push({ name, grammar: await compile(source), words });
  return samples;
}

/** Makes a text of about this length from a sample's words, parts of them, and awkward characters. */
export function randomText({ words }, random, length) {
  let text = '';
  while (text.length < length) {
    const word = random(3) ? words[random(words.length)] : awkward[random(awkward.length)];
    text += random(8) ? word : word.slice(random(word.length));
  }
  return text;
}

/** Cuts a string or bytes into chunks of up to `longest`, some of them empty. */
export function randomChunks(whole, random, longest) {
  const chunks = [];
  for (let at = 0; at < whole.length; at += chunks.at(-1).length)
    chunks.push(whole.slice(at, at + random(longest + 1)));
  return chunks;
}

/** Mostly a few characters, sometimes thousands. Many fall near the places where a text is first cut into pieces. */
export function randomEdit(sample, random, length) {
  const near = 4096 * random(4) + random(5) - 2;
  const from = Math.max(
    0,
    Math.min(length, [near, near, length, random(length + 1), random(length + 1)][random(5)]),
  );
  const size = () => [0, 1, 1, 3, 40, 40, 40, random(6000)][random(8)];
  return { from, to: Math.min(length, from + size()), insert: randomText(sample, random, size()) };
}

/** Compares long lists of flat objects quickly, and shows the first that differ. */
export function assertSameList(actual, expected) {
  for (let i = 0; i < Math.max(actual.length, expected.length); i++) {
    let same = i in actual && i in expected;
    for (const key in expected[i]) same &&= actual[i][key] === expected[i][key];
    if (!same) assert.deepEqual(actual[i], expected[i]);
  }
}
