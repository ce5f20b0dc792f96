// Runs the commands and programs that a page of the manual shows.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { test } from 'node:test';
import { commandsIn, goCommand, printedBy } from './package.js';
import { root } from './system.js';

const read = (path) => readFileSync(join(root, path), 'utf8');

/** Examples run in `folder`. Those in Go must be part of the file `goExamples`. `others` checks blocks by language. */
export function testPages(pages, { folder = '.', goExamples, others }) {
  const cwd = join(root, folder);
  const checks = {
    async console(block) {
      const PATH = dirname(await goCommand()) + delimiter + process.env.PATH;
      for (const { command, shown } of commandsIn(block))
        assert.equal(await printedBy(cwd, command, { PATH }), shown, command);
    },
    js(input, output) {
      assert.equal(
        execFileSync(process.execPath, ['--input-type=module'], { cwd, encoding: 'utf8', input }),
        output,
      );
    },
    go(block) {
      assert.ok(read(goExamples).replaceAll('\n\t', '\n').includes(block));
    },
    ...others,
  };
  for (const page of pages) {
    test(page, async (t) => {
      const text = read(page);
      const blocks = [...text.matchAll(/^```(\w+)\n(.*?)^```\n(?:```text output\n(.*?)^```\n)?/gms)];
      assert.ok(blocks.length > 0);
      for (const { 1: language, 2: block, 3: output, index } of blocks) {
        const line = text.slice(0, index).split('\n').length;
        await t.test(`${page}:${line}`, () => checks[language](block, output));
      }
    });
  }
}
