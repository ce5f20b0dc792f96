;; encoder.wasm turns UTF-16 into UTF-8 and back, in a scanner's memory. Only Node needs it: see js/bridge/node/fast-text.ts.

(import "scanner" "memory" (memory 1))
