import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { languages } from 'munchlex/langs';
import { sharedMachine } from '../../.cache/compiled/bridge/machine.js';
import { programOf } from '../../.cache/compiled/bridge/program.js';
import { toBytes } from '../../.cache/compiled/bridge/spelling.js';
import { root } from '../support/system.js';

const describe = (table) => programOf({ table }).description;

/** The second half of a table. The length of the first follows the header, seven bits a byte. */
function machineOf(table) {
  let [at, length] = [9, 0];
  do length += (table[at] & 127) << (7 * (at - 9));
  while (table[at++] > 127);
  return table.subarray(at + length);
}

test("each language's module spells Go's table, less its modes' names and its rules' lines, in printable ASCII", async () => {
  for (const { name, load } of languages) {
    const { table } = await load();
    assert.match(table, /^[#-~]+$/);
    const stored = new Uint8Array(readFileSync(join(root, `core/langs/tables/${name}.mlx`)));
    const whole = describe(stored);
    const modes = whole.modes.map((mode, i) => (i ? '' : mode));
    const kinds = whole.kinds.map((kind) => ({ ...kind, line: 0 }));
    assert.deepEqual(describe(table), { ...whole, modes, kinds }, name);
    assert.deepEqual(machineOf(toBytes(table)), machineOf(stored), name);
  }
});

test('the scanner and JavaScript read a spelling alike', async () => {
  const machine = sharedMachine();
  for (const text of ['', ...(await Promise.all(languages.map(async ({ load }) => (await load()).table)))]) {
    const from = machine.roomFor(text.length);
    const to = machine.wasm.unspell(from, machine.encode(text, from));
    assert.ok(Buffer.from(toBytes(text)).equals(machine.bytes.subarray(from, to)));
  }
});
