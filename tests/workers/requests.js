// One suite of requests for every server of the HTTP API. Each server has go, json and html, takes grammars,
// and has a limit of BODY_LIMIT.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import { highlight, hljsClasses, prismClasses } from 'munchlex/highlight';
import go from 'munchlex/langs/go';
import html from 'munchlex/langs/html';
import json from 'munchlex/langs/json';
import { dark } from 'munchlex/themes';
import { goSource } from '../support/system.js';

export const BODY_LIMIT = 200_000;

export const jsonLines = (body) => body.split('\n').slice(0, -1).map(JSON.parse);

/** Each of these gives what an answer must be. */
export const tokens = (grammar, text) => ({
  type: 'application/json',
  json: { tokens: [...tokenize(grammar, text)] },
});
export const lines = (grammar, text) => ({
  type: 'application/x-ndjson',
  lines: [...tokenize(grammar, text)],
});
export const markup = (...args) => ({ type: 'text/html; charset=utf-8', text: highlight(...args) });
export const refusal = (status, code, message, more) => ({
  type: 'application/json',
  status,
  code,
  message,
  ...more,
});

/** Sends a request, checks the answer, and gives it for comparing with another server's. */
export async function check(send, { path, body, method = 'POST', headers, want }) {
  const response = await send(path, { method, headers, body });
  const text = await response.text();
  assert.equal(response.status, want.status ?? 200, text.slice(0, 500));
  assert.equal(response.headers.get('content-type'), want.type);
  assert.equal(response.headers.get('x-content-type-options'), 'nosniff');
  assert.equal(response.headers.get('allow') ?? undefined, want.allow);
  const answer = want.lines ? jsonLines(text) : 'text' in want ? text : JSON.parse(text);
  if (want.code) {
    assert.equal(answer.code, want.code);
    assert.match(JSON.stringify(answer), want.message);
  } else if (want.test) want.test(answer);
  else assert.deepEqual(answer, want.json ?? want.lines ?? want.text);
  return answer;
}

const post = (path, body, want, headers) => ({ path, body, want, headers });
const charset = (name) => ({ 'content-type': `text/plain; charset=${name}` });
const utf16 = (text) => Buffer.from(text, 'utf16le');
const bad = (message) => refusal(400, 'bad_request', message);
const badGrammar = (grammar, message) =>
  post('/tokens', JSON.stringify({ grammar, text: 'a' }), refusal(400, 'bad_grammar', message));

async function posted(grammar, text, { syntax, path = '/tokens', answer = tokens } = {}) {
  return post(
    path,
    JSON.stringify({ grammar, text, syntax }),
    answer(await compile(grammar, { syntax }), text),
  );
}

const mixed = 'é := "😀\\n" // 漢字\r\n\tf(`a\r😀`, 1) \0 § <b>&\rx';
const real = readFileSync(join(goSource(), 'unicode/utf8/utf8_test.go'), 'utf8').repeat(4);
const page = '<p title="😀"><script>let é = `a${1}`</script><style>a { color: red }</style>';
const full = `"${'a'.repeat(BODY_LIMIT - 2)}"`;
const long = '"é",1,'.repeat(25_000);
const words = '[a-z😀]+ -> word\n[^a-z😀]+ -> skip';
const notUtf8 = refusal(400, 'bad_encoding', /not valid UTF-8/);
const tooLarge = refusal(413, 'body_too_large', /200000 bytes/);

export const requests = {
  'tokens, in UTF-16 units': post('/tokens?lang=go', mixed, tokens(go, mixed)),
  'tokens of a real file': post('/tokens?lang=go', real, tokens(go, real)),
  'tokens of nothing': post('/tokens?lang=go', '', tokens(go, '')),
  'tokens of embedded languages': post('/tokens?lang=html', page, tokens(html, page)),
  'an alias, in any case': post('/tokens?lang=GoLang', 'x', tokens(go, 'x')),
  'JSON as the text': post('/tokens?lang=json', '{"text":1}', tokens(json, '{"text":1}'), {
    'content-type': 'application/json',
  }),
  'lines by format': post('/tokens?lang=go&format=jsonl', real, lines(go, real)),
  'lines by Accept': post('/tokens?lang=go', mixed, lines(go, mixed), { accept: 'application/x-ndjson' }),
  'lines of nothing': post('/tokens?lang=go', '', lines(go, ''), { accept: 'text/html, application/jsonl' }),
  'format before Accept': post('/tokens?lang=go&format=json', 'x', tokens(go, 'x'), {
    accept: 'application/jsonl',
  }),
  ...Object.fromEntries(
    Object.entries({
      'application/jsonl;q=0': tokens,
      'application/x-ndjson; Q=0.000, */*': tokens,
      'application/jsonl;q=0.5, application/json': tokens,
      'application/jsonl;q=0.5, */*;q=0.1': lines,
      'application/json, application/jsonl': lines,
      'application/json;q=0, */*': lines,
      'text/plain;note="application/jsonl"': tokens,
    }).map(([accept, answer]) => [
      `Accept: ${accept}`,
      post('/tokens?lang=go', 'x', answer(go, 'x'), { accept }),
    ]),
  ),

  highlight: post('/highlight?lang=go', mixed, markup(go, mixed)),
  'highlight a real file': post('/highlight?lang=go', real, markup(go, real)),
  'highlight embedded languages': post('/highlight?lang=html', page, markup(html, page)),
  'highlight nothing': post('/highlight?lang=go', '', markup(go, '')),
  'highlight with line options': post(
    '/highlight?lang=go&lineNumbers&firstLine=7&markedLines=8,9&theme=dark',
    mixed,
    markup(go, mixed, { lineNumbers: true, firstLine: 7, markedLines: [8, 9], theme: dark }),
  ),
  'highlight many lines': post(
    '/highlight?lang=go&lineNumbers',
    real,
    markup(go, real, { lineNumbers: true }),
  ),
  'highlight one long line': post('/highlight?lang=json&lines', long, markup(json, long, { lines: true })),
  'highlight no lines': post(
    '/highlight?lang=go&lines&wrapper=false',
    '',
    markup(go, '', { wrapper: false }),
  ),
  'highlight for Prism': post(
    '/highlight?lang=go&classes=prism&lines=true',
    mixed,
    markup(go, mixed, { classes: prismClasses, lines: true }),
  ),
  'highlight with no wrapper': post(
    '/highlight?lang=go&classes=hljs&wrapper=false&lines=false',
    mixed,
    markup(go, mixed, { classes: hljsClasses, wrapper: false }),
  ),

  langs: {
    path: '/langs',
    method: 'GET',
    want: {
      type: 'application/json',
      test({ langs }) {
        assert.deepEqual(langs[0], { name: 'go', aliases: ['golang'], files: ['*.go'] });
        assert.equal(langs.map(({ name }) => name).join(), 'go,html,json');
      },
    },
  },
  'HEAD of langs': { path: '/langs', method: 'HEAD', want: { type: 'application/json', text: '' } },

  'a UTF-8 mark': post('/tokens?lang=go', `\uFEFF${mixed}`, tokens(go, mixed), charset('iso-8859-1')),
  'a second mark is text': post('/tokens?lang=go', '\uFEFF\uFEFFx', tokens(go, '\uFEFFx')),
  'UTF-16LE by its mark': post('/tokens?lang=go', utf16(`\uFEFF${mixed}`), tokens(go, mixed)),
  'UTF-16BE by its mark': post('/highlight?lang=go', utf16(`\uFEFF${mixed}`).swap16(), markup(go, mixed)),
  'a mark alone': post('/tokens?lang=go', utf16('\uFEFF'), tokens(go, '')),
  'UTF-16 by charset': post('/tokens?lang=go', utf16(mixed), tokens(go, mixed), charset('"UTF-16LE"')),
  'a code page': post('/tokens?lang=go', Buffer.of(0xe9, 0x80), tokens(go, 'é€'), charset('windows-1252')),
  ...Object.fromEntries(
    Object.entries({
      'text/plain; charset=latin1': 'Ã©',
      'text/plain; charset=us-ascii': 'Ã©',
      'text/plain; note="a; charset=latin1"': 'é',
      'text/plain; charset=latin1; broken': 'Ã©',
      'text/plain; charset=latin1; charset=utf-8': 'Ã©',
      'text/plain; charset=latin1, text/plain': 'Ã©',
      'text/plain; charset=latin1, text/html': 'é',
    }).map(([type, text]) => [
      type,
      post('/tokens?lang=go', 'é', tokens(go, text), { 'content-type': type }),
    ]),
  ),
  'every byte from 80 to 9F in windows-1252': post(
    '/tokens?lang=go',
    Uint8Array.from({ length: 32 }, (_, i) => 0x80 + i),
    tokens(go, '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ'),
    charset('windows-1252'),
  ),
  'lone surrogates': post(
    '/tokens?lang=go',
    utf16('\uD83D\uD83Da\uDE00\uDE00\uD83D😀\uD83D'),
    tokens(go, '\uFFFD\uFFFDa\uFFFD\uFFFD\uFFFD😀\uFFFD'),
    charset('utf-16le'),
  ),
  'a compressed body': post(
    '/highlight?lang=go',
    gzipSync('x'),
    refusal(415, 'unknown_content_encoding', /gzip/),
    {
      'content-encoding': 'gzip',
    },
  ),
  'a body that is not compressed': post('/tokens?lang=go', 'x', tokens(go, 'x'), {
    'content-encoding': 'identity',
  }),
  'a stray percent sign': post('/tokens?lang=go%zz', 'x', refusal(404, 'unknown_language', /go%zz/)),
  'invalid UTF-8': post('/tokens?lang=go', Buffer.of(0x61, 0xe9, 0x20), notUtf8),
  'UTF-8 cut short': post('/highlight?lang=go', Buffer.from('a😀').subarray(0, -1), notUtf8),
  'an unknown charset': post(
    '/tokens?lang=go',
    'x',
    refusal(415, 'unknown_charset', /koi8-r/),
    charset('koi8-r'),
  ),

  'a body at the limit': post('/tokens?lang=json', full, tokens(json, full)),
  'a body past the limit': post('/tokens?lang=json', `${full} `, tooLarge),
  'a body past the limit, for HTML': post('/highlight?lang=json', `${full} `, tooLarge),
  'an unknown language': post('/tokens?lang=klingon', 'x', refusal(404, 'unknown_language', /klingon/)),
  'a language that is not served': post('/highlight?lang=css', 'x', refusal(404, 'unknown_language', /css/)),
  'a name that objects have': post(
    '/tokens?lang=constructor',
    'x',
    refusal(404, 'unknown_language', /constructor/),
  ),
  'an unknown route': post('/token', 'x', refusal(404, 'not_found', /POST \/tokens/)),
  'GET of tokens': {
    path: '/tokens?lang=go',
    method: 'GET',
    want: refusal(405, 'wrong_method', /POST/, { allow: 'POST' }),
  },
  'POST of langs': post('/langs', '', refusal(405, 'wrong_method', /GET/, { allow: 'GET, HEAD' })),
  'an unknown format': post('/tokens?lang=go&format=xml', 'x', bad(/json, jsonl/)),
  'an unknown theme': post('/highlight?lang=go&theme=toString', 'x', bad(/dark, high-contrast/)),
  'a bad switch': post('/highlight?lang=go&lines=2', 'x', bad(/false, true/)),
  'a bad line number': post('/highlight?lang=go&markedLines=1,-2', 'x', bad(/markedLines/)),

  'a grammar that skips': await posted(words, 'é a😀\r\n漢\n §b\rc'),
  'a grammar, as lines': await posted(words, 'a b', { path: '/tokens?format=jsonl', answer: lines }),
  'a grammar, as HTML': await posted(words, 'a <b>', { path: '/highlight', answer: markup }),
  'a grammar that extends': await posted('extends javascript\n"@@" -> meta', 'a @@ `${1}`'),
  'a grammar that uses libraries': await posted(
    'use common\nuse json\ninclude slash_comments\ninclude array',
    '1 /* a */',
  ),
  'a grammar that embeds': await posted('extends html', page),
  'a lex grammar': await posted('%%\n[a-z]+ return WORD;\n', 'ab é', { syntax: 'flex' }),
  'a grammar that splits characters': await posted('%%\n[^\\n] return BYTE;\n\\n ;', 'aé\n😀b', {
    syntax: 'flex',
  }),
  'a bad grammar': badGrammar('a -> a\n(b -> b', /"line":2,"col":1,"message":"this group is not closed"/),
  'a grammar that explodes': badGrammar('(a|b)*a(a|b){40} -> a', /dfaStates limit is 5000/),
  'a grammar that repeats too much': badGrammar('a{1001} -> a', /repetition limit is 1000/),
  'a grammar that is too long': badGrammar(`# ${'a'.repeat(33_000)}`, /grammarBytes limit is 32768/),
  'a grammar that is not linear': badGrammar('a+ -> skip reject', /"code":"slow_scan"/),
  'a grammar that extends a file': badGrammar('extends "base.munch"', /no such grammar/),
  'a grammar with a huge type': post(
    '/highlight',
    JSON.stringify({ grammar: `a -> ${'x'.repeat(101)}`, text: 'a' }),
    bad(/100 bytes/),
  ),
  'no language and no JSON': post('/tokens', 'x := 1', bad(/JSON object/)),
  'JSON that is null': post('/tokens', 'null', bad(/JSON object/)),
  'a grammar with no text': post('/tokens', '{"grammar":"a -> a","text":1}', bad(/JSON object/)),
  'an unknown syntax': post(
    '/tokens',
    '{"grammar":"","text":"","syntax":"objects"}',
    bad(/no syntax is called/),
  ),
};
