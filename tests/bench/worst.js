// Derives the inputs that are likeliest to cost a language more than their length.
import { randomFrom, textsOf } from '../editors/samples.js';

const punctuation = [...'!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~'];
const fillers = ['a', '1', ' ', '\t', '\n', '\r', 'é'];

/** Repeats `unit` after `prefix`. A NUL in the unit stands for a name that differs each time. */
export function spell({ prefix = '', unit }, size) {
  if (!unit.includes('\0')) return prefix + unit.repeat(Math.ceil(size / unit.length));
  let text = prefix;
  for (let i = 0; text.length < size; i++) text += unit.replaceAll('\0', `N${i}`);
  return text;
}

/** Lists short strings of punctuation, and scraps of the language's cases, alone and after the start of a case. */
export function suspects(name, scraps) {
  const below = randomFrom(name);
  const pick = (list) => list[below(list.length)];
  const texts = textsOf(name);
  const own = punctuation.filter((mark) => texts.some((text) => text.includes(mark)));
  const all = [...own, ...fillers];
  const list = all.flatMap((a) => all.map((b) => ({ unit: a + b })));
  for (let i = 0; i < scraps; i++) {
    const text = pick(texts);
    const at = below(text.length);
    const scrap = text.slice(at, at + 1 + below(16));
    list.push(
      { unit: scrap },
      { prefix: text.slice(0, at), unit: pick([scrap, text[at], pick(all), pick(all) + pick(all)]) },
      { unit: scrap.replace(/[A-Za-z]+/, '\0') + pick(['', '\n', ...all]) },
    );
  }
  return list;
}

const repeat = (unit, size) => spell({ unit }, size);

/** By language, inputs that no short scrap gives: each makes a text of about a size. */
export const constructed = {
  php: {
    'a deep script between blocks of PHP': (n) =>
      `<script>${repeat('{', n / 2)}${repeat('<?= 1 ?>;', n / 2)}`,
  },
  markdown: {
    'a deep script in a quoted fence': (n) => `> \`\`\`js\n${repeat('> {{{{{{{{\n', n)}`,
    'Markdown in Markdown': (n) => `> \`\`\`\`md\n${repeat('> > ```md\n> > - [[[[*a\n', n)}`,
  },
  javascript: { 'open brackets': (n) => repeat('{', n) },
  shell: { 'here-documents with their own delimiters': (n) => repeat('$(cat <<\0\n', n) },
};
