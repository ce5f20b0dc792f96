import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { root } from '../support/system.js';

test('npm start refuses a bad PORT before it builds anything', () => {
  for (const PORT of ['http', '70000']) {
    const { status, stderr } = spawnSync(process.execPath, ['scripts/start.js'], {
      cwd: root,
      env: { ...process.env, PORT },
      encoding: 'utf8',
    });
    assert.deepEqual([status, stderr], [2, `PORT must be a number up to 65535, not ${PORT}\n`]);
  }
});
