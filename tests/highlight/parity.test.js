// On odd texts in every language: a parser reads the text back, and bytes, Go and Go's stream all agree.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { highlight, highlightBytes } from 'munchlex/highlight';
import { parseFragment } from 'parse5';
import { loadSamples, randomFrom, randomText } from '../editors/samples.js';
import { askGo, elementsOf, markup, someOptions, textOf } from './support.js';

const long = ['typescript', 'markdown', 'bytes', 'held text and modes'];

const cases = (await loadSamples()).flatMap((sample) => {
  const random = randomFrom(sample.name);
  const some = (length) => randomText(sample, random, length);
  return someOptions.flatMap((options, index) => {
    const texts = ['', `\n${some(9)}\r`, markup + some(40), some(200)];
    if (long.includes(sample.name) && [0, 2].includes(index)) texts.push(some(70_000));
    return texts.map((text) => ({ ...sample, text, options }));
  });
});

const label = ({ name, text, options }) =>
  JSON.stringify([name, text.slice(0, 500), Object.keys(options ?? {})]);

/** Shows only the neighbourhood of the first difference. */
function assertSame(got, want, message) {
  if (got === want) return;
  let at = 0;
  while (got[at] === want[at]) at++;
  const near = (text) => JSON.stringify(text.slice(Math.max(0, at - 80), at + 80));
  assert.fail(`${message}\ngot  ${near(got)}\nwant ${near(want)}`);
}

test('an HTML parser reads back the text, and finds nothing but our elements', () => {
  for (const c of cases) {
    const html = highlight(c.grammar, c.text, c.options);
    const tree = parseFragment(c.options?.wrapper === false ? `<pre>${html}</pre>` : html);
    assertSame(textOf(tree), c.text.replaceAll('\0', '\ufffd'), label(c));
    assert.equal(tree.childNodes.length, 1);
    for (const { tagName, attrs } of elementsOf(tree)) {
      assert.match(tagName, /^(pre|code|span)$/);
      for (const { name } of attrs)
        assert.match(name, c.options?.theme ? /^(class|style)$/ : /^(class|data-line)$/);
    }
  }
});

test('the bytes are the string in UTF-8', () => {
  for (const c of cases) {
    const bytes = Buffer.from(highlightBytes(c.grammar, c.text, c.options));
    assert.ok(bytes.equals(Buffer.from(highlight(c.grammar, c.text, c.options))), label(c));
  }
});

test('Go gives the same bytes, whole or read a byte at a time', () => {
  const answers = askGo(
    cases.map(({ name, grammar, text, options }) => ({
      ...(grammar.name ? { lang: name } : { table: Buffer.from(grammar.table).toString('base64') }),
      text,
      options: { ...options, noWrapper: options?.wrapper === false },
    })),
  );
  cases.forEach((c, i) => {
    const want = Buffer.from(highlightBytes(c.grammar, c.text, c.options)).toString('latin1');
    for (const way of ['whole', 'streamed'])
      assertSame(atob(answers[i][way] ?? ''), want, `${way} ${label(c)}`);
  });
});
