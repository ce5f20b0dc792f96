// Compares the Go API with the release's.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../support/package.js';
import { root } from '../../support/system.js';
import { released, report } from '../judge.js';

const module = 'github.com/munchlex/munchlex';
const apidiff = (await run(join(root, 'tests/releases/apidiff'), ['go', 'tool', '-n', 'apidiff'])).trim();

const [before, now] = ['released.api', 'today.api'].map((name) => join(released, '..', name));
await run(released, [apidiff, '-m', '-w', before, `${module}/core`]);
await run(root, [apidiff, '-m', '-w', now, `${module}/core`]);
const changes = await run(root, [apidiff, '-m', '-incompatible', '-allow-internal', before, now]);

// The fields and methods of an internal type are public if a public package has an alias for it.
const aliased = readdirSync(join(released, 'core'), { recursive: true })
  .filter((name) => name.endsWith('.go') && !name.includes('internal'))
  .flatMap((name) => [
    ...readFileSync(join(released, 'core', name), 'utf8').matchAll(/^type [A-Z]\w* = (\w+)\.(\w+)/gm),
  ])
  .map(([, folder, type]) => new RegExp(`/${folder}\\.(\\(\\*)?${type}\\b`));

function isPublic(change) {
  const [subject] = change.split(': ');
  return !/\binternal\b/.test(subject) || aliased.some((type) => type.test(subject));
}

report(changes.split(/\n(?! )/).filter((change) => change && isPublic(change)));
