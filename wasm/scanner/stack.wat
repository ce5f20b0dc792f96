;; The mode stack, with its delimiters, and the queue of modes that wait for the next line.
;;
;; The stack holds a word for each mode. A delimiter lies on top of the mode below its own,
;; as its bytes, padded with zeros to whole words, and then:
;;
;;   +0  DELIMITER_OUTER    the $delimiter before it
;;   +4  DELIMITER_LENGTH
;;   +8  DELIMITER_SIZE
;;
;; An entry of the queue:
;;
;;   +0    QUEUED_MODE
;;   +4    QUEUED_LENGTH
;;   +8    QUEUED_TEXT      its delimiter, padded with zeros
;;   +264  QUEUED_SIZE

(global $mode (mut i32) (i32.const 0))
(global $stack (mut i32) (i32.const 0))
;; These count bytes.
(global $used (mut i32) (i32.const 0))
(global $delimiter (mut i32) (i32.const 0)) ;; where the newest delimiter ends on the stack, or 0
(global $queued (mut i32) (i32.const 0))

(func $setUsed (param $used i32)
  (global.set $used (local.get $used))
  (call $touch (global.get $scan) (local.get $used)))

(func $hasRoomFor (param $size i32) (result i32)
  (local.set $size (i32.add (global.get $used) (local.get $size)))
  (global.set $stack (call $reservePart (i32.const SCAN_STACK) (global.get $used) (local.get $size)))
  (call $fits (i32.le_u (local.get $size) (i32.load offset=PROGRAM_STACK_SIZE (global.get $program)))))

(func $stackTop (;inline;) (result i32) (i32.add (global.get $stack) (global.get $used)))

(func $push (export "push") (param $mode i32)
  (if (call $hasRoomFor (i32.const 4))
    (then
      (i32.store (call $stackTop) (global.get $mode))
      (call $setUsed (i32.add (global.get $used) (i32.const 4))))
    (else (call $setUsed (i32.const 0)) (call $setDelimiter (i32.const 0))))
  (global.set $mode (local.get $mode)))

(func $pop (export "pop")
  (call $forget)
  (global.set $mode (i32.const 0))
  (if (global.get $used)
    (then
      (call $setUsed (i32.sub (global.get $used) (i32.const 4)))
      (global.set $mode (i32.load (call $stackTop))))))

(func (export "goto") (param $mode i32) (global.set $mode (local.get $mode)))

(func $setDelimiter (;inline;) (param $end i32)
  (global.set $delimiter (local.get $end))
  (global.set $era (i32.add (global.get $era) (i32.const 1))))

(func $padded (;inline;) (param $length i32) (result i32) (i32.and (i32.add (local.get $length) (i32.const 3)) (i32.const -4)))

(func $delimiterRecord (;inline;) (result i32) (i32.sub (i32.add (global.get $stack) (global.get $delimiter)) (i32.const DELIMITER_SIZE)))

(func $delimiterLength (result i32)
  (i32.load offset=DELIMITER_LENGTH (select (call $delimiterRecord) (i32.const DEAD) (global.get $delimiter))))

(func $delimiterText (;inline;) (result i32) (i32.sub (call $delimiterRecord) (call $padded (call $delimiterLength))))

(func $remember (param $text i32) (param $length i32)
  (local $size i32) (local $record i32)
  (call $forget)
  (local.set $size (i32.add (call $padded (local.get $length)) (i32.const DELIMITER_SIZE)))
  (if (i32.eqz (call $hasRoomFor (local.get $size))) (then return))
  (call $copyShort (call $stackTop) (local.get $text) (local.get $length))
  (i32.store (i32.add (call $stackTop) (local.get $length)) (i32.const 0))
  (local.set $record (i32.add (call $stackTop) (call $padded (local.get $length))))
  (i32.store offset=DELIMITER_OUTER (local.get $record) (global.get $delimiter))
  (i32.store offset=DELIMITER_LENGTH (local.get $record) (local.get $length))
  (call $setUsed (i32.add (global.get $used) (local.get $size)))
  (call $setDelimiter (global.get $used)))

;; Drops the current mode's own delimiter.
(func $forget
  (if (i32.or (i32.ne (global.get $delimiter) (global.get $used)) (i32.eqz (global.get $used))) (then return))
  (call $setUsed (i32.sub (call $delimiterText) (global.get $stack)))
  (call $setDelimiter (i32.load offset=DELIMITER_OUTER (call $delimiterRecord))))

;; Cuts a length down to what a delimiter may have, with an overflow if it was more.
(func $shorten (;inline;) (param $length i32) (result i32)
  (select (local.get $length) (i32.const MAX_DELIMITER) (call $fits (i32.le_u (local.get $length) (i32.const MAX_DELIMITER)))))

(func $enqueue (;apart;) (param $mode i32) (param $text i32) (param $length i32)
  (local $entry i32)
  (if (i32.eqz (call $fits (i32.lt_u (global.get $queued) (i32.const MAX_QUEUE*QUEUED_SIZE)))) (then return))
  (local.set $entry (i32.add (global.get $queued)
    (call $reservePart (i32.const SCAN_QUEUE) (global.get $queued) (i32.add (global.get $queued) (i32.const QUEUED_SIZE)))))
  (memory.fill (local.get $entry) (i32.const 0) (i32.const QUEUED_SIZE))
  (i32.store offset=QUEUED_MODE (local.get $entry) (local.get $mode))
  (i32.store offset=QUEUED_LENGTH (local.get $entry) (local.tee $length (call $shorten (local.get $length))))
  (memory.copy (i32.add (local.get $entry) (i32.const QUEUED_TEXT)) (local.get $text) (local.get $length))
  (global.set $queued (i32.add (global.get $queued) (i32.const QUEUED_SIZE))))

(func $enterQueue (;apart;)
  (local $entry i32)
  (loop $each
    (global.set $queued (i32.sub (global.get $queued) (i32.const QUEUED_SIZE)))
    (local.set $entry (i32.add (i32.load offset=SCAN_QUEUE+BYTES_AT (global.get $scan)) (global.get $queued)))
    (call $push (i32.load offset=QUEUED_MODE (local.get $entry)))
    (call $remember (i32.add (local.get $entry) (i32.const QUEUED_TEXT)) (i32.load offset=QUEUED_LENGTH (local.get $entry)))
    (br_if $each (global.get $queued))))
