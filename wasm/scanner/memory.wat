;; scanner.wasm runs any number of tables in one memory. It mirrors core/internal/scan's Machine, which explains
;; the algorithm; the comments here cover what differs. States, rules and places in the input are addresses,
;; so 0 can mean dead or none.
;;
;; A function marked (;inline;) is copied into its callers by the assembler.
;; A name in capitals is a number. It comes from Go (core/internal/generate/constants), or from a drawing such as
;; the one below: scripts/assemble.js reads "=address NAME" and "+offset NAME" in these comments.
;;
;;   =0       DEAD           the dead state, and an empty list: all zero
;;    1088    REPORT_…       results for the host: see machine.wat
;;   =1136    NO_SPAN        see html.wat
;;   =1152    ESCAPES        see html.wat
;;   =1216    ARG_TYPE_OF    for each instruction, the type of its argument
;;   =1280    SPACES         the text of the widest margin
;;   =1600    QUEUE          see stack.wat
;;   =10112   INDENTS        the open levels of indentation, a u32 each
;;   =16384   KINDS          of the records, a u16 each     Both hold BATCH records,
;;   =57344   ENDS           of the records, a u32 each     and all that one more rule can add.
;;   =139264  SQUEEZES       see lanes.wat
;;   =143376  GUESSES        see lanes.wat
;;   =169984  EMPTY_COLUMN   see cache.wat
;;   =202752  HEAP           the tables, what has been worked out from them, the mode stack, and the scratch block
;;
;;   =16384   BATCH
;;   =64      OVERRUN        a loop of vectors may read or write this far past its data
;;
;; Nothing in the heap is freed: the host drops the whole instance once it is too large.
;; What one input needs is borrowed from the scratch block, and is all given back at once.

(memory (export "memory") 4)

(global $heapTop (mut i32) (i32.const HEAP))
(global $scratch (mut i32) (i32.const 0))
(global $scratchTop (mut i32) (i32.const 0))
(global $scratchEnd (mut i32) (i32.const 0))

;; Returns zeroed memory that lasts as long as the instance.
(func $allocate (export "allocate") (param $size i32) (result i32)
  (local $block i32) (local $top i64)
  (local.set $block (global.get $heapTop))
  (local.set $top (i64.add (i64.extend_i32_u (local.get $block)) (i64.extend_i32_u (local.get $size))))
  (call $growTo (i32.wrap_i64 (i64.shr_u (i64.add (local.get $top) (i64.const 65535+OVERRUN)) (i64.const 16))))
  (global.set $heapTop (i32.and (i32.add (i32.wrap_i64 (local.get $top)) (i32.const 3)) (i32.const -4)))
  (local.get $block))

(func $growTo (param $pages i32)
  (if (i32.le_u (local.get $pages) (memory.size)) (then return))
  ;; Addresses stay positive as signed numbers. Growing is slow, so it takes a megabyte more than is needed.
  (if (i32.ge_u (local.get $pages) (i32.const 32768-16)) (then unreachable))
  (if (i32.lt_s (memory.grow (i32.sub (i32.add (local.get $pages) (i32.const 16)) (memory.size))) (i32.const 0))
    (then unreachable)))

;; Returns scratch memory that lasts until the next call that wants some.
(func $spare (export "spare") (param $size i32) (result i32)
  (if (i32.gt_u (local.get $size) (i32.sub (global.get $scratchEnd) (global.get $scratchTop)))
    (then (call $replaceScratch (local.get $size))))
  (global.get $scratchTop))

;; The old block stays where it is, so what has been borrowed from it is still good.
(func $replaceScratch (param $needed i32)
  (local $size i32)
  (local.set $size (i32.add (i32.add (local.get $needed) (i32.const 65536))
    (call $min (i32.sub (global.get $scratchEnd) (global.get $scratch)) (i32.const 0x400000))))
  (global.set $scratch (call $allocate (i32.add (local.get $size) (i32.const 2*OVERRUN))))
  (global.set $scratchTop (global.get $scratch))
  (global.set $scratchEnd (i32.and (i32.add (global.get $scratch) (local.get $size)) (i32.const -4))))

;; Returns scratch memory that lasts until "release".
(func $borrow (export "borrow") (param $size i32) (result i32)
  (call $spare (local.get $size))
  (global.set $scratchTop (i32.and (i32.add (i32.add (global.get $scratchTop) (local.get $size)) (i32.const 3)) (i32.const -4))))

(func (export "release") (global.set $scratchTop (global.get $scratch)))

;; Quicker than memory.copy for a few bytes. It may write up to 16 more.
(func $copyShort (param $to i32) (param $from i32) (param $size i32)
  (local $done i32)
  (loop $each
    (v128.store (i32.add (local.get $to) (local.get $done)) (v128.load (i32.add (local.get $from) (local.get $done))))
    (br_if $each (i32.lt_u (local.tee $done (i32.add (local.get $done) (i32.const 16))) (local.get $size)))))

;; Returns the address of an item in an array of u32.
(func $word (;inline;) (param $array i32) (param $index i32) (result i32)
  (i32.add (local.get $array) (i32.shl (local.get $index) (i32.const 2))))

(func $min (;inline;) (param $a i32) (param $b i32) (result i32)
  (select (local.get $a) (local.get $b) (i32.lt_s (local.get $a) (local.get $b))))

(func $max (;inline;) (param $a i32) (param $b i32) (result i32)
  (select (local.get $a) (local.get $b) (i32.gt_s (local.get $a) (local.get $b))))
