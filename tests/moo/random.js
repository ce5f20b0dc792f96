// Makes rules for moo, texts for them, and things that a program may do between tokens.

export function seeded(seed) {
  let state = seed * 7919 + 1;
  const below = (n) => {
    state = (state * 48271) % 0x7fffffff;
    return (state >> 4) % n;
  };
  const oneOf = (items) => items[below(items.length)];
  return { below, oneOf, several: (most, make) => Array.from({ length: 1 + below(most) }, make) };
}

const ATOMS = String.raw`a b c a b [ab] [^a] . \w \W \s \S \d \n [^] é 😀 [é-世] [^\ud83d] \/`.split(' ');
const ASSERTIONS = String.raw`^ $ \b \B (?<=a) (?<![bc])`.split(' ');
const COUNTS = ['', '', '', '', '+', '*', '?', '+?', '*?', '??', '{2}', '{1,2}', '{0,2}?'];
const WORDS = ['a', 'b', 'c', 'ab', 'abc', 'ba', ' ', '\n', '-', '1', '😀', '.'];

function pattern(r, depth) {
  const term = () => {
    const choice = r.below(14);
    if (choice === 0) return r.oneOf(ASSERTIONS);
    if (choice === 1 && depth) return `(?${r.oneOf('=!')}${pattern(r, 0)})`;
    return (choice < 4 && depth ? `(?:${pattern(r, depth - 1)})` : r.oneOf(ATOMS)) + r.oneOf(COUNTS);
  };
  return r.several(2, () => r.several(3, term).join('')).join('|');
}

/** A match of nothing would have moo give empty tokens for ever, so each regexp takes a character somewhere. */
function regexp(r, flags) {
  const parts = [`(?:${pattern(r, 1)})`, r.oneOf(ATOMS)];
  return new RegExp((r.below(2) ? parts : parts.reverse()).join(''), flags);
}

/** Returns a function that makes a lexer with some moo, the same each time. */
export function randomLexer(seed) {
  return (moo) => {
    const r = seeded(seed);
    const flags = r.oneOf(['', '', 'u']);
    const names = ['one', 'two', 'three'].slice(0, 1 + r.below(3));
    const match = () => (r.below(2) ? r.oneOf(WORDS) : regexp(r, flags));
    const extras = [
      () => ({}),
      () => ({ push: r.oneOf(names) }),
      () => ({ next: r.oneOf(names) }),
      () => ({ pop: 1 }),
      () => ({ value: (text) => text.length }),
      () => ({ type: moo.keywords({ keyword: ['ab', 'a'] }) }),
    ];
    const rule = () => ({ match: r.several(2, match), lineBreaks: r.below(30) > 0, ...r.oneOf(extras)() });
    const rules = (name) =>
      Object.fromEntries(r.several(4, (_, i) => [name + i, r.below(5) ? rule() : [r.oneOf(WORDS), rule()]]));
    const state = (name) => ({
      ...(r.below(4) ? {} : { include: r.oneOf(names) }),
      ...rules(name),
      ...r.oneOf([
        {},
        { bad: moo.error },
        { text: moo.fallback },
        { any: { match: new RegExp('[^]', flags), lineBreaks: true } },
      ]),
    });
    const states = Object.fromEntries(names.map((name) => [name, state(name)]));
    return [moo.states(r.below(4) ? states : { ...states, $all: rules('all') }), names];
  };
}

export const randomText = (r) =>
  r.several(40, () => r.oneOf([...WORDS, 'é', '世', '/', '\r', '\u2028'])).join('');

/** Lists all that a lexer gives or throws. With `r`, it is meddled with on the way. */
export function transcript(lexer, text, names, r) {
  const seen = [];
  let afterFallback = false;
  lexer.reset(text);
  try {
    for (let token = lexer.next(); token; token = lexer.next()) {
      seen.push({ ...token, toString: token.toString(), state: lexer.state, depth: lexer.stack.length });
      afterFallback = token.type === 'text';
      const choice = r?.below(20);
      if (choice === 0) lexer.setState(r.oneOf(names));
      if (choice === 1) lexer.pushState(r.oneOf(names));
      if (choice === 2) lexer.popState();
      if (choice === 3) seen.push(lexer.formatError(token, 'here'));
      // After a fallback token, moo has a token waiting that it would give at the wrong place.
      if (choice === 4 && !afterFallback) lexer.reset(lexer.buffer.slice(lexer.index), lexer.save());
      if (choice === 5 && !afterFallback) lexer.index = token.offset;
    }
  } catch (error) {
    seen.push(error.message);
  }
  return seen;
}
