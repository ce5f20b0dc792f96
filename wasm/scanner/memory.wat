;; The memory, and the ways to get more of it.
;;
;;   =0       DEAD             the dead state, an empty list and an empty string: all zero
;;    1088    REPORT_…         results for the host: see machine.wat
;;    1124    UNITS_BEFORE     see spans.wat
;;   =1136    NO_SPAN          see html.wat
;;   =1152    ESCAPES          see html.wat
;;   =1216    ARG_TYPE_OF      for each instruction, the type of its argument
;;   =1280    SPACES           the text of the widest margin
;;   =1600    PROPERTY_NAMES   see description.wat
;;   =1696    INPUT            these three are buffers: the host's text,
;;   =1712    OUTPUT           the HTML,
;;   =1728    SAVED            and an image
;;   =1744    UNPUT_TEXT       a string: see TELL_UNPUT
;;   =2048    SCANS            see scan.wat
;;   =4096    KINDS            of the records, a u16 each     Each of these four holds BATCH items,
;;   =45056   ENDS             of the records, a u32 each     and all that one more rule can add.
;;   =126976  SPAN_KINDS       the same for the spans
;;   =167936  SPAN_ENDS
;;   =249856  SQUEEZES         see lanes.wat
;;   =253968  GUESSES          see lanes.wat
;;   =267264  HEAP             the tables, what has been worked out from them, the buffers, and the scratch block
;;
;;   =16384   BATCH
;;   =64      OVERRUN          a loop of vectors may read or write this far past its data
;;
;; Nothing in the heap is freed: the host drops the whole instance once it is too large.
;; What one input needs is borrowed from the scratch block, and is all given back at once.
;; A buffer is memory that is used again and again, and moves when it has to grow. A string is its first two fields.
;;
;;   +0   BYTES_AT
;;   +4   BYTES_USED
;;   +8   BYTES_ROOM
;;   +12  BUFFER_SIZE

(memory (export "memory") 32)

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
(func $replaceScratch (;apart;) (param $needed i32)
  (local $size i32)
  (local.set $size (i32.add (i32.add (local.get $needed) (i32.const 65536))
    (call $min (i32.sub (global.get $scratchEnd) (global.get $scratch)) (i32.const 0x400000))))
  (global.set $scratch (call $allocate (i32.add (local.get $size) (i32.const 2*OVERRUN))))
  (global.set $scratchTop (global.get $scratch))
  (global.set $scratchEnd (i32.and (i32.add (global.get $scratch) (local.get $size)) (i32.const -4))))

;; Returns scratch memory that lasts until $release.
(func $borrow (param $size i32) (result i32)
  (call $spare (local.get $size))
  (global.set $scratchTop (i32.and (i32.add (i32.add (global.get $scratchTop) (local.get $size)) (i32.const 3)) (i32.const -4))))

(func $release (;inline;) (global.set $scratchTop (global.get $scratch)))

;; Makes room for $size bytes in a buffer, keeping those that are used, and returns where they lie.
(func $reserve (export "reserve") (param $buffer i32) (param $size i32) (result i32)
  (local $old i32) (local $room i32)
  (local.set $old (i32.load offset=BYTES_AT (local.get $buffer)))
  (if (i32.lt_u (local.get $size) (local.tee $room (i32.load offset=BYTES_ROOM (local.get $buffer)))) (then (return (local.get $old))))
  (i32.store offset=BYTES_ROOM (local.get $buffer) (local.tee $room (i32.add (i32.add (local.get $room) (local.get $size)) (i32.const 256))))
  (i32.store offset=BYTES_AT (local.get $buffer) (call $allocate (i32.add (local.get $room) (i32.const 2*OVERRUN))))
  (memory.copy (i32.load offset=BYTES_AT (local.get $buffer)) (local.get $old) (i32.load offset=BYTES_USED (local.get $buffer)))
  (i32.load offset=BYTES_AT (local.get $buffer)))

;; Adds bytes to a buffer. They may be its own, if they lie after those that are used.
(func $addBytes (param $buffer i32) (param $from i32) (param $size i32)
  (local $used i32) (local $to i32)
  (if (i32.eqz (local.get $size)) (then return))
  (local.set $used (i32.load offset=BYTES_USED (local.get $buffer)))
  (local.set $to (i32.add (call $reserve (local.get $buffer) (i32.add (local.get $used) (local.get $size))) (local.get $used)))
  (i32.store offset=BYTES_USED (local.get $buffer) (i32.add (local.get $used) (local.get $size)))
  (call $copyShort (local.get $to) (local.get $from) (local.get $size)))

(func $setBytes (param $buffer i32) (param $from i32) (param $size i32)
  (i32.store offset=BYTES_USED (local.get $buffer) (i32.const 0))
  (call $addBytes (local.get $buffer) (local.get $from) (local.get $size)))

(func $sameBytes (param $a i32) (param $b i32) (param $size i32) (result i32)
  (loop $each
    (if (i32.lt_s (local.tee $size (i32.sub (local.get $size) (i32.const 1))) (i32.const 0)) (then (return (i32.const 1))))
    (br_if $each (i32.eq (i32.load8_u (i32.add (local.get $a) (local.get $size))) (i32.load8_u (i32.add (local.get $b) (local.get $size))))))
  (i32.const 0))

;; Quicker than memory.copy for a few bytes. It may write up to 16 more.
(func $copyShort (;inline;) (param $to i32) (param $from i32) (param $size i32)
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

;; Says whether the first is not 0, and the second is.
(func $butNot (;inline;) (param $wanted i32) (param $unwanted i32) (result i32)
  (i32.and (i32.ne (local.get $wanted) (i32.const 0)) (i32.eqz (local.get $unwanted))))
