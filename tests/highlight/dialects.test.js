// The tests share what has been imported, so the one that loads a dialect comes last.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { tokenize } from 'munchlex';
import { renderBlock } from 'munchlex/block';
import markdown from 'munchlex/langs/markdown';
import sql from 'munchlex/langs/sql';
import forRehype from 'munchlex/rehype';
import { createHandler } from 'munchlex/worker';
import { rehype } from 'rehype';

const dialects = ['mysql', 'SQLite', 'tsql', 'plsql'];
const keyword = /<span class="k">select</;
/** Of these languages, only MySQL has such a comment. */
const text = 'select 1 # a remark';
const comment = /<span class="c"># a remark/;

test('a dialect that is not imported is read as SQL, in blocks and in fences', () => {
  for (const name of dialects) {
    assert.match(renderBlock(name, text), keyword);
    const tokens = [...tokenize(markdown, `~~~${name}\n${text}\n~~~`)];
    assert.ok(tokens.some((token) => token.type === 'keyword'));
  }
  assert.doesNotMatch(renderBlock('mariadb', text), keyword);
});

test('a Worker that serves SQL serves its former names', async () => {
  const handler = createHandler({ langs: [sql] });
  const ask = (name) =>
    handler(new Request(`http://localhost/highlight?lang=${name}`, { method: 'POST', body: text }));
  for (const name of dialects) assert.match(await (await ask(name)).text(), keyword);
  assert.equal((await ask('mariadb')).status, 404);
});

test('a server component imports the dialect, though SQL could serve', () => {
  const program = `import 'munchlex/langs/sql'; import { Code } from 'munchlex/react';
    console.log(JSON.stringify(await Code({ lang: 'mysql', code: '${text}' })));`;
  const flags = ['--conditions=react-server', '--input-type=module', '-e', program];
  assert.match(
    `${execFileSync(process.execPath, flags, { cwd: new URL('.', import.meta.url) })}`,
    /"# a remark"/,
  );
});

test('so does rehype, and the dialect is used from then on', async () => {
  assert.doesNotMatch(renderBlock('mysql', text), comment);
  const html = `<pre><code class="language-mysql">${text}</code></pre>`;
  assert.match(`${await rehype().use(forRehype).process(html)}`, comment);
  assert.match(renderBlock('mysql', text, { langs: [sql] }), comment);
});
