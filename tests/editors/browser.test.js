import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import { highlight } from 'munchlex/highlight';
import javascript from 'munchlex/langs/javascript';
import { launchChromium } from '../support/browser.js';
import { servePages } from '../support/pages.js';
import { needs } from '../support/system.js';
import { eventually } from './eventually.js';
import { writePageExamples } from './examples.js';
import { textsOf } from './samples.js';

/** Its block comment is one token, where the bundled languages use a mode. */
const ownSource = String.raw`
language own
line-comment "//"
block-comment "/*" "*/"
brackets "(" ")"
"/*" ~"*/" | "//" \N*  -> comment
\" [^"\n]* \"          -> string
[a-z]+                 -> name  keywords(keyword: let)
\d+                    -> number
[=*/+]                 -> operator
[();]                  -> punctuation
\s+                    -> skip
`;

/** The colours are those of One Dark, and of Monaco's vs. */
const editors = {
  codemirror: {
    lines: '.cm-line',
    matched: '.cm-matchingBracket',
    colours: {
      keyword: '198, 120, 221',
      string: '152, 195, 121',
      comment: '125, 135, 153',
      number: '229, 192, 123',
    },
  },
  monaco: {
    lines: '.view-line',
    matched: '.bracket-match',
    colours: { keyword: '0, 0, 255', string: '163, 21, 21', comment: '0, 128, 0', number: '9, 134, 88' },
  },
};

/** Runs in the page. */
function colourOnScreen([selector, word]) {
  for (const line of document.querySelectorAll(selector)) {
    const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    while (walker.nextNode())
      if (walker.currentNode.data.includes(word))
        return getComputedStyle(walker.currentNode.parentElement).color;
  }
  return 'not on the screen';
}

async function testEditor(t, page, { lines, matched, colours }, grammar) {
  const { keyboard } = page;
  const portable = { name: grammar.name, table: grammar.table };
  const open = (text) => page.evaluate((args) => editor.open(...args), [portable, text]);
  const shows = (word, type) =>
    eventually(() => page.evaluate(colourOnScreen, [lines, word]), `rgb(${colours[type]})`);
  const holds = (text) => eventually(() => page.evaluate(() => editor.text()), text);

  await t.test('type, paste and undo', async () => {
    await open('');
    await keyboard.type('let a = 12;');
    await shows('let', 'keyword');
    await shows('12', 'number');
    await keyboard.press('Home');
    await page.evaluate(() => navigator.clipboard.writeText('b = "pasted";\n// '));
    await keyboard.press('Control+v');
    await shows('pasted', 'string');
    await shows('12', 'comment');
    await keyboard.press('Control+z');
    await holds('let a = 12;');
    await shows('12', 'number');
  });

  await t.test('open and close a block comment', async () => {
    await open('a = 11;\nb = 22;\nc = 33;\nd = 44; /* */');
    await shows('22', 'number');
    await keyboard.type('/*');
    await shows('33', 'comment');
    for (const key of ['ArrowDown', 'End']) await keyboard.press(key);
    await keyboard.type('*/');
    await shows('33', 'number');
    await shows('22', 'comment');
  });

  await t.test('toggle a comment, and match a bracket past one in a string', async () => {
    await open('(")" + 55)');
    await shows('55', 'number');
    const marksFirstAndLast = (all) => {
      const [one, other] = all.map((each) => each.getBoundingClientRect());
      return all.length === 2 && Math.abs(other.left - one.left) > 8 * one.width;
    };
    // Monaco gives up on a match after 20 ms, which a busy machine can take, and tries again only once the cursor has rested elsewhere.
    const matchesFromStart = async () => {
      for (const key of ['End', 'Home']) await keyboard.press(key, { delay: 150 });
      return page.locator(matched).evaluateAll(marksFirstAndLast);
    };
    await eventually(matchesFromStart, true);
    await keyboard.press('Control+/');
    await holds('// (")" + 55)');
    await shows('55', 'comment');
  });

  await t.test('jump to the end of 100,000 lines', async () => {
    // Only a scan from the very start can know that the last lines are in a comment.
    await open(`/*\n${'let a = 1;\n'.repeat(99_997)}b = 66; */\nc = 77;`);
    await keyboard.press('Control+End');
    await shows('66', 'comment');
    await shows('77', 'number');
  });
}

test('in Chromium', async (t) => {
  if (!needs(t, 'chromium')) return;
  const scripts = ['codemirror', 'monaco', 'worker', 'policy'];
  const examples = writePageExamples(t);
  const server = await servePages([
    ...scripts.map((name) => fileURLToPath(new URL(`pages/${name}.js`, import.meta.url))),
    ...examples,
  ]);
  t.after(() => server.close());
  const browser = await launchChromium();
  t.after(() => browser.close());
  const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] });
  const page = await context.newPage();
  const pageErrors = [];
  page.on('pageerror', (error) => pageErrors.push(error.message));
  const own = await compile(ownSource);

  for (const [name, editor] of Object.entries(editors)) {
    await page.goto(`${server.origin}/${name}`);
    for (const grammar of [javascript, own])
      await t.test(`${name} with ${grammar.name}`, (each) => testEditor(each, page, editor, grammar));
  }

  await t.test("Monaco's colours follow a change of theme", async () => {
    await page.evaluate(() => editor.setTheme('vs-dark'));
    await eventually(() => page.evaluate(colourOnScreen, ['.view-line', '77']), 'rgb(181, 206, 168)');
  });

  await t.test("encoded tokens have the colours of Monaco's own encoding", async () => {
    const text = `${textsOf('javascript').join('\n')}\n${'a=1;'.repeat(2000)}`;
    const [encoded, plain] = await page.evaluate(
      (args) => editor.colourBothWays(...args),
      [javascript, text],
    );
    assert.ok(new Set(encoded.match(/mtk\d+/g)).size > 4);
    assert.equal(encoded, plain);
  });

  await page.goto(`${server.origin}/codemirror`);
  await t.test('CodeMirror colours the end of a long line', async () => {
    await page.evaluate((grammar) => editor.open(grammar, `${'a=1;'.repeat(50_000)}b="last"`), javascript);
    await page.keyboard.press('Control+End');
    await eventually(
      () => page.evaluate(colourOnScreen, ['.cm-line', 'last']),
      `rgb(${editors.codemirror.colours.string})`,
    );
  });

  await t.test('CodeMirror underlines a lexical error', async () => {
    await page.evaluate((grammar) => editor.open(grammar, 'a ?? b', { lint: true }), own);
    assert.equal(await page.locator('.cm-lintRange-error').textContent(), '??');
  });

  await t.test('in a Web Worker', async () => {
    const text = 'let a = `é${1}😀`; /* b\r\nc */';
    const answer = await page.evaluate(
      (message) =>
        new Promise((resolve, reject) => {
          const worker = new Worker('/worker.js', { type: 'module' });
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = ({ message }) => reject(new Error(message));
          worker.postMessage(message);
        }),
      { grammar: javascript, source: ownSource, text },
    );
    const tokens = [...tokenize(javascript, text)];
    assert.deepEqual(answer, { edited: tokens, streamed: tokens, html: highlight(own, text) });
  });

  await t.test('a content policy that forbids WebAssembly is named, and the cure works', async () => {
    const outcomesUnder = async (policy) => {
      await page.goto(`${server.origin}/policy?${new URLSearchParams({ policy })}`);
      return page.evaluate(() => outcomes);
    };
    for (const outcome of await outcomesUnder("script-src 'self'"))
      assert.match(outcome, /must allow 'wasm-unsafe-eval'/);
    assert.deepEqual(await outcomesUnder("script-src 'self' 'wasm-unsafe-eval'"), Array(7).fill('fine'));
  });

  assert.deepEqual(pageErrors, []);

  await t.test("the manual's examples", async () => {
    const keywordColours = ['rgb(119, 0, 136)', 'rgb(0, 0, 255)'];
    for (const [i, { lines }] of Object.values(editors).entries()) {
      await page.goto(`${server.origin}/example${i}`);
      await eventually(() => page.evaluate(colourOnScreen, [lines, 'func']), keywordColours[i]);
    }
  });
});
