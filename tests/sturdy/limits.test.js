// Grammars that ask for too much are refused in engine.wasm, and text that is nested too deeply is still scanned.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import { highlight } from 'munchlex/highlight';
import { languages } from 'munchlex/langs';
import javascript from 'munchlex/langs/javascript';
import { Lexer } from 'munchlex/lexer';
import { TokenStream } from 'munchlex/stream';
import { optionsFor, runaways, shapes, watchEngines } from './shapes.js';

const megabytes = watchEngines();

async function checkEngine() {
  assert.equal(tokenize(await compile('a+ -> a'), 'aa').at(0).text, 'aa');
  const most = megabytes();
  assert.ok(most > 0 && most < 128, `the engine has had ${most} MB`);
}

for (const [name, { limit, line, source }] of Object.entries(runaways)) {
  test(`the runaway grammar "${name}" is refused`, async () => {
    const { diagnostics } = await compile(source).catch((error) => error);
    assert.match(diagnostics[0].message, new RegExp(`\\(the ${limit} limit is \\d+\\)`));
    assert.equal(diagnostics[0].line, line);
    await checkEngine();
  });
}

// tests/bench/limits.js runs all of the shapes.
for (const [name, refusal] of Object.entries({
  'modes times includes': /nfaStates limit/,
  'a chain of includes': /nesting limit/,
  'a chain of definitions': /nesting limit/,
  'a chain of extends': /more than 32 grammars/,
  'a chain of pushes': undefined,
  'flex: an action of 4 MB': /expansion limit/,
  '400,000 keywords': /nfaStates limit/,
  'a literal of 4 MB': /expansion limit/,
  'many large classes': /expansion limit/,
  '4 MB of rules': /more than 65536 rules/,
  'objects with 100,000 large classes': /memory limit is 120000000/,
})) {
  test(`${name}: ${refusal ? 'refused' : 'compiled'} within a Worker's memory`, async () => {
    const compiling = compile(shapes[name](), optionsFor(name));
    await (refusal ? assert.rejects(compiling, refusal) : compiling);
    await checkEngine();
  });
}

test('the limit on memory can be set, and a refusal leaves the engine in working order', async () => {
  const source = shapes['10,000 keywords']();
  const { diagnostics } = await compile(source, { limits: { memory: 12e6 } }).catch((error) => error);
  assert.deepEqual(
    diagnostics.map(({ code, message }) => [code, message]),
    [['over_limit', 'the grammar needs too much memory to compile (the memory limit is 12000000)']],
  );
  // This is too little for the garbage that the first try leaves, and enough for the second.
  await compile(source, { limits: { memory: 40e6 } });
  await checkEngine();
});

test('compile() reads bytes with a byte-order mark, and UTF-16', async () => {
  const source = '[aé😀]+ -> word\r\n';
  const { table } = await compile(source);
  const little = (text) => Buffer.from(text, 'utf16le');
  for (const text of [source, `\ufeff${source}`])
    for (const bytes of [Buffer.from(text), little(text), little(text).swap16()])
      assert.deepEqual((await compile(bytes)).table, table);
  await assert.rejects(compile(little('\ufeffa -> a\n\ud83d')), /2:1: error: the grammar is in UTF-16/);
  await assert.rejects(
    compile(Buffer.from('é -> a', 'latin1')),
    /1:1: error: the grammar is not valid UTF-8/,
  );
});

const plainText = (html) => html.replace(/<[^>]*>/g, '');

test('a million open brackets are highlighted, with one error', () => {
  const text = '{'.repeat(1e6);
  assert.ok(plainText(highlight(javascript, text)) === text);
  assert.deepEqual(
    tokenize(javascript, text).errors.map(({ message }) => /stackDepth/.test(message)),
    [true],
  );
});

test('each run of overflows is one error, however the text is scanned', async () => {
  const grammar = await compile('"(" -> open push(main)\n\\n -> skip', { limits: { stackDepth: 2 } });
  const text = `((((((\n(((${'\n'.repeat(100)}(((${'\n'.repeat(101)}((((((`;
  const streamed = [];
  const stream = new TokenStream(grammar, { onError: (error) => streamed.push(error) });
  for (const char of text) stream.write(char);
  stream.end();
  const lexer = new Lexer(grammar).reset(text);
  while (lexer.next());
  for (const errors of [tokenize(grammar, text).errors, streamed, lexer.errors])
    assert.deepEqual(
      errors.map(({ line, col }) => `${line}:${col}`),
      ['1:4', '203:4'],
    );
});

test('10,000 levels of nesting are no error in any language', async () => {
  const nested = {
    javascript: [
      ['`${', '1', '}`'],
      ['f(function () {', '', '})'],
    ],
    jsx: [['<a>{', '1', '}</a>']],
    python: [['f"{', '1', '}"']],
    ruby: [['"#{', '1', '}"']],
    shell: [['"$(a ', '', ')"']],
    rust: [['/* ', '', '*/']],
    html: [['<div>', '', '</div>']],
    scss: [['a {', '', '}']],
    vb: [['(', '1', ')']],
    wasm: [['(', '1', ')']],
  };
  for (const { name, load } of languages) {
    const grammar = await load();
    for (const [open, middle, close] of nested[name] ?? [['[', '1', ']']]) {
      const text = open.repeat(1e4) + middle + close.repeat(1e4);
      assert.deepEqual(tokenize(grammar, text).errors.slice(0, 1), [], `${name}: ${open}`);
    }
  }
});

test('a change of mode that consumes nothing ends neither held nor unmatched text', async () => {
  const rules =
    '"<" -> more() push(brief)\n[a-z]+ -> name\n/ "!" -> goto(other)\n/ "{" -> push(block)\n' +
    'mode brief\n"" -> pop\nmode other\n/ "?" -> goto(main)\nmode block\n"{" -> open\n';
  const grammar = await compile(`${rules}\\z -> unclosed("no }")`);
  const text = '<ab?!?{';
  const tokens = tokenize(grammar, text);
  const lexer = new Lexer(grammar).reset(text);
  const pulled = [];
  while (lexer.next()) pulled.push(lexer.current);
  for (const list of [tokens, pulled])
    assert.deepEqual(
      Array.from(list, (token) => `${token.type} ${token.text}`),
      ['name <ab', 'error ?!?', 'open {'],
    );
  for (const { errors } of [tokens, lexer])
    assert.deepEqual(
      errors.map(({ start }) => start),
      [3, 6],
    );
  assert.equal(highlight(grammar, text), highlight(await compile(rules), text));
});

test('less(n) counts characters in text that an action has held', async () => {
  const grammar = await compile('"😀" -> face\n[a-z]+ -> word less(2)');
  const lexer = new Lexer(grammar, { actions: { face: (_, match) => match.more() } }).reset('😀abc');
  assert.equal(lexer.next().text, '😀a');
});
