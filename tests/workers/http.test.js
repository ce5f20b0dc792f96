import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text as textOf } from 'node:stream/consumers';
import { after, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { MIMEType } from 'node:util';
import { tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import go from 'munchlex/langs/go';
import html from 'munchlex/langs/html';
import json from 'munchlex/langs/json';
import { createHandler } from 'munchlex/worker';
import { codeBlocks, folderWith } from '../support/package.js';
import { oddRequests } from './odd-requests.js';
import { BODY_LIMIT, check, jsonLines, lines, refusal, requests, tokens } from './requests.js';
import { sender, startApiWorker, startServe } from './servers.js';

const caller = (handler) => (path, options) => handler(new Request(`http://localhost${path}`, options));

const [workerd, serve] = await Promise.all([
  startApiWorker(),
  startServe('--lang=go,html,json', '--accept-grammars', `--max-body-bytes=${BODY_LIMIT}`),
]);
after(() => Promise.all([workerd.stop(), serve.stop()]));
const inNode = caller(createHandler({ langs: [go, html, json], compile, maxBodyBytes: BODY_LIMIT }));
const senders = { workerd: sender(workerd.origin), 'munchlex serve': sender(serve.origin) };

for (const [name, request] of Object.entries(requests)) {
  test(name, async (t) => {
    // A server drops the body of an answer to HEAD, and a bare handler does not.
    const expected = request.method === 'HEAD' ? '' : await check(inNode, request);
    for (const [server, send] of Object.entries(senders))
      await t.test(server, async () => assert.deepEqual(await check(send, request), expected));
  });
}

const SHARED_HEADERS = ['content-type', 'allow', 'accept-encoding'];

function answerOf(status, header, text) {
  const isJson = header('content-type').includes('json');
  return { status, headers: SHARED_HEADERS.map(header), body: isJson ? jsonLines(text) : text };
}

/** Sends a request as it is written, which fetch would not. */
async function sendAsItIs(origin, { method, path, headers, body, hasLength }) {
  const framing = hasLength ? ['content-length', body.length] : ['transfer-encoding', 'chunked'];
  const request = httpRequest(origin, {
    method,
    path,
    headers: [['host', 'localhost'], framing, ...headers].flat(),
  });
  const [response] = await once(request.end(body), 'response');
  return answerOf(response.statusCode, (name) => response.headers[name] ?? null, await textOf(response));
}

async function callByteByByte({ method, path, headers, body, hasLength }) {
  const response = await inNode(path, {
    method,
    headers: hasLength ? [['content-length', body.length], ...headers] : headers,
    body: ReadableStream.from([...body].map((byte) => Uint8Array.of(byte))),
    duplex: 'half',
  });
  return answerOf(response.status, (name) => response.headers.get(name), await response.text());
}

test('the servers agree on generated requests', async () => {
  const outcomes = new Set();
  for (const request of oddRequests(500)) {
    const expected = await callByteByByte(request);
    outcomes.add(expected.body[0]?.code ?? expected.headers[0]);
    for (const [server, { origin }] of Object.entries({ workerd, 'munchlex serve': serve })) {
      const got = await sendAsItIs(origin, request);
      const about = JSON.stringify({ server, ...request, body: request.body.toString('hex'), got, expected });
      assert.deepEqual(got, expected, about);
    }
  }
  assert.ok(outcomes.size >= 10, `only ${[...outcomes]}`);
});

test("a charset is found as Node's own MIME parser finds it", async () => {
  const body = Buffer.of(0xc3, 0xa9);
  let compared = 0;
  for (const [name, value] of oddRequests(600).flatMap(({ headers }) => headers)) {
    // That parser takes one type and not a list, and may keep the blanks in a value that is otherwise empty.
    if (name !== 'content-type' || !value.startsWith('text/plain') || /,|= +(;|$)/.test(value)) continue;
    const label = new MIMEType(value).params.get('charset') ?? '';
    const plainly = `text/plain;charset="${label.replace(/["\\]/g, '\\$&')}"`;
    const send = (type) =>
      callByteByByte({ method: 'POST', path: '/tokens?lang=go', headers: [[name, type]], body });
    assert.deepEqual(await send(value), await send(plainly), value);
    compared++;
  }
  assert.ok(compared > 200);
});

/** Starts a request with no length. The caller writes the body. */
function openRequest(origin, path) {
  const request = httpRequest(origin + path, { method: 'POST', agent: false });
  const lines = (async function* () {
    const [response] = await once(request, 'response');
    yield response.statusCode;
    for await (const line of createInterface({ input: response })) yield JSON.parse(line);
  })();
  return { request, next: async () => (await lines.next()).value, lines };
}

async function lastOf(lines) {
  let last;
  for await (last of lines);
  return last;
}

for (const [server, { origin }] of Object.entries({ workerd, 'munchlex serve': serve })) {
  const path = '/tokens?lang=go&format=jsonl';

  test(`${server} sends lines before the body ends`, async () => {
    const { request, next } = openRequest(origin, path);
    const bytes = Buffer.from('one "😀"');
    request.write(bytes.subarray(0, 7));
    assert.equal(await next(), 200);
    const [first, ...rest] = tokenize(go, bytes.toString());
    assert.deepEqual(await next(), first);
    request.end(bytes.subarray(7));
    for (const token of [...rest, undefined]) assert.deepEqual(await next(), token);
  });

  for (const [code, rest] of Object.entries({
    bad_encoding: Buffer.of(0xff),
    body_too_large: ' '.repeat(BODY_LIMIT),
  })) {
    test(`${server} ends a stream with ${code}`, async () => {
      const { request, next, lines } = openRequest(origin, path);
      request.write('one two');
      assert.equal(await next(), 200);
      request.end(rest);
      assert.equal((await lastOf(lines)).code, code);
    });

    test(`${server} gives ${code} its status before the first token`, async () => {
      const { request, next } = openRequest(origin, path);
      request.write(' ');
      request.end(rest);
      assert.equal(await next(), code === 'bad_encoding' ? 400 : 413);
      assert.equal((await next()).code, code);
    });
  }

  test(`${server} lets a client finish sending a body that it refuses`, async () => {
    const body = Buffer.alloc(3 << 20);
    const refused = { 'tokens?lang=go': 413, 'tokens?lang=klingon': 404, langs: 405 };
    for (const [path, status] of Object.entries(refused)) {
      const request = httpRequest(`${origin}/${path}`, { method: 'POST', agent: false }).end(body);
      const [[response]] = await Promise.all([once(request, 'response'), once(request, 'finish')]);
      assert.equal(response.resume().statusCode, status);
    }
  });

  test(`${server} refuses a body that is promised and never sent`, async () => {
    const { request, next } = openRequest(origin, path);
    request.setHeader('content-length', BODY_LIMIT + 1).flushHeaders();
    assert.equal(await next(), 413);
    request.destroy();
  });

  test(`${server} answers as docs/http.md shows`, async () => {
    const examples = codeBlocks('docs/http.md', 'http');
    assert.ok(examples.length >= 3);
    for (const example of examples) {
      const [line, body, answer] = example.split('\n\n');
      const response = await fetch(origin + line.split(' ')[1], { method: 'POST', body });
      assert.equal((await response.text()).trim(), answer.replaceAll('\n', ''));
    }
  });
}

test('a body may come a byte at a time', async () => {
  const text = 'é "😀"\r\nx';
  for (const encoding of ['utf8', 'utf16le']) {
    const body = ReadableStream.from(
      [...Buffer.from(`\uFEFF${text}`, encoding)].map((byte) => Uint8Array.of(byte)),
    );
    const response = await inNode('/tokens?lang=go&format=jsonl', { method: 'POST', body, duplex: 'half' });
    assert.deepEqual(jsonLines(await response.text()), lines(go, text).lines);
  }
});

test('grammars are off by default, and your own can be served', async (t) => {
  const source = '[0-9]+ -> digits';
  const calc = await compile(source);
  const own = await startServe('--grammar', join(folderWith({ 'calc.munch': source }), 'calc.munch'));
  t.after(own.stop);
  for (const send of [sender(own.origin), caller(createHandler({ langs: { calc } }))]) {
    await check(send, { path: '/tokens?lang=calc', body: '12', want: tokens(calc, '12') });
    await check(send, {
      ...requests['a grammar that skips'],
      want: refusal(400, 'bad_request', /takes no grammars/),
    });
    const want = refusal(413, 'body_too_large', /1048576/);
    await check(send, { path: '/tokens?lang=calc', body: '1'.repeat(2 ** 20 + 1), want });
  }
  assert.throws(() => createHandler({ langs: [calc] }), /needs a name/);
  assert.throws(() => createHandler({ langs: ['go'] }), /expected a grammar/);
  assert.throws(() => createHandler({ maxBodyBytes: Number.NaN }), /maxBodyBytes/);
});

test('the cache keeps the grammars that were used last, and limits can be changed', async () => {
  let compiled = '';
  const counting = (source, options) => {
    compiled += source[0];
    return compile(source, options);
  };
  const send = caller(createHandler({ compile: counting, cacheSize: 2, limits: { repetition: 2000 } }));
  for (const letter of 'abacab') {
    const body = JSON.stringify({ grammar: `${letter}{1001} -> many`, text: '' });
    assert.equal((await send('/tokens', { method: 'POST', body })).status, 200);
  }
  assert.equal(compiled, 'abcb');
});

test('munchlex serve answers the request in hand before it stops', async () => {
  const { origin, stop } = await startServe();
  const { request, next, lines } = openRequest(origin, '/tokens?lang=go&format=jsonl');
  request.write('one two');
  assert.equal(await next(), 200);
  const exited = stop();
  while (await fetch(`${origin}/langs`).catch(() => false)) await sleep(20);
  request.end(' three');
  assert.equal((await lastOf(lines)).text, 'three');
  assert.deepEqual(await exited, [0, null]);
});

test('munchlex serve gives up on a slow client', async (t) => {
  const { origin, stop } = await startServe('--timeout=1s');
  t.after(stop);
  const { request, next } = openRequest(origin, '/tokens?lang=go');
  request.write('one');
  assert.equal(await next(), 408);
  assert.equal((await next()).code, 'timeout');
});
