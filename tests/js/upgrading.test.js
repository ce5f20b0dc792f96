import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { testPages } from '../support/manual.js';
import { root } from '../support/system.js';

function ts(block) {
  // Inside tests/, the package is found by its name.
  const folder = mkdtempSync(join(root, 'tests/node_modules/.upgrading-'));
  try {
    writeFileSync(join(folder, 'example.mts'), block);
    const tsc = join(root, 'node_modules/typescript/bin/tsc');
    const flags =
      '--noEmit --strict --skipLibCheck --types node --target es2022 --module nodenext example.mts'.split(
        ' ',
      );
    const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags], {
      cwd: folder,
      encoding: 'utf8',
    });
    assert.equal(status, 0, stdout);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

// core/docs_test.go runs the grammars.
testPages(['docs/upgrading.md'], { folder: 'tests', others: { ts, munch() {} } });
