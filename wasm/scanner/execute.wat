;; Runs the program of a rule. core/internal/table/op.go defines the instructions.

(func $execute (param $op i32) (param $part i32) (param $end i32) (result i32)
  (local $start i32) (local $cut i32) (local $arg i32) (local $rest i32) (local $captured i32) (local $status i32)
  (local.set $part (call $max (local.tee $start (global.get $pos)) (local.get $part)))
  (local.set $cut (local.get $end))
  (local.set $op (i32.add (local.get $op) (i32.const 4)))
  (block $OP_COUNT (loop $each
    (local.set $arg (i32.load offset=4 (local.tee $op (i32.add (local.get $op) (i32.const 8)))))
    (block $OP_YIELD (block $OP_STOP (block $OP_POP (block $OP_REMEMBER (block $OP_TRIM (block $OP_CAPTURE
    (block $OP_TAIL (block $OP_HEAD (block $OP_LESS (block $OP_QUEUE (block $OP_PUSH (block $OP_GOTO
    (block $OP_SPLIT (block $OP_REST (block $OP_INDENT (block $OP_REJECT (block $OP_JOIN
    (block $OP_EMIT (block $OP_MARK (block $OP_HOLD
      (br_table OP_LABELS (i32.load (local.get $op))))))
    ;; emit, mark and hold
      (call $emit (i32.load (local.get $op)) (local.get $arg) (call $min (local.get $cut) (global.get $end))))
    ;; join
      (local.set $part (local.get $cut))
      (local.set $cut (local.get $end))
      (br $each))
    ;; reject
      (i32.store (i32.const REPORT_REJECTED_END) (i32.sub (call $min (local.get $cut) (global.get $end)) (global.get $input)))
      (i32.store (i32.const REPORT_REJECTED_KIND) (local.get $arg))
      (global.set $pos (local.get $start))
      (global.set $retry (i32.const 1))
      (return (i32.const STATUS_REJECTED)))
    ;; indent
      (call $indent (local.get $start) (local.get $arg))
      (br $each))
    ;; rest
      (local.set $rest (local.get $arg))
      (br $each))
    ;; split
      (local.set $cut (call $max (local.get $part) (call $match (local.get $arg) (local.get $part) (local.get $end) (local.get $rest))))
      (br $each))
    ;; goto
      (global.set $mode (local.get $arg))
      (br $each))
    ;; push
      (call $push (local.get $arg))
      (br $each))
    ;; queue
      (call $enqueue (local.get $arg) (local.get $captured))
      (br $each))
    ;; less
      (local.set $arg (i32.sub (local.get $arg) (global.get $held))))
    ;; head
      (local.set $cut (call $forward (local.get $part) (local.get $arg) (local.get $end)))
      (br $each))
    ;; tail
      (local.set $cut (call $backward (local.get $end) (local.get $arg) (local.get $part)))
      (br $each))
    ;; capture
      (local.set $captured (call $capture
        (call $min (local.get $part) (global.get $end)) (call $min (local.get $cut) (global.get $end)) (local.get $arg)))
      (br $each))
    ;; trim
      (local.set $end (local.get $cut))
      (br $each))
    ;; remember
      (call $remember (i32.const CAPTURED) (call $shorten (local.get $captured)))
      (br $each))
    ;; pop
      (call $pop)
      (br $each))
    ;; stop
      (global.set $done (i32.const 1))
      (br $each))
    ;; yield
    (local.set $status (i32.const STATUS_YIELDED))
    (br $each)))
  (local.get $status))

(func $emit (param $code i32) (param $kind i32) (param $end i32)
  (if (i32.eq (local.get $end) (global.get $pos))
    (then
      (if (i32.ne (local.get $code) (i32.const OP_MARK)) (then return))
      (global.set $marks (i32.const 1))))
  (if (i32.eq (local.get $code) (i32.const OP_HOLD))
    (then
      (global.set $marks (i32.const 1))
      (loop $each
        (global.set $held (i32.add (global.get $held) (i32.eqz (call $continues (i32.load8_u (global.get $pos))))))
        (global.set $pos (i32.add (global.get $pos) (i32.const 1)))
        (br_if $each (i32.lt_u (global.get $pos) (local.get $end)))))
    (else (global.set $held (i32.const 0))))
  (global.set $pos (local.get $end))
  (call $record (local.get $kind)))

(func $continues (param $byte i32) (result i32)
  (i32.gt_u (i32.eq (i32.and (local.get $byte) (i32.const 0xC0)) (i32.const 0x80)) (global.get $bytes)))

(func $forward (param $pos i32) (param $characters i32) (param $limit i32) (result i32)
  (block $done (loop $character
    (br_if $done (i32.or (i32.le_s (local.get $characters) (i32.const 0)) (i32.ge_u (local.get $pos) (local.get $limit))))
    (local.set $characters (i32.sub (local.get $characters) (i32.const 1)))
    (loop $byte
      (br_if $done (i32.eq (local.tee $pos (i32.add (local.get $pos) (i32.const 1))) (local.get $limit)))
      (br_if $byte (call $continues (i32.load8_u (local.get $pos)))))
    (br $character)))
  (local.get $pos))

(func $backward (param $pos i32) (param $characters i32) (param $limit i32) (result i32)
  (block $done (loop $each
    (br_if $done (i32.or (i32.eqz (local.get $characters)) (i32.le_u (local.get $pos) (local.get $limit))))
    (local.set $characters (i32.sub (local.get $characters)
      (i32.eqz (call $continues (i32.load8_u (local.tee $pos (i32.sub (local.get $pos) (i32.const 1))))))))
    (br $each)))
  (local.get $pos))

;; Returns the length of the capture, which may be one more than a delimiter can be.
(func $capture (param $from i32) (param $to i32) (param $how i32) (result i32)
  (local $length i32)
  (if (i32.eq (local.get $how) (i32.const 1))
    (then
      (memory.fill (i32.const CAPTURED) (i32.const 32) (i32.const MAX_DELIMITER))
      (return (call $width (local.get $from) (local.get $to) (i32.const 0)))))
  (local.set $length (i32.sub (local.get $to) (local.get $from)))
  (memory.copy (i32.const CAPTURED) (local.get $from) (call $min (local.get $length) (i32.const MAX_DELIMITER)))
  (local.get $length))

(func $shorten (param $length i32) (result i32)
  (select (local.get $length) (i32.const MAX_DELIMITER) (call $fits (i32.le_u (local.get $length) (i32.const MAX_DELIMITER)))))

(func $enqueue (param $mode i32) (param $length i32)
  (local $entry i32)
  (if (call $fits (i32.lt_u (global.get $queued) (i32.mul (i32.const MAX_QUEUE) (i32.const QUEUE_ENTRY))))
    (then
      (memory.fill (local.tee $entry (i32.add (global.get $queued) (i32.const QUEUE))) (i32.const 0) (i32.const QUEUE_ENTRY))
      (i32.store (local.get $entry) (local.get $mode))
      (i32.store offset=4 (local.get $entry) (local.tee $length (call $shorten (local.get $length))))
      (memory.copy (i32.add (local.get $entry) (i32.const 8)) (i32.const CAPTURED) (local.get $length))
      (global.set $queued (i32.add (global.get $queued) (i32.const QUEUE_ENTRY))))))

;; Counts the columns of the last line of some text. A tab stop is $tabMask + 1 columns.
(func $width (param $from i32) (param $to i32) (param $tabMask i32) (result i32)
  (local $width i32) (local $byte i32)
  (block $done (loop $each
    (br_if $done (i32.ge_u (local.get $from) (local.get $to)))
    (if (i32.eq (local.tee $byte (i32.load8_u (local.get $from))) (i32.const 9))
      (then (local.set $width (i32.or (local.get $width) (local.get $tabMask)))))
    (local.set $width (select
      (i32.add (local.get $width) (i32.eqz (call $continues (local.get $byte)))) (i32.const 0)
      (i32.eq (call $context (local.get $byte)) (i32.const 2))))
    (local.set $from (i32.add (local.get $from) (i32.const 1)))
    (br $each)))
  (local.get $width))

(func $level (result i32)
  (select (i32.load (i32.add (global.get $indented) (i32.sub (i32.const INDENTS) (i32.const 4)))) (i32.const 0) (global.get $indented)))

(func $indent (param $from i32) (param $in i32)
  (local $width i32)
  (if (i32.ne (global.get $pos) (global.get $end))
    (then (local.set $width (call $width (local.get $from) (global.get $pos) (i32.const 7)))))
  (global.set $dedent (i32.add (local.get $in) (i32.const 1)))
  (if (i32.gt_u (local.get $width) (call $level))
    (then
      (if (call $fits (i32.lt_u (global.get $indented) (i32.shl (i32.const MAX_INDENTS) (i32.const 2))))
        (then
          (i32.store offset=INDENTS (global.get $indented) (local.get $width))
          (global.set $indented (i32.add (global.get $indented) (i32.const 4)))
          (call $mark (local.get $in))))
      (return)))
  (call $closeLevels (local.get $width))
  (if (i32.ne (local.get $width) (call $level)) (then (call $mark (i32.add (local.get $in) (i32.const 2))))))

(func $closeLevels (param $width i32)
  (loop $each
    (if (i32.lt_u (local.get $width) (call $level))
      (then
        (global.set $indented (i32.sub (global.get $indented) (i32.const 4)))
        (call $mark (global.get $dedent))
        (br $each)))))
