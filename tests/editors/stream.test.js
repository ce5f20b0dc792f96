import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import go from 'munchlex/langs/go';
import { TokenStream, tokenTransform } from 'munchlex/stream';
import { scanners } from '../support/scanners.js';
import { loadSamples, randomChunks, randomFrom, randomText } from './samples.js';

function streamed(grammar, chunks) {
  const errors = [];
  const stream = new TokenStream(grammar, { onError: (error) => errors.push(error) });
  return { tokens: [...chunks.flatMap((chunk) => stream.write(chunk)), ...stream.end()], errors };
}

function whole(grammar, text) {
  const tokens = tokenize(grammar, text);
  return { tokens: [...tokens], errors: tokens.errors };
}

const decode = (bytes) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
const texts = (tokens) => tokens.map(({ text }) => text);

for (const sample of await loadSamples()) {
  test(`random splits give a whole scan's tokens and errors: ${sample.name}`, () => {
    const random = randomFrom(sample.name);
    for (let round = 0; round < 24; round++) {
      const text = randomText(sample, random, round % 8 ? 120 : 900);
      const bytes = new TextEncoder().encode(text);
      if (round % 4 === 1) bytes[random(bytes.length)] = 0x80 + random(0x80);
      const chunks = randomChunks(round % 2 ? bytes : text, random, [1, 5, 400][round % 3]);
      const expected = whole(sample.grammar, round % 2 ? decode(bytes) : text);
      assert.deepEqual(streamed(sample.grammar, chunks), expected, JSON.stringify(chunks));
    }
  });
}

test('a token is given as soon as it is certain', () => {
  const stream = new TokenStream(go);
  assert.deepEqual(texts(stream.write('1 + 2')), ['1', ' ', '+', ' ']);
  assert.deepEqual(texts(stream.write('3')), []);
  assert.deepEqual(texts(stream.end('4')), ['234']);
});

test('a long token is not scanned again for each chunk', async () => {
  for (const [source, opening] of [
    ['"/*" ~"*/" -> comment', '/*'],
    ['[a-z]+ /! "(" -> name', ''],
    ['"<" ([a-z]+ -> remember) " " -> open push(raw)\nmode raw\n[^]* \\k -> raw pop', '<dd '],
    ['"<" -> more() push(held)\nmode held\n[a-z] -> more()', '<'],
    ['x -> x', ''],
  ]) {
    const stream = new TokenStream(await compile(source));
    scanners.given = 0;
    for (const chunk of [opening, ...Array(5000).fill('abcd')]) stream.write(chunk);
    // Each chunk comes with a few hundred bytes of what went before. With all of that, it would be 10,000 on average.
    const each = scanners.given / 5000;
    assert.ok(each >= 4 && each < 400, `${source}: the scanner was given ${each} bytes for each chunk`);
  }
});

test('a byte-order mark is data, and strings may follow bytes', () => {
  const chunks = [Uint8Array.of(0xef, 0xbb), '', Uint8Array.of(0xbf, 0x61, 0xc3).buffer, 'b'];
  assert.deepEqual(streamed(go, chunks), whole(go, '\ufeffa\ufffdb'));
});

test('a bad call gets a clear error', () => {
  const stream = new TokenStream(go);
  assert.throws(() => stream.write(7), /a chunk must be a string or bytes, not number/);
  assert.throws(() => stream.write(), /not undefined/);
  assert.deepEqual(texts(stream.end('a')), ['a']);
  assert.throws(() => stream.write('a'), /the stream has ended/);
  assert.throws(
    () => new TokenStream(go, { tokenLength: 0 }),
    /tokenLength must be a positive number, not 0/,
  );
  assert.throws(() => new TokenStream('go'), /expected a grammar/);
});

test('the tokenLength limit names the token, and loses none before it', async () => {
  const grammar = await compile('[a-z]+ -> name\n\\s+ -> skip');
  const message = 'munchlex: the token at line 2, column 3 is too long (the tokenLength limit is 8)';
  for (const long of ['abcdefghi', '?????????']) {
    const stream = new TokenStream(grammar, { tokenLength: 8 });
    assert.deepEqual(texts(stream.write(`a\r\nb ${long}`)), ['a', 'b']);
    assert.throws(() => stream.write('x'), { name: 'RangeError', message });
    assert.throws(() => stream.end(), { message });
  }
});

test('the transform turns a byte stream into tokens', async () => {
  const text = 'package main // é\nvar x = `a\nb`';
  const tokens = [];
  for await (const batch of new Blob([text]).stream().pipeThrough(tokenTransform(go))) tokens.push(...batch);
  assert.deepEqual(tokens, whole(go, text).tokens);
});

test('neither the stream nor a token that is kept holds on to old chunks', () => {
  const script = `
    import go from 'munchlex/langs/go';
    import { scanners } from '../support/scanners.js';
import { TokenStream } from 'munchlex/stream';
    const stream = new TokenStream(go);
    const kept = [];
    for (let i = 0; i < 400; i++) kept.push(stream.write('a_rather_long_name_' + i + ' //' + 'x'.repeat(1e5) + '\\n').find(({ type }) => type === 'name'));
    gc();
    console.log(JSON.stringify([process.memoryUsage().heapUsed, kept.at(-1).text, stream.end().length]));`;
  const output = execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', script], {
    cwd: new URL('.', import.meta.url),
  });
  const [heap, last] = JSON.parse(output);
  assert.equal(last, 'a_rather_long_name_399');
  assert.ok(heap < 15e6, `${heap} bytes are in use after 40 MB of text`);
});
