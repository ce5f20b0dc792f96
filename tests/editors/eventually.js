import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { PATIENCE } from '../support/browser.js';

/** Editors work in the background, so this waits for `read` to give what is expected. */
export async function eventually(read, expected) {
  const deadline = Date.now() + PATIENCE;
  let seen = await read();
  while (seen !== expected && Date.now() < deadline) seen = await sleep(25).then(read);
  assert.equal(seen, expected);
}
