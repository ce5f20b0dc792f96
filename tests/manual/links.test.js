import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { deadLinks, linksOf } from '../support/links.js';
import { folderWith } from '../support/package.js';
import { root } from '../support/system.js';

const git = (...args) => execFileSync('git', args, { cwd: root, encoding: 'utf8' }).trim().split('\n');
const pages = git('ls-files', '--cached', '--others', '--exclude-standard', '*.md');

test('a link to a missing file or heading is found', () => {
  const page =
    '# The `x` flag\n[a](#the-x-flag) [b](#x) [c](b.md) ![d](d.png) `[e](e.md)` [f](a.md#the-x-flag)';
  assert.deepEqual(deadLinks(folderWith({ 'a.md': page }), ['a.md']), [
    'a.md: #x',
    'a.md: b.md',
    'a.md: d.png',
  ]);
});

test('every link and anchor in the repository leads somewhere', () => {
  assert.deepEqual(deadLinks(root, pages), []);
});

test('the index lists every page of the manual', () => {
  const listed = ['README.md', ...linksOf(join(root, 'docs/README.md'))].map((link) => `docs/${link}`);
  assert.deepEqual(
    pages.filter((page) => page.startsWith('docs/') && !listed.includes(page)),
    [],
  );
});

test('the paths and the lines of source that contributors are shown exist', () => {
  const page = readFileSync(join(root, 'docs/contributing.md'), 'utf8');
  const paths = [...page.matchAll(/`((?:core|internal|js|tests|wasm)\/[\w./]+)`/g)].map(([, path]) => path);
  assert.ok(paths.length > 10);
  for (const path of paths) assert.notEqual(git('ls-files', path)[0], '', path);

  const oneLine = (text) => text.trim().replace(/\s+/g, ' ');
  const sources = paths.filter((path) => path.endsWith('.go')).map((path) => readFileSync(join(root, path)));
  const quoted = [...page.matchAll(/```go\n(.*?)```/gs)].map(([, code]) => oneLine(code));
  assert.ok(quoted.length > 0);
  for (const line of quoted) assert.ok(oneLine(sources.join()).includes(line), line);
});
