// Gives the same keys to our language and to the editor's own, in Chromium. bench/editors-retype.js does so with longer files.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { launchWithPuppeteer } from '../support/browser.js';
import { servePages } from '../support/pages.js';
import { needs, root } from '../support/system.js';
import { Driver, pagePath } from './driver.js';
import { peerLanguages, retype } from './retyping.js';

/** Each is a language, a text, and keys. An editor that lacks the language passes it over. */
const sameKeys = [
  ['cpp', '‸', 'f("a") {\nb[0];'],
  ['css', '‸', 'a {\nb: url("c");'],
  ['go', '‸', 'if a {\nb(`c`)'],
  ['html', '<script>\n‸\n</script>', 'x = `a`;'],
  ['html', '<div>‸</div>', '\na'],
  ['html', '‸', '<p id="a">b<br>'],
  ['html', '<div>a‸', '</'],
  ['java', 'class A {‸}', "\nb('c');"],
  ['javascript', '‸', 'f(`${a}`, {\nb'],
  ['json', '‸', '{\n"a": [1]'],
  ['jsx', 'x = ‸', '<a b="1">c'],
  ['jsx', 'x = <a.b>c‸', '</'],
  ['markdown', '```python\n‸\n```', "f('a', 1)"],
  ['markdown', '---\na: 1\n‸\n---', 'title: "a"'],
  ['markdown', '1. a‸\n2. c', '\nb'],
  ['markdown', '- [x] a\n- [ ] b‸', '\nc\n\nd'],
  ['markdown', '> - a‸', '\nb'],
  ['markdown', '> a‸', '\nb'],
  ['php', '<?php\n‸', "if ($a) {\nf('b');"],
  ['python', '‸', 'if a:\nb(["c"])'],
  ['ruby', '‸', 'def a\nb\nend\n'],
  ['rust', '‸', 'fn a() {\nb("c")'],
  ['shell', '‸', 'a "$(b)"'],
  ['sql', '‸', "f('a')"],
  ['typescript', '‸', 'let a: B<C> = [\n1'],
  ['xml', '<a>‸</a>', '\n<b c="d">'],
  ['yaml', '‸', 'a: ["b"]\nc: '],
];

const onlyIn = {
  codemirror: [['python', 'a = ‸', '"""b']],
  monaco: [
    ['typescript', '‸', '/**\na\nb'],
    ['javascript', 'a = `‸`', '${b'],
  ],
};

// PHP's sample leaves the children of an element at the margin, so it would reward a language that never indents them.
const pathOf = (name) => (name === 'php' ? 'tests/conformance/judges/php.php' : `core/langs/${name}.sample`);
const sampleOf = (name) => readFileSync(join(root, pathOf(name)), 'utf8');

async function compare(t, driver) {
  const names = peerLanguages[driver.editor];
  const { keyboard } = driver.page;
  /** Returns what `act` gives in our language, and then in the editor's own. */
  const inBoth = async (name, text, act) => {
    await driver.open(name, text, { id: `ours-${name}` });
    await driver.call('colourAll');
    const ours = await act();
    await driver.openOwn(name, text);
    await driver.call('colourAll');
    return [ours, await act()];
  };

  for (const [name, text, keys] of [...sameKeys, ...onlyIn[driver.editor]]) {
    if (!names.includes(name)) continue;
    await t.test(`${name}: ${JSON.stringify(keys)} in ${JSON.stringify(text)}`, async () => {
      const type = async () => {
        // The last mark shows where the cursor is. Monaco's own rules need each line coloured, as a person's pace allows.
        for (const line of `${keys}§`.split(/(?<=\n)/)) {
          await keyboard.type(line);
          await driver.call('colourAll');
        }
        return driver.text();
      };
      let [ours, theirs] = await inBoth(name, text, type);
      // An editor's own parser has a budget of time, which a busy machine can use up. Ours gets no second try.
      for (let tries = 0; tries < 2 && ours !== theirs; tries++) [, theirs] = await inBoth(name, text, type);
      assert.equal(ours, theirs);
    });
  }

  await t.test("a word is the language's own", async () => {
    for (const [name, text, word] of [
      ['css', 'a { font-si‸ze: 0 }', 'font-size'],
      ['html', '<my-li‸st>', 'my-list'],
      ['javascript', 'c-a$‸b', 'a$b'],
      ['python', 'a‸b-c', 'ab'],
    ])
      assert.deepEqual(await inBoth(name, text, () => driver.call('word')), [word, word]);
  });

  for (const name of names) {
    await t.test(`${name}: no fewer lines of a file come out right`, async (t) => {
      const { lines, ours, theirs } = await retype(driver, name, [sampleOf(name)]);
      t.diagnostic(`${driver.editor}, ${name}: of ${lines} lines, ${JSON.stringify({ ours, theirs })}`);
      assert.ok(ours.right > 0 && ours.right >= theirs.right && ours.intact >= theirs.intact);
    });
  }
}

test("beside each editor's own languages", async (t) => {
  if (!needs(t, 'chromium')) return;
  const editors = Object.keys(peerLanguages);
  const server = await servePages(editors.map((editor) => pagePath(`${editor}-peers`)));
  t.after(() => server.close());
  const browser = await launchWithPuppeteer('chromium');
  t.after(() => browser.close());
  const page = await browser.newPage();
  for (const editor of editors) {
    await page.goto(`${server.origin}/${editor}-peers`);
    await t.test(editor, (t) => compare(t, new Driver(page, editor)));
  }
});
