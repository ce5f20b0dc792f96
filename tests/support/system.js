// Finds what tests need from outside the repository.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder that holds go.mod. */
export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The path of a program, or undefined if it is not installed. */
export function findProgram(name) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** Skips the test `t` by name, or in CI fails it, because `what` is missing. */
export function skipForWantOf(t, what) {
  const message = `${t.name} needs ${what}, which is not installed`;
  if (process.env.CI) throw new Error(message);
  t.skip(`SKIPPED: ${message}`);
}

const browsers = ['chromium', 'firefox-esr'];

/** Says whether all the programs are installed. If not, the test is skipped, and should return. */
export function needs(t, ...programs) {
  if (process.env.MUNCHLEX_NO_BROWSER && programs.some((name) => browsers.includes(name))) {
    t.skip('this run uses no browser');
    return false;
  }
  const missing = programs.filter((name) => !findProgram(name));
  if (missing.length > 0) skipForWantOf(t, missing.join(' and '));
  return missing.length === 0;
}

/** The folder of Go's own source tree. */
export function goSource() {
  return join(execFileSync('go', ['env', 'GOROOT'], { encoding: 'utf8' }).trim(), 'src');
}
