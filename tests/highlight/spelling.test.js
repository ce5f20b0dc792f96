import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { languages } from 'munchlex/langs';
import { describe } from '../../.cache/compiled/scan/table.js';
import { root } from '../support/system.js';

test("each language's module spells Go's table, less its modes' names and its rules' lines, in printable ASCII", async () => {
  for (const { name, load } of languages) {
    const { table } = await load();
    assert.match(table, /^[#-~]+$/);
    const whole = describe(new Uint8Array(readFileSync(join(root, `core/langs/tables/${name}.mlx`))));
    const modes = whole.modes.map((mode, i) => (i ? '' : mode));
    const kinds = whole.kinds.map((kind) => ({ ...kind, line: 0 }));
    assert.deepEqual(describe(table), { ...whole, modes, kinds }, name);
  }
});
