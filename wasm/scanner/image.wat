;; An image is all that the machine remembers between matches, for the host to keep. Equal states have equal images.
;;
;;   +0   IMAGE_MODE        u16
;;   +2   IMAGE_DONE        u8
;;   +3   IMAGE_PREVIOUS    u8
;;   +4   IMAGE_STALLS      u16
;;   +6   IMAGE_DEDENT      u16
;;   +8   IMAGE_QUEUED      u16
;;   +10  IMAGE_INDENTED    u16
;;   +12  IMAGE_HELD
;;   +16  IMAGE_DELIMITER
;;   +20  IMAGE_USED
;;   +24  IMAGE_SIZE        then the stack's last page as far as it is used, the queue, and the levels of indentation
;;
;;   =4096  STACK_PAGE
;;
;; The stack's full pages are left to the host, whose images share them. So that it need copy only those that
;; have changed, "save" and "restore" report the part of the stack that may have, since the last call of either.

(global $touchedFrom (mut i32) (i32.const 0))
(global $touchedTo (mut i32) (i32.const 0))

(func $pageOf (;inline;) (param $offset i32) (result i32) (i32.and (local.get $offset) (i32.const 0-STACK_PAGE)))

;; Counts a place on the stack as written, and what a vector may overrun from there.
(func $touch (param $offset i32)
  (if (i32.lt_u (local.get $offset) (global.get $touchedFrom)) (then (global.set $touchedFrom (call $pageOf (local.get $offset)))))
  (if (i32.gt_u (i32.add (local.get $offset) (i32.const OVERRUN)) (global.get $touchedTo))
    (then (global.set $touchedTo (call $pageOf (i32.add (local.get $offset) (i32.const OVERRUN+STACK_PAGE)))))))

(func $reportTouched
  (i32.store (i32.const REPORT_STACK) (global.get $stack))
  (i32.store (i32.const REPORT_TOUCHED_FROM) (global.get $touchedFrom))
  (i32.store (i32.const REPORT_TOUCHED_TO) (global.get $touchedTo))
  (global.set $touchedFrom (call $pageOf (global.get $used)))
  (global.set $touchedTo (global.get $touchedFrom))
  (call $touch (global.get $used)))

;; Most of an image's parts are empty, and memory.copy is slow to find that out.
(func $copyPart (;inline;) (param $to i32) (param $from i32) (param $size i32)
  (if (local.get $size) (then (memory.copy (local.get $to) (local.get $from) (local.get $size)))))

;; Writes the image to spare memory, and returns where. REPORT_SIZE says how long it is.
(func (export "save") (result i32)
  (local $image i32) (local $lastPage i32) (local $queueAt i32) (local $indentsAt i32) (local $size i32)
  (local.set $lastPage (call $pageOf (global.get $used)))
  (local.set $queueAt (i32.add (i32.sub (global.get $used) (local.get $lastPage)) (i32.const IMAGE_SIZE)))
  (local.set $indentsAt (i32.add (local.get $queueAt) (global.get $queued)))
  (i32.store (i32.const REPORT_SIZE) (local.tee $size (i32.add (local.get $indentsAt) (global.get $indented))))
  (local.set $image (call $spare (local.get $size)))
  (i32.store16 offset=IMAGE_MODE (local.get $image) (global.get $mode))
  (i32.store8 offset=IMAGE_DONE (local.get $image) (global.get $done))
  (i32.store8 offset=IMAGE_PREVIOUS (local.get $image) (global.get $previous))
  (i32.store16 offset=IMAGE_STALLS (local.get $image) (global.get $stalls))
  (i32.store16 offset=IMAGE_DEDENT (local.get $image) (select (global.get $dedent) (i32.const 0) (global.get $indented)))
  (i32.store16 offset=IMAGE_QUEUED (local.get $image) (global.get $queued))
  (i32.store16 offset=IMAGE_INDENTED (local.get $image) (global.get $indented))
  (i32.store offset=IMAGE_HELD (local.get $image) (global.get $held))
  (i32.store offset=IMAGE_DELIMITER (local.get $image) (global.get $delimiter))
  (i32.store offset=IMAGE_USED (local.get $image) (global.get $used))
  (call $copyPart (i32.add (local.get $image) (i32.const IMAGE_SIZE))
    (i32.add (global.get $stack) (local.get $lastPage)) (i32.sub (global.get $used) (local.get $lastPage)))
  (call $copyPart (i32.add (local.get $image) (local.get $queueAt)) (i32.const QUEUE) (global.get $queued))
  (call $copyPart (i32.add (local.get $image) (local.get $indentsAt)) (i32.const INDENTS) (global.get $indented))
  (call $reportTouched)
  (local.get $image))

;; Takes up an image that "save" made with this table. DEAD, being all zero, is the image that starts an input.
(func (export "restore") (param $image i32)
  (local $lastPage i32) (local $stackPart i32) (local $queuePart i32)
  (global.set $mode (i32.load16_u offset=IMAGE_MODE (local.get $image)))
  (global.set $done (i32.load8_u offset=IMAGE_DONE (local.get $image)))
  (global.set $previous (i32.load8_u offset=IMAGE_PREVIOUS (local.get $image)))
  (global.set $stalls (i32.load16_u offset=IMAGE_STALLS (local.get $image)))
  (global.set $dedent (i32.load16_u offset=IMAGE_DEDENT (local.get $image)))
  (global.set $queued (i32.load16_u offset=IMAGE_QUEUED (local.get $image)))
  (global.set $indented (i32.load16_u offset=IMAGE_INDENTED (local.get $image)))
  (global.set $held (i32.load offset=IMAGE_HELD (local.get $image)))
  (call $setDelimiter (i32.load offset=IMAGE_DELIMITER (local.get $image)))
  (global.set $used (i32.load offset=IMAGE_USED (local.get $image)))
  (local.set $lastPage (call $pageOf (global.get $used)))
  (local.set $stackPart (i32.add (local.get $image) (i32.const IMAGE_SIZE)))
  (local.set $queuePart (i32.add (local.get $stackPart) (i32.sub (global.get $used) (local.get $lastPage))))
  (call $copyPart (i32.add (global.get $stack) (local.get $lastPage)) (local.get $stackPart) (i32.sub (global.get $used) (local.get $lastPage)))
  (call $copyPart (i32.const QUEUE) (local.get $queuePart) (global.get $queued))
  (call $copyPart (i32.const INDENTS) (i32.add (local.get $queuePart) (global.get $queued)) (global.get $indented))
  (call $reportTouched))
