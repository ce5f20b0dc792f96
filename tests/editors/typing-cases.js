// What keys should do, in either editor. ‸ is the cursor, and the unit is two blanks.

/** Its token types are its own, its comments give no token, and its strings are a mode. */
export const ownSource = String.raw`
language pipes
line-comment "--"
block-comment "(*" "*)"
indent-after do otherwise
dedent-on finish otherwise
whenever | until        -> LOOP
[a-z]+                  -> ID  keywords(do finish otherwise)
\d+                     -> NUM
"--" \N* | "(*" ~"*)"   -> skip
\"                      -> QUOTE  push(inside)
[()\[\]{}]              -> MARK
[=+,]                   -> OP
\s+                     -> skip
mode inside
\"                      -> QUOTE  pop
[^"]+                   -> CHARS
`;

/** Each is a language, a text, the keys to type, and the text after them. */
export const typingCases = [
  ['python', 'def f():\n  x = 1‸', '\ny', 'def f():\n  x = 1\n  y'],
  ['python', '‸', 'if a:  # b\nc\nelse:\nd', 'if a:  # b\n  c\nelse:\n  d'],
  ['python', 'if a:\n  if b:\n    c\n‸', 'else:', 'if a:\n  if b:\n    c\nelse:'],
  ['python', 'if a:\n  b‸', '\nelsewhere', 'if a:\n  b\n  elsewhere'],
  ['python', 'if a:\n  if b: c‸', '\nelse:', 'if a:\n  if b: c\n  else:'],
  ['python', 'if a:\n‸  b', '\n', 'if a:\n\n  b'],
  ['python', 'x = "(:"‸', '\ny', 'x = "(:"\ny'],
  ['python', 'def f(a,‸):', '\nb', 'def f(a,\n      b):'],
  ['python', 'def f(a,\n      b):‸', '\nc', 'def f(a,\n      b):\n  c'],
  ['python', 'x = ‸', 'f"a', 'x = f"a"'],
  ['python', 'x = ‸', '"""a"""', 'x = """a"""'],
  ['python', 'x = ‸', 'r"""a "b" c', 'x = r"""a "b" c"""'],
  ['python', '‸', "'''\na\n'''\nb", "'''\na\n'''\nb"],
  ['python', 'x = ‸', 'f"{a}{{}}" + "\\""', 'x = f"{a}{{}}" + "\\""'],
  ['javascript', 'x = ‸', '`${a', 'x = `${a}`'],
  ['javascript', 'x = ‸', '`{${a}`;', 'x = `{${a}`;'],
  ['javascript', '‸', 'if (a) {\nb', 'if (a) {\n  b\n}'],
  ['javascript', 'if (a) {\n  b;‸', '\n}', 'if (a) {\n  b;\n}'],
  ['javascript', 'a; // {‸', '\nb', 'a; // {\nb'],
  ['javascript', 'if (a)‸', '\nb;\nc', 'if (a)\n  b;\nc'],
  ['javascript', 'a‸', '\n.b;\nc', 'a\n  .b;\nc'],
  ['javascript', 'a‸', '\n.b()\n.c()\nd', 'a\n  .b()\n  .c()\nd'],
  ['javascript', 'do {\n} while (a)‸', '\nb', 'do {\n} while (a)\nb'],
  ['javascript', 'switch (a) {‸', '\ncase 1:\nb;\ncase 2:', 'switch (a) {\n  case 1:\n    b;\n  case 2:'],
  ['javascript', "'use strict';\nx = ‸", "'a", "'use strict';\nx = 'a'"],
  ['javascript', '‸', 'f("a(", [1])', 'f("a(", [1])'],
  ['javascript', '// ‸', '( " [', '// ( " ['],
  ['javascript', 'x = "a ‸ b"', "( '", 'x = "a ( \' b"'],
  ['javascript', 'x = `${a‸}`', '(', 'x = `${a()}`'],
  ['javascript', 'f(\n  a\n)‸', '\n...b', 'f(\n  a\n)\n...b'],
  ['cpp', '{\n  a()‸', '\n::b', '{\n  a()\n  ::b'],
  ['go', 'switch a {‸', '\ncase 1:\nb\ndefault:', 'switch a {\ncase 1:\n  b\ndefault:'],
  ['go', 'if a &&‸', '\nb', 'if a &&\n  b'],
  ['go', 'if a &&\n  b {‸', '\nc\n}', 'if a &&\n  b {\n  c\n}'],
  [
    'lua',
    '‸',
    'if a then\nendless = 1\nelse\nif b then c end\nend',
    'if a then\n  endless = 1\nelse\n  if b then c end\nend',
  ],
  ['ruby', 'def f‸', '\na if b\nif c\nd\nend\nend', 'def f\n  a if b\n  if c\n    d\n  end\nend'],
  ['yaml', '‸', 'a:\n- b: 1\nc: |\nd\ne', 'a:\n  - b: 1\n    c: |\n      d\n      e'],
  ['yaml', 'a:\n- b\nc:\n  d:‸', '\n- e\n- f', 'a:\n- b\nc:\n  d:\n  - e\n  - f'],
  ['yaml', 'a:\n- b:\n    - c\nd:‸', '\n- e', 'a:\n- b:\n    - c\nd:\n  - e'],
  ['yaml', '- a:‸\n  - b', '\n- c', '- a:\n  - c\n  - b'],
  ['yaml', 'a: ‸', '[b]', 'a: [b]'],
  ['makefile', 'all:‸', '\na\nb', 'all:\n\ta\n\tb'],
  ['makefile', '‸', 'a := b:c\nall: $(a) d\ne', 'a := b:c\nall: $(a) d\n\te'],
  ['html', '<div a="b">‸</div>', '\nc', '<div a="b">\n  c\n</div>'],
  ['html', '<p>\n  <b>a</b>‸</p>', '\n', '<p>\n  <b>a</b>\n</p>'],
  ['html', '<a\n  b\n>‸</a>', '\nc', '<a\n  b\n>\n  c\n</a>'],
  ['xml', '<a b="1"\n   c="2">‸\n</a>', '\nd', '<a b="1"\n   c="2">\n  d\n</a>'],
  ['html', '<tr>\n  <td>a‸', '\n<th ', '<tr>\n  <td>a\n  <th '],
  ['html', '<ul>\n  <li><p>a‸', '\n<li ', '<ul>\n  <li><p>a\n  <li '],
  ['html', '<li>\n  <ul>‸', '\n<li ', '<li>\n  <ul>\n    <li '],
  ['html', '<script>\n‸\n</script>', 'x = `a`;', '<script>\nx = `a`;\n</script>'],
  ['html', '<p>‸</p>', `it's "a." 'b'`, `<p>it's "a." 'b'</p>`],
  ['rust', 'f(‸)', 'r#"a "b" c"#', 'f(r#"a "b" c"#)'],
  ['ini', 'a = ‸', '"b"', 'a = "b"'],
  ['yaml', 'a: b ‸', '"c" d', 'a: b "c" d'],
  ['jsx', 'x = <>‸</>', '\na', 'x = <>\n  a\n</>'],
  ['html', 'a ‸', '`b', 'a `b'],
  ['markdown', '```python\n‸\n```', "f('a', {1", "```python\nf('a', {1})\n```"],
  ['markdown', '---\na: 1\n‸\n---', 'b: "c"', '---\na: 1\nb: "c"\n---'],
  ['markdown', '‸', "```js\na\n```\n'b {", "```js\na\n```\n'b {}"],
  ['markdown', 'a <br> List<T>‸', '\nb', 'a <br> List<T>\nb'],
  ['markdown', '<details>‸', '\n\na', '<details>\n\na'],
  ['markdown', '---\na:\n  b: 1‸', '\n---\nc', '---\na:\n  b: 1\n---\nc'],
  ['markdown', '~~~python\nif a:\n    b‸', '\n~~~\nc', '~~~python\nif a:\n    b\n~~~\nc'],
  ['markdown', '```python\nif a:\n    b‸', '\n```\nc', '```python\nif a:\n    b\n```\nc'],
  ['markdown', '```js\nif (a) {\n    b‸', '\n```\nc', '```js\nif (a) {\n    b\n```\nc'],
  ['lua', 'do\n      ‸', '--- a', 'do\n      --- a'],
  ['jsx', 'x = <a>‸</a>', '\nb', 'x = <a>\n  b\n</a>'],
  ['jsx', '‸', 'x = <a>\n<b>c</b>\n</a>;', 'x = <a>\n  <b>c</b>\n</a>;'],
  ['fortran', 'do‸', '\nend file 1\nend(1) = 2\nend do', 'do\n  end file 1\n  end(1) = 2\nend do'],
  ['fortran', 'IF (A .OR. &‸)', '\nB', 'IF (A .OR. &\n    B)'],
  ['fortran', 'IF (A .OR. &\n    B) THEN‸', '\nC\nENDIF', 'IF (A .OR. &\n    B) THEN\n  C\nENDIF'],
  ['fortran', '‸', 'type p\nreal x\nend type\ntype(p) a\nb', 'type p\n  real x\nend type\ntype(p) a\nb'],
  [
    'fortran',
    'do‸',
    '\nselect case (a)\ncase (1)\nb\ncase default\nc\nend select\nenddo',
    'do\n  select case (a)\n    case (1)\n      b\n    case default\n      c\n  end select\nenddo',
  ],
  ['html', '‸', '<ul>\n<br>\n<li>a</li>\n</ul>', '<ul>\n  <br>\n  <li>a</li>\n</ul>'],
  ['html', '<a b=‸>', '"c', '<a b="c">'],
  ['html', '<script>‸\n</script>', '\nif (a) {\nb', '<script>\n  if (a) {\n    b\n  }\n</script>'],
  ['own', '‸', 'a do\nb -- (\notherwise\nc(\n1', 'a do\n  b -- (\notherwise\n  c(\n    1\n  )'],
  ['own', 'a do\n  b‸', '\nfinish', 'a do\n  b\nfinish'],
  ['own', '‸', 'a = "( do"\nb', 'a = "( do"\nb'],
  ['own', '(* a ‸ *)', '[ "', '(* a [ " *)'],
];

/** The same, for what only one editor's own languages do. */
export const casesIn = {
  codemirror: [
    ['html', '<div>‸</div>', '<div>a', '<div><div>a</div></div>'],
    ['html', '<ul>‸</ul>', '<li a="b>">c', '<ul><li a="b>">c</li></ul>'],
    ['html', '<p‸\n</p>', '><br><a/>', '<p><br><a/>\n</p>'],
    ['html', '<ul>\n  <b>a</b>‸', '\n</', '<ul>\n  <b>a</b>\n</ul>'],
    ['html', '‸', '<p>a</pre>', '<p>a</pre></p>'],
    ['html', '<b>a</‸b>', 'b', '<b>a</bb>'],
    ['jsx', 'f(‸)', '<A.b>c', 'f(<A.b>c</A.b>)'],
    ['jsx', 'f(<a b={() =‸}></a>)', '> 1', 'f(<a b={() => 1}></a>)'],
    ['typescript', '‸', 'let a: B<C>', 'let a: B<C>'],
    ['markdown', 'a ‸', 'List<T> <b>c</b>', 'a List<T> <b>c</b>'],
    ['markdown', '‸', '<div>\n\na\n\n</div>', '<div>\n\na\n\n</div>'],
    ['markdown', '‸', '<dl>\n\n<dt>a</dt>\n</dl>', '<dl>\n\n<dt>a</dt>\n</dl>'],
    ['markdown', '9. a‸\n   b\n10. c', '\nd', '9. a\n10. d\n   b\n11. c'],
    ['markdown', '- a\n  * b‸', '\n\nc\n\nd', '- a\n  * b\n- c\nd'],
    ['markdown', '* a‸', '\n* b\n**c**', '* a\n* b\n* **c**'],
    ['markdown', '> a‸', '\n> b\n>\n> c\n\nd', '> a\n> b\n>\n> c\n\nd'],
    ['markdown', '```yaml\n- a‸\n```', '\nb', '```yaml\n- a\nb\n```'],
  ],
  monaco: [
    ['java', '  ‸', '/**\na', '  /**\n   * a\n   */'],
    ['java', '‸', '/**\n* a\n*\n**b**\n*/\nc', '/**\n * a\n *\n * **b**\n */\nc'],
    ['javascript', '‸', '/** a */ b', '/** a */ b'],
    ['javascript', '"‸"', '/**', '"/**"'],
    ['python', 'if a:‸', '\nif b:\n\nc', 'if a:\n  if b:\n\n    c'],
  ],
};

/** Each is a language, a text, and that text once the cursor's line has been made a comment. */
export const commentCases = [
  ['html', '<script>\n  a‸;\n</script>', '<script>\n  // a;\n</script>'],
  ['html', '<style>\na {}‸\n</style>', '<style>\n/* a {} */\n</style>'],
  ['html', '<script>\na;\n</script>\n<p>‸', '<script>\na;\n</script>\n<!-- <p> -->'],
  ['markdown', '```python\na‸\n```', '```python\n# a\n```'],
];

/** Each is a language, a text, and the first and last lines of all its folds. A bracket's fold stops short of its closer. */
export const foldCases = [
  ['javascript', '/* a\n b\n*/\nf(() => {\n  "}";\n  // }\n});\ng("{",\n1);', '1-3 4-6'],
  ['python', 'class A:\n  def f():\n    """\nb\n    """\n# c\n    d\n\n  e = [\n1,\n]\ng', '1-11 2-7 9-10'],
  ['yaml', 'a:\n- b: 1\n  c: |\n    d\ne: 2', '1-4 2-4 3-4'],
  ['html', '<div>\n<br>\n<p>\na\n</p>\n</div>', '1-5 3-4'],
  ['html', '<ul>\n<li>a\nb\n<li>c\n<li>d\n</ul>', '1-5 2-3'],
  ['markdown', '# a\nb\n## c\n```sh\n# d\n```\n\nE\n=\nf', '1-6 3-6 4-6 8-10'],
  ['csharp', '#region a\n// region\nb\n// endregion\n#endregion\n"#region"', '1-5 2-4'],
  ['own', 'a do\n  (* (\n  b *)\n  c\nfinish\nd\n  e', '1-4 2-3'],
];

export const withoutCursor = (text) => ({ doc: text.replace('‸', ''), at: text.indexOf('‸') });
