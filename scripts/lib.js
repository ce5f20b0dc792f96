// What the build scripts share.
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

export const fromRoot = (...parts) => join(root, ...parts);

/** Ends this process, because of how it was called. */
export function fail(message) {
  console.error(message);
  process.exit(2);
}

/** Runs a command in the repository, and ends this process if it fails. */
export function run(command, args, options = {}) {
  const shell = process.platform === 'win32' && command === 'npm';
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', shell, ...options });
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

export const output = (command, args, env = {}) =>
  execFileSync(command, args, { cwd: root, encoding: 'utf8', env: { ...process.env, ...env } }).trim();

export const isInstalled = (program) => !spawnSync(program, ['version']).error;

/** Without their paths in them, Go's compiled packages serve every step and every clone, wherever it lies. */
export function shareGoCache() {
  const flags = output('go', ['env', 'GOFLAGS']);
  if (!flags.includes('-trimpath')) process.env.GOFLAGS = `${flags} -trimpath`.trim();
}

export function writeAtomically(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}

/** Installs a folder's packages, unless they are there for its present lock file. */
export function install(folder) {
  const stamp = fromRoot(folder, 'node_modules/.installed');
  const wanted = createHash('sha256')
    .update(readFileSync(fromRoot(folder, 'package-lock.json')))
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  // Under `prepare`, npm hands down its own flags, and its standard output is for the tarball's name alone.
  const overrides = ['--no-dry-run', '--no-global', '--no-json', '--prefix', '.'];
  run('npm', ['install', '--no-save', '--ignore-scripts', '--include=dev', ...overrides], {
    cwd: fromRoot(folder),
    stdio: ['ignore', process.stderr, process.stderr],
  });
  writeAtomically(stamp, wanted);
}

/** Copies the built package into a folder's node_modules, so that it is used there as it ships. */
export function installBuilt(folder) {
  const target = fromRoot(folder, 'node_modules/munchlex');
  rmSync(target, { recursive: true, force: true });
  for (const entry of ['package.json', 'dist'])
    cpSync(fromRoot(entry), join(target, entry), { recursive: true });
}
