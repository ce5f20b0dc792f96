import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile } from 'munchlex/compiler';
import { highlight } from 'munchlex/highlight';
import go from 'munchlex/langs/go';
import { HtmlStream } from 'munchlex/stream';
import { parseFragment } from 'parse5';
import { loadSamples, randomChunks, randomFrom, randomText } from './samples.js';

/** Each UTF-16 unit that a browser would read, with the attributes of the elements around it. */
function styledUnits(html) {
  const visit = (node, style) =>
    node.value?.split('').map((unit) => [unit, style]) ??
    node.childNodes.flatMap((child) =>
      visit(child, style + (node.attrs?.map(({ value }) => ` ${value}`) ?? '')),
    );
  return visit(parseFragment(html), '');
}

const textOf = (html) =>
  styledUnits(html)
    .map(([unit]) => unit)
    .join('');

for (const sample of await loadSamples()) {
  test(`streamed HTML reads as highlight's does: ${sample.name}`, () => {
    const random = randomFrom(sample.name);
    for (const options of [{}, { lineNumbers: true, firstLine: 3, markedLines: [4] }, { wrapper: false }]) {
      // parse5 cannot read lone surrogates.
      const text = randomText(sample, random, 150).toWellFormed().replaceAll('\0', '');
      const stream = new HtmlStream(sample.grammar, options);
      let html = '';
      let written = '';
      for (const chunk of randomChunks(text, random, 16)) {
        html += stream.write(chunk);
        written += chunk;
        assert.equal(textOf(html + stream.tail), written.replace(/[\r\ud800-\udbff]$/, ''));
      }
      html += stream.end();
      assert.deepEqual(
        styledUnits(html + stream.tail),
        styledUnits(highlight(sample.grammar, text, options)),
      );
    }
  });
}

test('the tail has the likely colours of a token that is still open', async () => {
  const grammar = await compile(
    '"/*" ~"*/" -> comment\n\\" [^"\\n]* \\" -> string\n"<" -> more() push(held)\n[a-z]+ / " "* "(" -> name.function\n' +
      '[a-z]+ -> keyword\n[/*] -> operator\n" " -> text\nmode held\n">>" -> regexp pop\n[^>]+ -> more()',
  );
  const tailOf = (text) => {
    const stream = new HtmlStream(grammar, { wrapper: false });
    assert.equal(stream.write(text), '');
    return stream.tail;
  };
  for (const [open, closing] of [
    ['/* a\nb', '*/'],
    ['"a b', '"'],
    ['<a b', '>>'],
    ['a ', ''],
  ]) {
    const closed = highlight(grammar, open + closing, { wrapper: false });
    assert.deepEqual(styledUnits(tailOf(open)), styledUnits(closed).slice(0, open.length));
  }
});

test('an empty stream gives the HTML of an empty text', () => {
  const stream = new HtmlStream(go);
  assert.equal(stream.tail, highlight(go, ''));
  assert.equal(stream.end(), highlight(go, ''));
});
