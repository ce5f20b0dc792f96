// Watches every instance of scanner.wasm that is made after this module is imported.

/** `memories` holds weak references, and `begun` counts the bytes that scans have been given. */
export const scanners = { memories: [], begun: 0 };

const { Instance } = WebAssembly;
WebAssembly.Instance = class {
  constructor(module, imports) {
    const { exports } = new Instance(module, imports);
    this.exports = exports;
    if (!exports.begin) return;
    scanners.memories.push(new WeakRef(exports.memory));
    const begin = (from, to, ending) => {
      scanners.begun += to - from;
      exports.begin(from, to, ending);
    };
    this.exports = { ...exports, begin };
  }
};
