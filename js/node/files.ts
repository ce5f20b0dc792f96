// Reads and writes files as the Go command does, with the same messages.
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';

/** Words a failure of the system as Go does: `open my.munch: no such file or directory`. */
function describe(error: unknown, operation: string, path: string): Error {
  const { errno = 0, code, message } = error as NodeJS.ErrnoException;
  const cause = code === 'EISDIR' ? 'is a directory' : (getSystemErrorMap().get(errno)?.[1] ?? message);
  return new Error(`${operation} ${path}: ${cause}`, { cause: error });
}

export function readBytes(path: string): Uint8Array {
  try {
    return fs.readFileSync(path);
  } catch (error) {
    throw describe(error, (error as NodeJS.ErrnoException).syscall ?? 'open', path);
  }
}

function statIfAny(path: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [statIfAny(a), statIfAny(b)];
  return !!first && !!second && first.dev === second.dev && first.ino === second.ino;
}

/**
 * Replaces a file so that a reader sees the old contents or the new. It follows a symbolic link and keeps
 * the file's permissions. A device or a pipe cannot be replaced, and is written to.
 */
export function writeAtomically(path: string, contents: string | Uint8Array): void {
  const old = statIfAny(path);
  try {
    if (!old) replace(path, contents, 0o644);
    else if (old.isFile()) replace(fs.realpathSync(path), contents, Number(old.mode));
    else fs.writeFileSync(path, contents);
  } catch (error) {
    throw describe(error, old?.isDirectory() ? 'open' : 'write', path);
  }
}

function replace(path: string, contents: string | Uint8Array, mode: number): void {
  const temporary = join(dirname(path), `.${basename(path)}.${randomUUID().slice(0, 8)}`);
  const file = fs.openSync(temporary, 'wx');
  try {
    try {
      fs.writeFileSync(file, contents);
      fs.fchmodSync(file, mode);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}
