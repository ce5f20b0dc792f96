// Node's files, in the form that Go's runtime calls them. Each call is made at once, which is several times
// faster than through the event loop, and leaves nothing unwritten when the process exits.
import fs from 'node:fs';

type Callback = (error: unknown, result?: unknown) => void;

const calls = [
  'chmod',
  'close',
  'fchmod',
  'fstat',
  'fsync',
  'ftruncate',
  'lstat',
  'mkdir',
  'open',
  'read',
  'readdir',
  'readlink',
  'rename',
  'rmdir',
  'stat',
  'unlink',
  'write',
] as const;

const PAUSE_MILLISECONDS = 2;
const neverSet = new Int32Array(new SharedArrayBuffer(4));

function callNow(name: (typeof calls)[number], args: unknown[]): Parameters<Callback> {
  for (;;) {
    try {
      return [null, (fs[`${name}Sync`] as (...args: unknown[]) => unknown)(...args)];
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      // Another program may have set a pipe or a terminal not to block.
      if (code === 'EAGAIN' || code === 'EINTR') Atomics.wait(neverSet, 0, 0, PAUSE_MILLISECONDS);
      // Windows ends a pipe with an error.
      else if (code === 'EOF') return name === 'read' ? [null, 0] : [{ code: 'EPIPE' }];
      // Go panics at a code that it does not know.
      else return [{ code: /^E[A-Z0-9]+$/.test(code) ? code : 'EIO' }];
    }
  }
}

export const filesForGo = {
  constants: fs.constants,
  writeSync: fs.writeSync,
  ...Object.fromEntries(
    calls.map((name) => [
      name,
      (...args: unknown[]) => (args.at(-1) as Callback)(...callNow(name, args.slice(0, -1))),
    ]),
  ),
};
