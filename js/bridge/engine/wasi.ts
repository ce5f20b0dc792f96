// Just enough of WASI for Go's runtime. The engine has no files, and nothing in it needs good randomness or the true time.
import { decoder, encoder } from '../bytes.js';

const SUCCESS = 0;
const BAD_FILE = 8;
const NOT_SUPPORTED = 52;

/** Settings for Go's garbage collector. */
export const COLLECTORS = {
  /** Collecting seldom makes compiling faster, and the soft limit is for a Worker's 128 MB. */
  quick: ['GOGC=200', 'GOMEMLIMIT=64MiB'],
  /** With one thread, a collection that runs beside the program can fall far behind it. These stop the program. */
  frugal: ['GOGC=25', 'GODEBUG=gcstoptheworld=2'],
};

/** Says that the engine has come to the maximum of its memory. */
export class OutOfMemory extends Error {}

export function wasiImports(
  module: WebAssembly.Module,
  memory: () => WebAssembly.Memory,
  settings: readonly string[],
): WebAssembly.Imports {
  const environment = settings.map((setting) => encoder.encode(`${setting}\0`));
  const view = (): DataView => new DataView(memory().buffer);
  const bytes = (at: number, size: number): Uint8Array => new Uint8Array(memory().buffer, at, size);
  const setWord = (at: number, value: number): number => {
    view().setUint32(at, value, true);
    return SUCCESS;
  };
  let lastWords = '';
  let nanoseconds = 0n;

  const calls: Record<string, (...args: number[]) => number> = {
    args_sizes_get: (count, size) => setWord(count, 0) | setWord(size, 0),
    args_get: () => SUCCESS,
    environ_sizes_get: (count, size) =>
      setWord(count, environment.length) |
      setWord(
        size,
        environment.reduce((sum, setting) => sum + setting.length, 0),
      ),
    environ_get(pointers, at) {
      environment.forEach((setting, i) => {
        setWord(pointers + 4 * i, at);
        bytes(at, setting.length).set(setting);
        at += setting.length;
      });
      return SUCCESS;
    },
    // In a Worker the real clock stands still during a request, and the runtime may wait for it. This one creeps,
    // since Go stops collecting garbage once that seems to have taken a second and most of the time.
    clock_time_get(_clock, _precision, at) {
      nanoseconds += 10n;
      view().setBigUint64(at, nanoseconds, true);
      return SUCCESS;
    },
    random_get(at, size) {
      bytes(at, size).set(Uint8Array.from({ length: size }, () => Math.random() * 256));
      return SUCCESS;
    },
    fd_write(_file, vectors, count, written) {
      let total = 0;
      for (let at = vectors; at < vectors + 8 * count; at += 8) {
        const size = view().getUint32(at + 4, true);
        if (lastWords.length < 500) lastWords += decoder.decode(bytes(view().getUint32(at, true), size));
        total += size;
      }
      if (lastWords.includes('out of memory')) throw new OutOfMemory('munchlex: the engine is out of memory');
      return setWord(written, total);
    },
    fd_prestat_get: () => BAD_FILE,
    poll_oneoff: (_in, _out, _count, events) => setWord(events, 0),
    sched_yield: () => SUCCESS,
    proc_exit() {
      throw new Error(`munchlex: the engine has stopped: ${lastWords}`);
    },
  };
  const wanted = WebAssembly.Module.imports(module).map(({ name }) => [
    name,
    calls[name] ?? (() => NOT_SUPPORTED),
  ]);
  return { wasi_snapshot_preview1: Object.fromEntries(wanted) };
}
