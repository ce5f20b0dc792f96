import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { languages } from 'munchlex/langs';
import { toBytes } from '../node_modules/munchlex/dist/bytes.js';
import { root } from '../support/system.js';

test("each language's module spells its table in printable ASCII", async () => {
  for (const { name, load } of languages) {
    const { table } = await load();
    assert.match(table, /^[#-~]+$/);
    assert.ok(readFileSync(join(root, `core/langs/tables/${name}.mlx`)).equals(toBytes(table)), name);
  }
});
