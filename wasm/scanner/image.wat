;; An image is all that the scanner remembers between two chunks, for the host to keep. Equal states have equal images.
;; It holds no address, and of the text only what no span will cover, so it outlasts the instance and stays small.
;;
;;   +0   IMAGE_LAG           the bytes at the end of the text that are in no finished span
;;   +4   IMAGE_UNJOINED      those of them that are not in the open span
;;   +8   IMAGE_OPEN_KIND     these three are as in spans.wat
;;   +12  IMAGE_OPEN_TRAITS
;;   +16  IMAGE_IS_CLIPPED
;;   +20  IMAGE_SCANS         for each scan: its fields, and then for each of five buffers its size and its bytes, padded with zeros
;;
;;   =4096  STACK_PAGE
;;
;; A stack's full pages are left to the host, whose images share them. So that it need copy only those that have changed,
;; no byte of a stack below SCAN_UNTOUCHED has been written since the host last set that field.

(func $pageOf (;inline;) (param $offset i32) (result i32) (i32.and (local.get $offset) (i32.const 0-STACK_PAGE)))

(func $touch (;inline;) (param $scan i32) (param $offset i32)
  (i32.store offset=SCAN_UNTOUCHED (local.get $scan)
    (call $min (i32.load offset=SCAN_UNTOUCHED (local.get $scan)) (call $pageOf (local.get $offset)))))

;; Returns how many bytes at the start of a buffer an image leaves out.
(func $leftToHost (;inline;) (param $part i32) (param $used i32) (param $isForHost i32) (result i32)
  (select (call $pageOf (local.get $used)) (i32.const 0) (call $butNot (local.get $isForHost) (local.get $part))))

;; Adds to an image a scan and those after it.
(func $saveScans (param $image i32) (param $scan i32) (param $isForHost i32)
  (local $part i32) (local $buffer i32) (local $used i32) (local $leftOut i32)
  (call $park)
  (loop $eachScan
    (call $addBytes (local.get $image) (local.get $scan) (i32.const SCAN_STACK))
    (local.set $part (i32.const 0))
    (loop $each
      (local.set $buffer (i32.add (i32.add (local.get $scan) (i32.const SCAN_STACK)) (local.get $part)))
      (local.set $used (i32.load offset=BYTES_USED (local.get $buffer)))
      (local.set $leftOut (call $leftToHost (local.get $part) (local.get $used) (local.get $isForHost)))
      (call $addBytes (local.get $image) (i32.add (local.get $buffer) (i32.const BYTES_USED)) (i32.const 4))
      (call $addBytes (local.get $image)
        (i32.add (i32.load offset=BYTES_AT (local.get $buffer)) (local.get $leftOut)) (i32.sub (local.get $used) (local.get $leftOut)))
      (call $addBytes (local.get $image) (i32.const DEAD) (i32.sub (call $padded (local.get $used)) (local.get $used)))
      (br_if $each (i32.lt_u (local.tee $part (i32.add (local.get $part) (i32.const BUFFER_SIZE))) (i32.const SCAN_KINDS-SCAN_STACK))))
    (br_if $eachScan (i32.load offset=SCAN_GUEST (local.tee $scan (call $inner (local.get $scan)))))))

;; Takes up what $saveScans wrote from $at to $end.
(func $restoreScans (param $at i32) (param $end i32) (param $scan i32) (param $isForHost i32)
  (local $part i32) (local $buffer i32) (local $used i32) (local $leftOut i32)
  (call $park)
  (global.set $missing (i32.const 0))
  (loop $eachScan
    (i32.store offset=SCAN_GUEST (local.get $scan) (call $guestAt (i32.load offset=SCAN_FIRST_KIND (local.get $at))))
    (memory.copy (local.get $scan) (local.get $at) (i32.const SCAN_STACK))
    (i32.store offset=SCAN_UNSENT (local.get $scan) (i32.const 0))
    (local.set $at (i32.add (local.get $at) (i32.const SCAN_STACK)))
    (call $touch (local.get $scan) (i32.load (local.get $at)))
    (local.set $part (i32.const 0))
    (loop $each
      (local.set $buffer (i32.add (i32.add (local.get $scan) (i32.const SCAN_STACK)) (local.get $part)))
      (local.set $used (i32.load (local.get $at)))
      (local.set $leftOut (call $leftToHost (local.get $part) (local.get $used) (local.get $isForHost)))
      (drop (call $reserve (local.get $buffer) (local.get $used)))
      (i32.store offset=BYTES_USED (local.get $buffer) (local.get $leftOut))
      (call $addBytes (local.get $buffer) (local.tee $at (i32.add (local.get $at) (i32.const 4)))
        (local.tee $used (i32.sub (local.get $used) (local.get $leftOut))))
      (local.set $at (i32.add (local.get $at) (call $padded (local.get $used))))
      (br_if $each (i32.lt_u (local.tee $part (i32.add (local.get $part) (i32.const BUFFER_SIZE))) (i32.const SCAN_KINDS-SCAN_STACK))))
    (i32.store offset=SCAN_GUEST (local.tee $scan (call $inner (local.get $scan))) (i32.const 0))
    (br_if $eachScan (i32.lt_u (local.get $at) (local.get $end)))))

;; Writes the image to SAVED.
(func (export "save")
  (local $image i32)
  (local.set $image (call $reserve (i32.const SAVED) (i32.const IMAGE_SCANS)))
  (i32.store offset=BYTES_USED (i32.const SAVED) (i32.const IMAGE_SCANS))
  (i32.store offset=IMAGE_LAG (local.get $image) (i32.sub (global.get $textEnd) (global.get $spanStart)))
  (i32.store offset=IMAGE_UNJOINED (local.get $image) (i32.sub (global.get $textEnd) (global.get $joined)))
  (i32.store offset=IMAGE_OPEN_KIND (local.get $image) (global.get $openKind))
  (i32.store offset=IMAGE_OPEN_TRAITS (local.get $image) (global.get $openTraits))
  (i32.store offset=IMAGE_IS_CLIPPED (local.get $image) (global.get $isClipped))
  (call $saveScans (i32.const SAVED) (i32.const SCANS) (i32.const 1))
  (call $enter (i32.const SCANS)))

;; Takes up an image that "save" made with this outermost language. The host then has to put the text that lags.
(func (export "restore") (param $root i32) (param $image i32) (param $end i32)
  (global.set $root (local.get $root))
  (global.set $layout (i32.const 0))
  (global.set $textEnd (i32.const 0))
  (global.set $spanStart (i32.sub (i32.const 0) (i32.load offset=IMAGE_LAG (local.get $image))))
  (global.set $joined (i32.sub (i32.const 0) (i32.load offset=IMAGE_UNJOINED (local.get $image))))
  (global.set $openKind (i32.load offset=IMAGE_OPEN_KIND (local.get $image)))
  (global.set $openTraits (i32.load offset=IMAGE_OPEN_TRAITS (local.get $image)))
  (global.set $isClipped (i32.load offset=IMAGE_IS_CLIPPED (local.get $image)))
  (call $restoreScans (i32.add (local.get $image) (i32.const IMAGE_SCANS)) (local.get $end) (i32.const SCANS) (i32.const 1))
  (call $enter (i32.const SCANS)))
