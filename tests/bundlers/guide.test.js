// Follows docs/guides/port-a-flex-lexer.md in a new project.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { attempt, projectWith, run } from '../support/package.js';
import { root } from '../support/system.js';

const guide = readFileSync(join(root, 'docs/guides/port-a-flex-lexer.md'), 'utf8');
const blocks = (info) =>
  [...guide.matchAll(new RegExp(`^\`\`\`${info}\n(.*?)^\`\`\``, 'gms'))].map(([, text]) => text);

test('the guide to porting a flex lexer can be followed', async () => {
  const project = await projectWith({
    'calc.l': blocks('lex')[0],
    'sum.txt': blocks('text')[0],
    'main.mjs': blocks('js')[0],
  });
  const steps = blocks('console');
  assert.ok(steps.length > 0);
  for (const step of steps) {
    const [call, ...shown] = step.split('\n');
    const args = call.replace('$ npx munchlex ', '').split(' ');
    const { status, stdout, stderr } = await attempt(project, [
      join(project, 'node_modules/.bin/munchlex'),
      ...args,
    ]);
    assert.equal(status, 0, stderr);
    assert.ok((stderr + stdout).endsWith(shown.join('\n')), `${call}\n${stderr}${stdout}`);
  }
  assert.equal(await run(project, [process.execPath, 'main.mjs']), blocks('text output')[0]);
  const strict = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext'];
  await run(project, [
    process.execPath,
    join(root, 'node_modules/typescript/bin/tsc'),
    ...strict,
    'actions.ts',
  ]);
});
