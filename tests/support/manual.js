// Runs the commands and programs that a page of the manual shows.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { after, test } from 'node:test';
import { root } from './system.js';

const read = (path) => readFileSync(join(root, path), 'utf8');

/** Examples run in `folder`. Those in Go must be part of the file `goExamples`. `others` checks blocks by language. */
export function testPages(pages, { folder = '.', goExamples, others }) {
  const bin = mkdtempSync(join(tmpdir(), 'munchlex-'));
  after(() => rmSync(bin, { recursive: true }));
  execFileSync('go', ['build', '-o', bin, './cmd/munchlex'], { cwd: root });
  const options = {
    cwd: join(root, folder),
    encoding: 'utf8',
    env: { ...process.env, PATH: bin + delimiter + process.env.PATH },
  };
  const checks = {
    ...others,
    console(block) {
      for (const [, command, output] of block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm))
        assert.equal(spawnSync('sh', ['-c', `(${command}) 2>&1`], options).stdout, output, command);
    },
    js(input, output) {
      assert.equal(execFileSync(process.execPath, ['--input-type=module'], { ...options, input }), output);
    },
    go(block) {
      assert.ok(read(goExamples).replaceAll('\n\t', '\n').includes(block));
    },
  };
  for (const page of pages) {
    test(page, () => {
      const blocks = [...read(page).matchAll(/^```(\w+)\n(.*?)^```\n(?:```text output\n(.*?)^```\n)?/gms)];
      assert.ok(blocks.length > 0);
      for (const [, language, block, output] of blocks) checks[language](block, output);
    });
  }
}
