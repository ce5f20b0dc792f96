// Makes folders in which the package, or the Go command, is used as a new user would use it.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root } from './system.js';

let scratch;

/** Makes a folder with these files, which lasts until the process ends. */
export function folderWith(files = {}) {
  if (!scratch) {
    scratch = realpathSync(mkdtempSync(join(tmpdir(), 'munchlex-')));
    process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  }
  return writeFiles(mkdtempSync(join(scratch, 'project-')), files);
}

export function writeFiles(folder, files) {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

/** Under `npm test`, these would tie a child npm to this repository. */
const tiesToRepository = /^npm_(?:package|lifecycle|config_local_prefix)/i;

/** Left alone, npm tells of its own new release whenever its cache does not say that it has just done so. */
const quietNpm = { npm_config_update_notifier: 'false', npm_config_audit: 'false', npm_config_fund: 'false' };

/** Runs a program, and gives its status and what it printed. */
export function attempt(cwd, [command, ...args], env = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !tiesToRepository.test(name));
  const options = {
    cwd,
    env: { ...Object.fromEntries(inherited), ...quietNpm, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  };
  const child = spawn(command, args, options);
  const result = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => {
      result[name] += text;
    });
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ status, ...result }));
  });
}

/** Runs a program that must succeed, and gives its standard output. */
export async function run(cwd, command, env) {
  const { status, stdout, stderr } = await attempt(cwd, command, env);
  assert.equal(status, 0, `${command.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

/** Gives each `$` line of a console block, with the output that is shown under it. */
export const commandsIn = (block) =>
  Array.from(block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm), ([, command, shown]) => ({ command, shown }));

/** Gives what a line for the shell prints in a terminal, less what Go says only while its cache is empty. */
export async function printedBy(cwd, line, env) {
  const { stdout } = await attempt(cwd, ['sh', '-c', `(${line}) 2>&1`], env);
  return stdout.replace(/^go: downloading .*\n/gm, '');
}

/** The path of a program from tests/package.json. */
export const tool = (name) => join(root, 'tests/node_modules/.bin', name);

export const npm = (...args) => ['npm', ...args];

let packed;

/** Packs dist/ as it is, unless `npm test` has. Building it again would pull it from under the other tests. */
export function tarball() {
  packed ??= (async () => {
    if (process.env.MUNCHLEX_TARBALL) return process.env.MUNCHLEX_TARBALL;
    const folder = folderWith();
    const name = await run(root, npm('pack', '--ignore-scripts', '--pack-destination', folder));
    return join(folder, name.trim());
  })();
  return packed;
}

let project;

/** Makes a project with these files and the tarball installed. It is a copy of one, which `npm test` may have made. */
export async function projectWith(files) {
  project ??= (async () => {
    if (process.env.MUNCHLEX_PROJECT) return process.env.MUNCHLEX_PROJECT;
    const folder = folderWith({ 'package.json': '{ "private": true, "type": "module" }' });
    await run(folder, npm('install', '--offline', await tarball()));
    return folder;
  })();
  const folder = folderWith(files);
  cpSync(await project, folder, { recursive: true, verbatimSymlinks: true });
  return folder;
}

let installed;

/** Gives the path of the Go command, as `go install` leaves it. */
export function goCommand() {
  installed ??= (async () => {
    if (process.env.MUNCHLEX_COMMAND) return process.env.MUNCHLEX_COMMAND;
    const GOBIN = folderWith();
    await run(root, ['go', 'install', './cmd/munchlex'], { GOBIN });
    return join(GOBIN, 'munchlex');
  })();
  return installed;
}

/** Gives the code blocks of a page that are in a language. */
export function codeBlocks(page, language) {
  const blocks = readFileSync(join(root, page), 'utf8').matchAll(/^```([\w ]*)\n(.*?)^```$/gms);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]);
}

/** Gives the code blocks of a page that start with a comment that names their file, by that name. */
export function filesIn(page) {
  const blocks = ['js', 'ts', 'go', 'munch', 'jsonc', 'text'].flatMap((language) =>
    codeBlocks(page, language),
  );
  const named = blocks.map((block) => [/^(?:\/\/|#) (\S+\.\w+)\n/.exec(block)?.[1], block]);
  return Object.fromEntries(named.filter(([name]) => name));
}
