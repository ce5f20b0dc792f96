// Grammars that ask for too much, or nearly, and a gauge of the engine's memory.

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const word = (i) => ((i * 2654435761) % 2 ** 32).toString(26).replace(/\d/g, (d) => 'qrstuvwxyz'[d]);
const words = (count) => lines(count, word).replaceAll('\n', ' ');

/** Each is refused for the limit, at the line. */
export const runaways = {
  exponential: { limit: 'dfaStates', line: 2, source: 'x -> x\n(a|b)*a(a|b){40} -> t' },
  counts: { limit: 'expansion', line: 2, source: 'x -> x\n((a{1000}){1000}){1000} -> t' },
  groups: { limit: 'nesting', line: 2, source: `x -> x\n${'('.repeat(1e5)}a${')'.repeat(1e5)} -> t` },
  doubling: {
    limit: 'expansion',
    line: 19,
    source: `{d60} -> t\nd0 = a\n${lines(60, (i) => `d${i + 1} = {d${i}} {d${i}}`)}`,
  },
};

/** Each makes a grammar that must be compiled or refused, within bounds. */
export const shapes = {
  'modes times includes': () =>
    `${lines(3000, (i) => `${word(i)} -> t`)}\n${lines(3000, (i) => `mode m${i}\ninclude main`)}`,
  'modes that include all before them': () =>
    lines(350, (i) => `mode m${i}\n${word(i)} -> t\n${lines(i, (j) => `include m${j}`)}`),
  'a chain of includes': () =>
    `${lines(30_000, (i) => `mode m${i}\ninclude m${i + 1}`)}\nmode m30000\na -> a`,
  'a chain of includes with rules': () =>
    `${lines(10_000, (i) => `mode m${i + 1}\ninclude m${i}\n${word(i)} -> t`)}\nmode m0\na -> a`,
  'a chain of pushes': () =>
    `${lines(30_000, (i) => `mode m${i}\na -> a push(m${i + 1})`)}\nmode m30000\na -> a`,
  'a chain of modes that fall through': () =>
    `${lines(10_000, (i) => `mode m${i}\n${word(i)} -> t\n"" -> goto(m${i + 1})`)}\nmode m10000\n. -> a`,
  'a ring of modes that fall through': () =>
    lines(5000, (i) => `mode m${i}\n${word(i)} -> t\n"" -> goto(m${(i + 1) % 5000})`),
  'modes that share a large automaton and fall through': () =>
    `mode big\n(a|b)*a(a|b){14} -> t\n${lines(2000, (i) => `mode m${i}\ninclude big\n"" -> goto(big)`)}`,
  'modes that order rules differently': () =>
    `${lines(250, (i) => `mode r${i}\n${word(i)} -> t`)}\n${lines(250, (i) => `mode m${i}\n${lines(250, (j) => `include r${((j * (2 * i + 1)) % 251) % 250}`)}`)}`,
  'a chain of definitions': () => `{d0} -> t\n${lines(60_000, (i) => `d${i} = {d${i + 1}}`)}\nd60000 = a`,
  'a chain of definitions, backwards': () =>
    `d0 = a\n${lines(60_000, (i) => `d${i + 1} = {d${i}}`)}\n{d60000} -> t`,
  '10,000 keywords': () => `[a-z]+ -> name keywords(keyword: ${words(10_000)})`,
  '400,000 keywords': () => `[a-z]+ -> name keywords(keyword: ${words(400_000)})`,
  '100,000 keywords as types': () => `[a-z]+ -> name keywords(${words(100_000)})`,
  '20,000 caseless keywords as types': () => `\\p{L}+ -> name keywords(${words(20_000)}) caseless`,
  '5,000 rules': () => lines(5000, (i) => `${word(i)} -> t${i}`),
  '30,000 rules': () => lines(30_000, (i) => `${word(i)} -> t${i}`),
  '4 MB of rules': () => lines(290_000, (i) => `${word(i)} -> t`),
  '30,000 hidden rules': () => lines(30_000, () => 'a+ -> t'),
  '5,000 rules with lookahead': () => lines(5000, (i) => `[a-z]+ /! ${word(i)} -> t`),
  '20,000 unknown modes': () => lines(20_000, (i) => `mode ${word(i)}\na -> a push(${word(i)}_)`),
  'open groups on every line': () => lines(60_000, () => '(a'),
  '120,000 classes': () => `${'[ab]'.repeat(120_000)} -> t`,
  '4 MB of comments': () => `a -> a\n${lines(50_000, () => `# ${'x'.repeat(78)}`)}`,
  '4 MB of line breaks': () => `a -> a${'\n'.repeat(4_000_000)}`,
  '4 MB of errors': () => lines(2_000_000, () => ')'),
  'a literal of 4 MB': () => `"${'a'.repeat(4_000_000)}" -> t`,
  'a bare word of 4 MB': () => `${'a'.repeat(4_000_000)} -> t`,
  'a choice of 2 million': () => `${'a|'.repeat(2_000_000)}a -> t`,
  'a class of 4 MB': () => `[${'\\p{L}'.repeat(800_000)}] -> t`,
  'many large classes': () => `${'\\p{L}|'.repeat(100_000)}a -> t`,
  'many caseless classes': () => `(?i:${'[^a]|'.repeat(20_000)}a) -> t`,
  'a million stars': () => `a${'*'.repeat(1_000_000)} -> t`,
  '5 MB': () => `a -> a\n#${'x'.repeat(5_000_000)}`,
  '\\p{L}{1000}': () => '\\p{L}{1000} -> t',
  '\\p{L}{10000}': () => '\\p{L}{10000} -> t',
  'a?{5000}': () => 'a?{5000} -> t',
  '(a?){5000} a{5000}': () => '(a?){5000} a{5000} -> t',
  '.{0,10000}': () => '.{0,10000} -> t',
  'nested complements': () => `${'!(a'.repeat(150)}b${')'.repeat(150)} -> t`,
  'nested up-tos': () => `${'~(a'.repeat(150)}b${')'.repeat(150)} -> t`,
  'nested operators': () => `${'!([ab]* a ~(\\p{L} & '.repeat(60)}b${'))'.repeat(60)} -> t`,
  'an intersection of primes': () =>
    `${[2, 3, 5, 7, 11, 13, 17, 19, 23].map((n) => `(a{${n}})+`).join(' & ')} -> t`,
  'many costly intersections': () => lines(2000, (i) => `((a|b)*a(a|b){14} & c*) ${word(i)} -> t`),
  'many costly keyword rules': () => lines(2000, (i) => `[a-z]{1,9000} -> t keywords(${word(i)})`),
  'a list of 2 million aliases': () => `aliases ${'a '.repeat(2e6)}\na -> a`,
  'flex: 200,000 rules': () => `%%\n${lines(200_000, (i) => `${word(i)} return 1;`)}`,
  'flex: 49,000 rules': () => `%%\n${lines(49_000, (i) => `${word(i)} return 1;`)}`,
  'flex: an action of 4 MB': () => `%%\na {${'x;'.repeat(2e6)}}`,
  'javacc: 40,000 rules': () =>
    `TOKEN : {${Array.from({ length: 40_000 }, (_, i) => `<T${i}: "${word(i)}">`).join('|')}}`,
  'javacc: a literal of 4 MB': () => `TOKEN : { <A: "${'a'.repeat(4e6)}"> }`,
  'metacomp: 200,000 rules': () => lines(200_000, (i) => `t None ${word(i)}`),
  'an automaton with wide rows': () =>
    `${lines(90, (i) => `\\x${(33 + i).toString(16)} \\p{L} -> t`)}\n(a|b)*a(a|b){15} -> t`,
  'under first match, 30,000 rules': () =>
    `option first-match\n${lines(30_000, (i) => `${word(i)} \\b -> t`)}`,
  'under first match, nested empty loops': () =>
    `option first-match\n${'(a? '.repeat(150)}${')*? b?'.repeat(150)} c -> t`,
  'lookaheads that stay open': () => '((?!a.{30}c) [ab])+ -> t',
  'lookaheads in every combination': () =>
    `${lines(40, (i) => `((?=.*${word(i)}) | (?!.*x${word(i)}))`).replaceAll('\n', '')} a -> t`,
  'nested lookaheads': () => `a ${'(?!.* a '.repeat(150)}b${')'.repeat(150)} -> t`,
  'a lookbehind after each of 10,000 characters': () => '(.? \\b){10000} -> t',
  'many modes in many contexts': () =>
    `${lines(60, (i) => `(?<=\\x${(33 + i).toString(16)}) a -> t`)}\n${lines(30_000, (i) => `mode m${i}\n\\b a -> t`)}`,
  'objects with 100,000 large classes': () => ({ a: Array(100_000).fill(/\p{L}/u) }),
  'objects with a regexp of 4 MB': () => ({
    a: { [Symbol.toStringTag]: 'RegExp', toString: () => `/${'a'.repeat(4e6)}/` },
  }),
  'objects with 1 million strings': () => ({ a: { match: Array(1e6).fill('') } }),
  'objects with a string of 4 MB': () => ({ a: 'é'.repeat(2e6) }),
  'objects with 30,000 rules': () =>
    Object.fromEntries(Array.from({ length: 30_000 }, (_, i) => [`t${i}`, word(i)])),
  'a chain of extends': () => 'extends "0"\na -> a',
};

/** Gives the options for a shape. Every grammar that it extends goes on to extend another. */
export const optionsFor = (shape) => ({
  syntax: /^(\w+): /.exec(shape)?.[1],
  resolve: (name) => ({ filename: name, source: `extends "${Number(name) + 1}"\na -> a` }),
});

/** Returns a function that gives the most megabytes that an engine has had since it was last called. */
export function watchEngines() {
  const { instantiate } = WebAssembly;
  // The engine's only randomness seeds its maps, which shifts when it collects garbage. This makes runs repeat.
  Math.random = () => 0.5;
  let memories = [];
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    memories.push(instance.exports.memory);
    return instance;
  };
  return () => {
    const most = Math.max(...memories.map((memory) => memory.buffer.byteLength));
    // Only the last engine can still be in use, and only if it has stayed small.
    memories = memories.slice(-1).filter((memory) => memory.buffer.byteLength <= 48 << 20);
    return most / 2 ** 20;
  };
}
