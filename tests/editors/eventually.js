import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

/** Editors work in the background, so this waits for `read` to give what is expected. */
export async function eventually(read, expected) {
  const deadline = Date.now() + 60_000;
  while ((await read()) !== expected && Date.now() < deadline) await sleep(25);
  assert.equal(await read(), expected);
}
