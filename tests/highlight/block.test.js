import assert from 'node:assert/strict';
import { test } from 'node:test';
import { renderBlock, tokensByLine } from 'munchlex/block';
import { toHast } from 'munchlex/hast';
import { highlight } from 'munchlex/highlight';
import { findLanguage } from 'munchlex/langs';
import javascript from 'munchlex/langs/javascript';
import { dark, light } from 'munchlex/themes';
import { rehype } from 'rehype';
import { loadSamples, randomFrom, randomText } from '../editors/samples.js';
import { attribute, markup, someOptions, textOf, withClass } from './support.js';

const used = 'css html jsx pycon python shell shellsession sql yaml'.split(' ');
await Promise.all(used.map((name) => findLanguage(name).load()));

/** Each line as its classes and its text. */
const linesOf = (...given) =>
  withClass(renderBlock(given[0], given[1], { lines: true, ...given[2] }), 'line').map(
    (line) => `${attribute(line, 'class').slice(5)}|${textOf(line).replace(/\n$/, '')}`,
  );
const content = (info, text, options) => renderBlock(info, text, { ...options, wrapper: false });

test('built from tokens, a block has the HTML that highlight writes', async () => {
  // An empty decoration shows nothing, and keeps a block from going through highlight.
  const decorations = [{ start: 0, end: 0 }];
  for (const sample of (await loadSamples()).filter(
    ({ name, grammar }) => !grammar.name || used.includes(name),
  )) {
    const random = randomFrom(sample.name);
    for (const options of someOptions) {
      for (const text of [
        '',
        `\n${randomText(sample, random, 9)}\r`,
        markup + randomText(sample, random, 150),
      ]) {
        const wanted = highlight(sample.grammar, text, options);
        assert.equal(renderBlock(sample.grammar, text, { ...options, decorations }), wanted, sample.name);
        assert.equal(renderBlock(sample.grammar, text, options), wanted, sample.name);
      }
    }
  }
});

test('toHast gives the tree that a parser makes of the HTML', () => {
  const text = 'a("<&") // [!code ++]\nb\n';
  const decorations = [{ start: 0, end: 3, href: '/a', attributes: { 'data-note-id': 'x' } }];
  const plain = (tree) =>
    JSON.parse(JSON.stringify(tree.children, (key, value) => (key === 'position' ? undefined : value)));
  for (const options of [{}, { theme: { light, dark }, copyButton: true }, { decorations, wrapper: false }]) {
    const info = 'js title="<a>" showLineNumbers "b"';
    const parsed = rehype()
      .data('settings', { fragment: true })
      .parse(renderBlock(info, text, options));
    assert.deepEqual(toHast(info, text, options).children, plain(parsed));
  }
});

test('ranges count the lines as they are written, whatever number the first shows', () => {
  assert.deepEqual(linesOf('js ins={1} del={2} {2-3}', 'a\nb\nc\nd'), [
    'inserted|a',
    'marked deleted|b',
    'marked|c',
    '|d',
  ]);
  const numbered = withClass(renderBlock('js linenums="5" hl_lines="2"', 'a\nb\n'), 'marked');
  assert.deepEqual(
    numbered.map((line) => attribute(line, 'data-line')),
    ['6'],
  );
  assert.deepEqual(linesOf('js {3}', '// [!code focus]\na\nb'), ['focused|a', 'marked|b']);
  assert.deepEqual(linesOf('js {11}', 'a\nb', { firstLine: 10 }), ['|a', 'marked|b']);
});

test('a title is text, and stands outside the code', () => {
  assert.equal(
    renderBlock('text title="<b>&"', 'a'),
    '<figure class="munchlex-block"><figcaption class="title">&lt;b>&amp;</figcaption><pre class="munchlex"><code class="language-text">a</code></pre></figure>',
  );
});

test('a word is marked across tokens and inside one', () => {
  assert.equal(
    content('js "f(1" /oo/', 'f(12, "foo")'),
    '<span class="word"><span class="f">f</span><span class="p">(</span><span class="n">1</span></span><span class="n">2</span><span class="p">,</span> <span class="s">"f</span><span class="word"><span class="s">oo</span></span><span class="s">"</span><span class="p">)</span>',
  );
  const words = (...given) => withClass(renderBlock(...given), 'word').map(textOf);
  assert.deepEqual(words('text "ab" "bc" ins="d"', 'abc d\nab'), ['abc', 'd', 'ab']);
  assert.deepEqual(words('text /a.c/', 'abc a.c', { markedWords: [/B/i] }), ['b', 'a.c']);
  assert.deepEqual(words('text /a(.)c/ /[/ "."', 'abc [.', { regexWords: true }), ['b', '[', '.']);
  assert.deepEqual(words('js', 'a\n// [!code word:a:2]\na\na\na'), ['a', 'a']);
});

const notations = [
  ['js', 'a // [!code ++]\nb // [!code --]\nc', ['inserted|a', 'deleted|b', '|c']],
  ['js', 'a // [!code highlight:2]\nb\nc', ['marked|a', 'marked|b', '|c']],
  ['js', '  // [!code focus:2]\na\nb\nc', ['focused|a', 'focused|b', '|c']],
  ['js', 'a // [!code ++] [!code focus]', ['inserted focused|a']],
  ['js', 'a // [!code ++] // [!code focus]', ['inserted focused|a']],
  ['js', 'a // why [!code ++]', ['inserted|a // why']],
  ['js', 'a // [!code ++] why', ['inserted|a // why']],
  ['js', 'a // why // [!code ++]', ['inserted|a // why']],
  ['js', 'a // ... [!code ++]', ['inserted|a // ...']],
  ['js', 'a //[!code error]\r\nb', ['marked error|a\r', '|b']],
  ['js', 'a // [!code info]', ['marked info|a']],
  ['js', '// highlight-next-line\na', ['|// highlight-next-line', '|a']],
  ['js', 'f(/* [!code ++] */ a)', ['inserted|f(a)']],
  ['js', 'if (a) {/* [!code ++] */}', ['inserted|if (a) {}']],
  ['js', '/* [!code ++]\n * a [!code --]\n */', ['inserted|/*', 'deleted| * a', '| */']],
  ['js', 'a = "// [!code ++]"', ['|a = "// [!code ++]"']],
  ['js', '`\n// [!code ++]\n`', ['|`', '|// [!code ++]', '|`']],
  ['js', 'a // [!code other]', ['|a // [!code other]']],
  ['jsx', '<a>\n<b /> {/* [!code ++] */}\n</a>', ['|<a>', 'inserted|<b />', '|</a>']],
  ['python', 'a  # [!code ++]\nb // [!code ++]', ['inserted|a', '|b // [!code ++]']],
  ['shell', 'ls # [!code --]\necho "# [!code --]"', ['deleted|ls', '|echo "# [!code --]"']],
  ['yaml', '# [!code ++]\na: b # [!code hl]', ['marked inserted|a: b']],
  ['sql', 'a -- [!code --]', ['deleted|a']],
  ['css', 'a {} /* [!code ++] */', ['inserted|a {}']],
  [
    'html',
    '<p> <!-- [!code --] -->\n<script>a // [!code ++]\n</script>',
    ['deleted|<p>', 'inserted|<script>a', '|</script>'],
  ],
  ['text', 'a // [!code ++]', ['|a // [!code ++]']],
];

test("notations act in a language's own comments, and nowhere else", () => {
  for (const [language, text, wanted] of notations) assert.deepEqual(linesOf(language, text), wanted, text);
  assert.deepEqual(linesOf('js', 'a // [!code ++]', { notations: false }), ['|a // [!code ++]']);
});

const magicComments = [
  ['js', 'a\n  // highlight-next-line\r\nb\nc', ['|a', 'marked|b', '|c']],
  ['js', '/* highlight-start */\na\n\nb\n//highlight-end\nc', ['marked|a', 'marked|', 'marked|b', '|c']],
  ['js', '// highlight-end\na\n// highlight-start\nb', ['|a', 'marked|b']],
  ['js', '// highlight-start\na // [!code hl:2]\n// highlight-end\nb\nc', ['marked|a', 'marked|b', '|c']],
  [
    'js',
    'a // highlight-next-line\n// highlight-start here',
    ['|a // highlight-next-line', '|// highlight-start here'],
  ],
  ['js', '`\n// highlight-start\n`', ['|`', '|// highlight-start', '|`']],
  ['jsx', '<a>\n{/* highlight-start */}\nb\n// highlight-end\n</a>', ['|<a>', 'marked|b', '|</a>']],
  ['html', '<!-- highlight-next-line -->\n<p>', ['marked|<p>']],
  ['yaml', '# highlight-next-line\n- highlight-end', ['marked|- highlight-end']],
  ['sql', '-- highlight-next-line\na', ['marked|a']],
  ['shell', 'a \\\n--highlight-start', ['|a \\', '|--highlight-start']],
  ['klingon', '# highlight-next-line\na', ['marked|a']],
];

test("Docusaurus's comments are read when asked for", () => {
  for (const [language, text, wanted] of magicComments)
    assert.deepEqual(linesOf(language, text, { notations: 'docusaurus' }), wanted, text);
});

test('a diff in a language loses its signs, and its two sides are scanned apart', () => {
  assert.deepEqual(linesOf('diff lang="js"', '  f(\n-   a\n+   b\n\n  )\n'), [
    '|f(',
    'deleted|  a',
    'inserted|  b',
    '|',
    '|)',
  ]);
  assert.deepEqual(linesOf('diff lang="js"', 'a\n-b\n+c'), ['|a', 'deleted|b', 'inserted|c']);
  assert.deepEqual(linesOf('diff-js', '--- a\n+++ b\n@@ -1 +1 @@\n-c\n'), [
    '|--- a',
    '|+++ b',
    '|@@ -1 +1 @@',
    'deleted|c',
  ]);
  assert.deepEqual(withClass(renderBlock('diff lang=js', '-`a\n+`b\n `\n if'), 'k').map(textOf), ['if']);
});

test('decorations split across tokens, lines and one another', () => {
  const crossing = [
    { start: 1, end: 4, class: 'x' },
    { start: 3, end: 5, href: '/?a&"', attributes: { title: '<' } },
  ];
  const link = '<a href="/?a&#38;&#34;" title="&#60;">';
  assert.equal(
    content('text', 'ab\ncde', { decorations: [...crossing, { line: 2, class: 'y' }] }),
    `<span class="line">a<span class="x">b\n</span></span><span class="line y"><span class="x">${link}c</a></span>${link}d</a>e</span>`,
  );
  const links = [
    { line: 1, href: 'a' },
    { start: 1, end: 2, href: 'b' },
  ];
  assert.equal(
    content('text', 'xyz', { decorations: links }),
    '<span class="line"><a href="a">x</a><a href="b">y</a><a href="a">z</a></span>',
  );
  assert.equal(
    content('text', '😀a', { decorations: [{ start: 0, end: 1, class: 'x' }] }),
    '<span class="x">😀</span>a',
  );
  const afterNotation = renderBlock('js', '// [!code ++]\nab', {
    decorations: [{ start: 15, end: 99, class: 'x' }],
  });
  assert.deepEqual(withClass(afterNotation, 'x').map(textOf), ['b']);
});

test('each character is inside exactly the decorations that cover it', () => {
  const random = randomFrom('decorations');
  const text = 'const a = `x\n${b}` // c\r\nf(1, 2)\n';
  const place = () => random(text.length);
  const walk = (node, outer) =>
    node.type === 'text'
      ? [...node.value].map(() => outer.sort().join())
      : node.children.flatMap((child) => walk(child, [...outer, ...[node.properties?.dataId ?? []].flat()]));
  for (let round = 0; round < 200; round++) {
    const decorations = ['0', '1', '2', '3'].map((id) => {
      const [start, end] = [place(), place()].sort((a, b) => a - b);
      return { start, end, attributes: { 'data-id': id } };
    });
    const wanted = [...text].map((_, at) =>
      decorations.flatMap(({ start, end }, id) => (start <= at && at < end ? id : [])).join(),
    );
    assert.deepEqual(walk(toHast(javascript, text, { decorations, lines: round % 2 }), []), wanted);
  }
});

test('a decoration that makes no sense is refused by its index', () => {
  const decorated = (decoration) => () =>
    renderBlock('js', 'abc', { decorations: [{ line: 1 }, decoration] });
  assert.throws(decorated({ start: 2, end: 1 }), /decoration 1 goes from 2 to 1/);
  assert.throws(decorated({ class: 'x' }), /decoration 1 goes from undefined/);
  assert.throws(
    decorated({ line: 1, attributes: { 'a="" onclick': '' } }),
    /cannot be the name of an attribute/,
  );
});

test('the caller is offered what is unknown, and may answer with options', () => {
  const eachBlock = ({ language, unknown }, text) => ({ title: `${language} ${unknown.tab} ${text}` });
  assert.deepEqual(withClass(renderBlock('js tab=Vue', 'a', { eachBlock }), 'title').map(textOf), [
    'js Vue a',
  ]);
});

const copies = [
  ['js showLineNumbers', 'a\nb\n', undefined],
  ['js del={1}', 'a\nb // [!code --]\nc // [!code ++]\n', 'c'],
  ['console', '$ ls \\\n  -l\ntotal 0\nme@host:~$ pwd\n/\n', 'ls \\\n  -l\npwd'],
  ['console', '$ cat <<END\na\nb\nEND\na\nb\n', 'cat <<END\na\nb\nEND'],
  ['sh', '$ cat <<END\na\nb\nEND\na\nb\n', 'cat <<END\na\nb\nEND'],
  ['sh', '# Install\n$ npm i\nadded 1\n$ echo "$ a"\n', 'npm i\necho "$ a"'],
  ['sh', 'echo a\n$ b\n', undefined],
  ['pycon', '>>> if a:\n...     b\n...\n1\n>>> c\n', 'if a:\n    b\n\nc'],
  ['python', '>>> 1\n1\n', '1'],
];

test('a copy button carries the text without prompts, output and deleted lines, where that differs', () => {
  for (const [info, text, wanted] of copies)
    assert.equal(
      attribute(withClass(renderBlock(info, text, { copyButton: true }), 'copy')[0], 'data-code'),
      wanted,
      text,
    );
});

test('tokens by line have their styles, and no line breaks', () => {
  const style = (theme) => theme.types.comment;
  const comment = { type: 'comment', style: style(light), darkStyle: style(dark) };
  const name = { type: 'name', style: { color: light.foreground }, darkStyle: { color: dark.foreground } };
  assert.deepEqual(tokensByLine('js', 'a\r\n\n/*\n*/\n', { theme: { light, dark } }), [
    [{ text: 'a', start: 0, ...name }],
    [],
    [{ text: '/*', start: 4, ...comment }],
    [{ text: '*/', start: 7, ...comment }],
  ]);
});

test('tokens by line refuse bytes, in any language', () => {
  for (const language of ['js', 'klingon'])
    assert.throws(() => tokensByLine(language, Buffer.from('a')), /must be a string/);
});
