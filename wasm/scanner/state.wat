;; What the machine remembers between matches, and the image of it that the host keeps.
;;
;; The stack holds a word for each mode. A delimiter lies on top of the mode below its own,
;; as its bytes padded with zeros, the previous $delimiter, and its length.

(global $mode (mut i32) (i32.const 0))
(global $done (mut i32) (i32.const 0))
(global $previous (mut i32) (i32.const 0)) ;; 0 after LF or at the start, 1 after CR, 2 inside a line
(global $held (mut i32) (i32.const 0))
(global $stalls (mut i32) (i32.const 0))
(global $dedent (mut i32) (i32.const 0))
(global $delimiter (mut i32) (i32.const 0)) ;; where the newest delimiter ends on the stack, or 0
(global $used (mut i32) (i32.const 0)) ;; these three count bytes
(global $queued (mut i32) (i32.const 0))
(global $indented (mut i32) (i32.const 0))

(global $stack (mut i32) (i32.const 0))
(global $stackSize (mut i32) (i32.const 0))

(func $context (param $byte i32) (result i32)
  (select (i32.const 0) (i32.sub (i32.const 2) (i32.eq (local.get $byte) (i32.const 13))) (i32.eq (local.get $byte) (i32.const 10))))

(func $push (export "push") (param $mode i32)
  (if (call $fits (i32.lt_u (global.get $used) (global.get $stackSize)))
    (then
      (i32.store (i32.add (global.get $stack) (global.get $used)) (global.get $mode))
      (global.set $used (i32.add (global.get $used) (i32.const 4))))
    (else (global.set $used (i32.const 0)) (call $setDelimiter (i32.const 0))))
  (global.set $mode (local.get $mode)))

(func $pop (export "pop")
  (call $forget)
  (global.set $mode (i32.const 0))
  (if (global.get $used)
    (then
      (global.set $used (i32.sub (global.get $used) (i32.const 4)))
      (global.set $mode (i32.load (i32.add (global.get $stack) (global.get $used)))))))

(func (export "goto") (param $mode i32) (global.set $mode (local.get $mode)))

(func $setDelimiter (param $end i32)
  (global.set $delimiter (local.get $end))
  (global.set $era (i32.add (global.get $era) (i32.const 1))))

(func $delimiterRoom (param $length i32) (result i32)
  (i32.and (i32.add (local.get $length) (i32.const 11)) (i32.const -4)))

(func $delimiterLength (result i32)
  (select (i32.load (i32.sub (i32.add (global.get $stack) (global.get $delimiter)) (i32.const 4))) (i32.const 0) (global.get $delimiter)))

(func $remember (param $text i32) (param $length i32)
  (local $size i32) (local $at i32)
  (call $forget)
  (local.set $size (call $delimiterRoom (local.get $length)))
  (if (call $fits (i32.le_u (i32.add (global.get $used) (local.get $size)) (global.get $stackSize)))
    (then
      (memory.fill (local.tee $at (i32.add (global.get $stack) (global.get $used))) (i32.const 0) (local.get $size))
      (memory.copy (local.get $at) (local.get $text) (local.get $length))
      (i32.store (local.tee $at (i32.sub (i32.add (local.get $at) (local.get $size)) (i32.const 8))) (global.get $delimiter))
      (i32.store offset=4 (local.get $at) (local.get $length))
      (global.set $used (i32.add (global.get $used) (local.get $size)))
      (call $setDelimiter (global.get $used)))))

(func $forget
  (if (i32.and (i32.eq (global.get $delimiter) (global.get $used)) (i32.ne (global.get $used) (i32.const 0)))
    (then
      (global.set $used (i32.sub (global.get $used) (call $delimiterRoom (call $delimiterLength))))
      (call $setDelimiter (i32.load (i32.sub (i32.add (global.get $stack) (global.get $delimiter)) (i32.const 8)))))))

(func $enterQueue
  (loop $each
    (global.set $queued (i32.sub (global.get $queued) (i32.const QUEUE_ENTRY)))
    (call $push (i32.load offset=QUEUE (global.get $queued)))
    (call $remember
      (i32.add (global.get $queued) (i32.add (i32.const QUEUE) (i32.const 8)))
      (i32.load offset=QUEUE (i32.add (global.get $queued) (i32.const 4))))
    (br_if $each (global.get $queued))))

;; Writes the state's image to spare memory, and returns where. REPORT_SIZE says how long it is.
;; Equal states have equal images.
(func (export "save") (result i32)
  (local $image i32) (local $at i32)
  (i32.store (i32.const REPORT_SIZE)
    (local.tee $at (i32.add (i32.add (global.get $used) (i32.const 24)) (i32.add (global.get $queued) (global.get $indented)))))
  (local.set $image (call $room (local.get $at)))
  (i32.store16 (local.get $image) (global.get $mode))
  (i32.store8 offset=2 (local.get $image) (global.get $done))
  (i32.store8 offset=3 (local.get $image) (global.get $previous))
  (i32.store16 offset=4 (local.get $image) (global.get $stalls))
  (i32.store16 offset=6 (local.get $image) (select (global.get $dedent) (i32.const 0) (global.get $indented)))
  (i32.store16 offset=8 (local.get $image) (global.get $queued))
  (i32.store16 offset=10 (local.get $image) (global.get $indented))
  (i32.store offset=12 (local.get $image) (global.get $held))
  (i32.store offset=16 (local.get $image) (global.get $delimiter))
  (i32.store offset=20 (local.get $image) (global.get $used))
  (memory.copy (local.tee $at (i32.add (local.get $image) (i32.const 24))) (global.get $stack) (global.get $used))
  (memory.copy (local.tee $at (i32.add (local.get $at) (global.get $used))) (i32.const QUEUE) (global.get $queued))
  (memory.copy (i32.add (local.get $at) (global.get $queued)) (i32.const INDENTS) (global.get $indented))
  (local.get $image))

;; Takes up an image that save made with this table. Address 0, being all zero, is the state that starts an input.
(func (export "restore") (param $image i32)
  (global.set $mode (i32.load16_u (local.get $image)))
  (global.set $done (i32.load8_u offset=2 (local.get $image)))
  (global.set $previous (i32.load8_u offset=3 (local.get $image)))
  (global.set $stalls (i32.load16_u offset=4 (local.get $image)))
  (global.set $dedent (i32.load16_u offset=6 (local.get $image)))
  (global.set $queued (i32.load16_u offset=8 (local.get $image)))
  (global.set $indented (i32.load16_u offset=10 (local.get $image)))
  (global.set $held (i32.load offset=12 (local.get $image)))
  (call $setDelimiter (i32.load offset=16 (local.get $image)))
  (global.set $used (i32.load offset=20 (local.get $image)))
  (if (local.get $image)
    (then
      (memory.copy (global.get $stack) (local.tee $image (i32.add (local.get $image) (i32.const 24))) (global.get $used))
      (memory.copy (i32.const QUEUE) (local.tee $image (i32.add (local.get $image) (global.get $used))) (global.get $queued))
      (memory.copy (i32.const INDENTS) (i32.add (local.get $image) (global.get $queued)) (global.get $indented)))))
