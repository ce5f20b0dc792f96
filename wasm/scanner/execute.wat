;; Runs the program of a rule. core/internal/table/op.go defines the instructions.

(func $execute (;inline;) (param $rule i32) (param $part i32) (param $end i32) (result i32)
  (local $op i32) (local $arg i32) (local $start i32) (local $cut i32) (local $rest i32) (local $status i32)
  (local $captured i32) (local $capturedLength i32)
  (local.set $part (call $max (local.tee $start (global.get $pos)) (local.get $part)))
  (local.set $cut (local.get $end))
  (local.set $op (i32.add (local.get $rule) (i32.const RULE_OPS-INSTRUCTION_SIZE)))
  (block $OP_COUNT (loop $each
    (local.set $arg (i32.load offset=INSTRUCTION_ARG (local.tee $op (i32.add (local.get $op) (i32.const INSTRUCTION_SIZE)))))
    (block $OP_YIELD (block $OP_STOP (block $OP_POP (block $OP_REMEMBER (block $OP_TRIM (block $OP_CAPTURE
    (block $OP_TAIL (block $OP_HEAD (block $OP_LESS (block $OP_QUEUE (block $OP_PUSH (block $OP_GOTO
    (block $OP_SPLIT (block $OP_REST (block $OP_INDENT (block $OP_REJECT (block $OP_JOIN
    (block $OP_EMIT (block $OP_MARK (block $OP_HOLD
      (br_table OP_LABELS (i32.load offset=INSTRUCTION_CODE (local.get $op))))))
    ;; emit, mark and hold
      (call $emit (i32.load offset=INSTRUCTION_CODE (local.get $op)) (local.get $arg) (call $min (local.get $cut) (global.get $end))))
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
      (local.set $rest (call $target (i32.add (local.get $op) (i32.const INSTRUCTION_ARG))))
      (br $each))
    ;; split
      (local.set $cut (call $split (call $target (i32.add (local.get $op) (i32.const INSTRUCTION_ARG))) (local.get $rest) (local.get $part) (local.get $end)))
      (br $each))
    ;; goto
      (global.set $mode (local.get $arg))
      (br $each))
    ;; push
      (call $push (local.get $arg))
      (br $each))
    ;; queue
      (call $enqueue (local.get $arg) (local.get $captured) (local.get $capturedLength))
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
      (local.set $captured (call $min (local.get $part) (global.get $end)))
      (local.set $capturedLength (i32.sub (call $min (local.get $cut) (global.get $end)) (local.get $captured)))
      (br_if $each (i32.ne (local.get $arg) (i32.const 1)))
      (local.set $capturedLength
        (call $width (local.get $captured) (i32.add (local.get $captured) (local.get $capturedLength)) (i32.const 0)))
      (local.set $captured (i32.const SPACES))
      (br $each))
    ;; trim
      (local.set $end (local.get $cut))
      (br $each))
    ;; remember
      (call $remember (local.get $captured) (call $shorten (local.get $capturedLength)))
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

(func $emit (;inline;) (param $code i32) (param $kind i32) (param $end i32)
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

(func $forward (param $pos i32) (param $characters i32) (param $limit i32) (result i32)
  (block $done (loop $character
    (br_if $done (i32.or (i32.le_s (local.get $characters) (i32.const 0)) (i32.ge_u (local.get $pos) (local.get $limit))))
    (local.set $characters (i32.sub (local.get $characters) (i32.const 1)))
    (loop $byte
      (br_if $done (i32.eq (local.tee $pos (i32.add (local.get $pos) (i32.const 1))) (local.get $limit)))
      (br_if $byte (call $continues (i32.load8_u (local.get $pos)))))
    (br $character)))
  (local.get $pos))

(func $backward (;inline;) (param $pos i32) (param $characters i32) (param $limit i32) (result i32)
  (block $done (loop $each
    (br_if $done (i32.or (i32.eqz (local.get $characters)) (i32.le_u (local.get $pos) (local.get $limit))))
    (local.set $characters (i32.sub (local.get $characters)
      (i32.eqz (call $continues (i32.load8_u (local.tee $pos (i32.sub (local.get $pos) (i32.const 1))))))))
    (br $each)))
  (local.get $pos))
