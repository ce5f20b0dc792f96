// Installs the package in an empty folder, and uses it from Node. The README's example runs in browsers too.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { deadLinks } from '../support/links.js';
import { codeBlocks, filesIn, folderWith, npm, projectWith, run, tarball, tool } from '../support/package.js';
import { root } from '../support/system.js';
import { assertLogsInBrowsers } from './browsers.js';
import { tour, tourOutput } from './tour.js';

const programs = { 'tour.js': tour, 'readme.js': codeBlocks('README.md', 'js')[0] };
const [readmeOutput] = codeBlocks('README.md', 'text output');
const project = await projectWith({ ...programs, ...filesIn('docs/bundlers.md') });
const clone = await snapshot();
const installed = (folder, path) => join(folder, 'node_modules/munchlex', path);

async function runPrograms(folder) {
  assert.equal(await run(folder, ['node', 'tour.js']), `${tourOutput}\n`);
  assert.equal(await run(folder, ['node', 'readme.js']), readmeOutput);
}

/** Makes a repository of the working tree, so that what is tested need not have been committed. */
async function snapshot() {
  const folder = folderWith();
  const names = await run(root, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const name of names.split('\0').filter((name) => name && existsSync(join(root, name))))
    cpSync(join(root, name), join(folder, name));
  const git = (...args) =>
    run(folder, ['git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args]);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--message=Snapshot');
  return folder;
}

/** Declarations are left out: those that tsc infers depend on whether the editors' packages are installed. */
function hashesOfDist(folder) {
  const dist = installed(folder, 'dist');
  const names = readdirSync(dist, { recursive: true }).filter(
    (name) => !name.endsWith('.d.ts') && statSync(join(dist, name)).isFile(),
  );
  return names
    .map(
      (name) =>
        `${name} ${createHash('sha256')
          .update(readFileSync(join(dist, name)))
          .digest('hex')}`,
    )
    .sort();
}

test('the tarball runs, and brings no other package', async () => {
  await runPrograms(project);
  const packages = readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'));
  assert.deepEqual(packages, ['munchlex']);
});

test("the README's first example runs in browsers, from the tarball", (t) =>
  assertLogsInBrowsers(t, join(project, 'readme.js'), readmeOutput));

test("the package's README and manual have no dead links", () => {
  const folder = installed(project, '');
  const pages = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.md'));
  assert.ok(pages.includes('README.md'));
  assert.deepEqual(deadLinks(folder, pages), []);
});

test('a git URL builds the same bytes in silence, and runs', async () => {
  const folder = folderWith({ ...programs, 'package.json': '{ "type": "module" }' });
  // What the build prints would get in the way of the name that `npm pack` prints.
  const [shell, printed] = ['shell', 'printed'].map((name) => join(folder, name));
  writeFileSync(shell, `#!/bin/sh\nexec sh "$@" >> '${printed}'\n`, { mode: 0o755 });
  const url = `git+${pathToFileURL(clone)}`;
  await run(folder, npm('install', '--prefer-offline', url), { npm_config_script_shell: shell });
  assert.equal(readFileSync(printed, 'utf8'), '');
  await runPrograms(folder);
  // So what holds of the tarball in browsers holds of this too.
  assert.deepEqual(hashesOfDist(folder), hashesOfDist(project));
});

test('npm pack in a fresh clone prints only the name of the tarball', async () => {
  // The test above has shown that these can be made from nothing, in silence.
  for (const name of ['dist', '.cache/built', '.cache/compiled'])
    cpSync(join(root, name), join(clone, name), { recursive: true });
  const printed = await run(clone, npm('pack', '--dry-run', '--prefer-offline'));
  assert.match(printed, /^munchlex-[\d.]+\.tgz\n$/);
});

test('the commands of docs/bundlers.md', async () => {
  await run(project, ['sh', '-ec', codeBlocks('docs/bundlers.md', 'sh')[0]], { npm_config_offline: 'true' });
  const script = `import { load, tokenize } from 'munchlex'; import calc from './calc.js';
    for (const grammar of [calc, load(fs.readFileSync('calc.mlx'))]) console.log(tokenize(grammar, '1+2').length);`;
  assert.equal(await run(project, ['node', '--input-type=module', '--eval', script]), '3\n3\n');
  assert.match(readFileSync(join(project, 'calc.go'), 'utf8'), /^package calc$/m);
});

test('the lock files name no registry', async () => {
  const locks = (await run(root, ['git', 'ls-files', '*package-lock.json'])).trim().split('\n');
  assert.ok(locks.includes('package-lock.json'));
  for (const name of locks)
    assert.doesNotMatch(readFileSync(join(root, name), 'utf8'), /"resolved": "http/, name);
});

test('publint is clean', async () => {
  assert.match(await run(project, [tool('publint'), 'run', await tarball(), '--strict']), /All good/);
});

// Every mode of resolution is checked. The one rule left out objects to any package that is ES modules only.
test('@arethetypeswrong/cli is clean', async () => {
  await run(project, [
    tool('attw'),
    await tarball(),
    '--no-definitely-typed',
    '--ignore-rules',
    'cjs-resolves-to-esm',
  ]);
});

test('the types fit the bundlers, and know a grammar file', async () => {
  const folder = await projectWith({
    ...filesIn('docs/bundlers.md'),
    'use.ts': `
      import type { Plugin as EsbuildPlugin } from 'esbuild';
      import { tokenize } from 'munchlex';
      import { compile } from 'munchlex/compiler';
      import forEsbuild from 'munchlex/esbuild';
      import go from 'munchlex/langs/go';
      import forVite from 'munchlex/vite';
      import { createHandler } from 'munchlex/worker';
      import type { Plugin as VitePlugin } from 'vite';
      import calc from './calc.munch';
      export const plugins: [EsbuildPlugin, VitePlugin] = [forEsbuild(), forVite({ encoding: 'shift_jis' })];
      export const answer: Promise<Response> = createHandler({ langs: { go, calc }, compile })(new Request(''));
      // @ts-expect-error: a grammar is not text
      tokenize(go, calc);`,
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        module: 'preserve',
        target: 'es2022',
        paths: {
          esbuild: [join(root, 'tests/node_modules/esbuild')],
          vite: [join(root, 'tests/node_modules/vite/dist/node/index.d.ts')],
        },
      },
    }),
  });
  await run(folder, [tool('tsc')]);
});
