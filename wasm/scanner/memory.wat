;; scanner.wasm runs one table. It mirrors core/internal/scan's Machine, which explains the algorithm;
;; the comments here cover what differs. Names in capitals come from layout.json and core/internal/generate/constants.
;;
;;   0         the dead state: all zero
;;   CLASSES   a byte's column in a state, 256 x u8
;;   COLUMNS   the address of a byte's column in the cache, 256 x u32
;;   REPORT_…  results for the host
;;   CAPTURED  the text that OP_CAPTURE took
;;   QUEUE     modes waiting for the next line: mode, length, delimiter
;;   INDENTS   open levels, u32 each
;;   ESCAPES   for HTML
;;   KINDS     of the records, u16 each     BATCH records, and room for
;;   ENDS      of the records, u32 each     all that one more rule can add
;;   SQUEEZES  swizzles for $adopt, 256 x 16 bytes
;;   GUESSES   a cache entry for each byte of six lanes
;;   HEAP      for the instance's life: the table, the stack, the cache;
;;             from $lasting, for one input: its bytes, the memo, HTML
;;
;; States, rules and places in the input are addresses, so 0 can mean dead or none.

(memory (export "memory") 3)

(global $top (mut i32) (i32.const HEAP))
(global $lasting (mut i32) (i32.const HEAP))

;; Makes sure of $size bytes at $top, and of enough beyond them for a vector to overrun.
(func $room (param $size i32) (result i32)
  (local $missing i32)
  (local.set $missing
    (i32.sub
      (i32.wrap_i64 (i64.shr_u
        (i64.add (i64.add (i64.extend_i32_u (global.get $top)) (i64.extend_i32_u (local.get $size))) (i64.const 0x100FF))
        (i64.const 16)))
      (memory.size)))
  (if (i32.gt_s (local.get $missing) (i32.const 0))
    (then
      ;; Growing in large steps keeps it rare. Addresses stay positive as signed numbers.
      (local.set $missing (i32.add (local.get $missing) (i32.shr_u (memory.size) (i32.const 2))))
      (if (i32.ge_u (i32.add (memory.size) (local.get $missing)) (i32.const 0x8000)) (then unreachable))
      (if (i32.lt_s (memory.grow (local.get $missing)) (i32.const 0)) (then unreachable))))
  (global.get $top))

(func $allocate (export "allocate") (param $size i32) (result i32)
  (call $room (local.get $size))
  (global.set $top (i32.and (i32.add (i32.add (global.get $top) (local.get $size)) (i32.const 7)) (i32.const -8))))

(func $min (param $a i32) (param $b i32) (result i32)
  (select (local.get $a) (local.get $b) (i32.lt_s (local.get $a) (local.get $b))))

(func $max (param $a i32) (param $b i32) (result i32)
  (select (local.get $a) (local.get $b) (i32.gt_s (local.get $a) (local.get $b))))
