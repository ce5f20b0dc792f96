// Watches every instance of scanner.wasm that is made after this module is imported.

/** `memories` holds weak references, and `given` counts the bytes that scans have been given. */
export const scanners = { memories: [], given: 0 };

const { Instance } = WebAssembly;
WebAssembly.Instance = class {
  constructor(module, imports) {
    const { exports } = new Instance(module, imports);
    this.exports = exports;
    if (!exports.scan) return;
    scanners.memories.push(new WeakRef(exports.memory));
    let start;
    const room = (size) => {
      start = exports.room(size);
      return start;
    };
    const scan = (from, to, ...rest) => {
      scanners.given += to - start;
      exports.scan(from, to, ...rest);
    };
    this.exports = { ...exports, room, scan };
  }
};
