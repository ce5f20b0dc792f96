;; Writes records as HTML. The host supplies the markup as one block:
;;
;;   u16 0, the empty tag, for kinds with no span
;;   for each kind, a u16 offset in the block to its opening tag
;;   the tags: u16 length, then the bytes
;;
;; Neighbours with the same tag share a span. To split lines, each line break is followed by a NUL
;; outside any span; the text's own NULs, which HTML cannot hold, become U+FFFD.

(global $html (mut i32) (i32.const 0))
(global $htmlEnd (mut i32) (i32.const 0)) ;; of its room; 0 until this input has any
(global $out (mut i32) (i32.const 0))

(global $closingTag i64 (i64.const 0x3E6E6170732F3C)) ;; </span>

;; Makes room for $size more bytes at $out.
(func $htmlRoom (param $size i32)
  (local $written i32) (local $old i32)
  (if (i32.le_u (i32.add (global.get $out) (local.get $size)) (global.get $htmlEnd)) (then return))
  (local.set $old (global.get $html))
  (local.set $written (select (i32.sub (global.get $out) (local.get $old)) (i32.const 0) (global.get $htmlEnd)))
  (local.set $size (i32.add (local.get $size) (i32.shl (local.get $written) (i32.const 1))))
  (global.set $html (call $allocate (local.get $size)))
  (global.set $htmlEnd (i32.add (global.get $html) (local.get $size)))
  (global.set $out (i32.add (global.get $html) (local.get $written)))
  (memory.copy (global.get $html) (local.get $old) (local.get $written)))

;; Adds some bytes of the host's own, and returns where it should put them.
(func (export "htmlSpace") (param $size i32) (result i32)
  (call $htmlRoom (i32.add (local.get $size) (i32.const 1)))
  (global.get $out)
  (global.set $out (i32.add (global.get $out) (local.get $size))))

;; Returns the address of the HTML for this input. REPORT_SIZE says how long it is.
(func (export "html") (result i32)
  (i32.store (i32.const REPORT_SIZE) (i32.sub (global.get $out) (global.get $html)))
  (global.get $html))

;; Adds the first $count records, which start at the offset $from. $open is the offset of the tag whose span is open,
;; and so is the result; the host closes the last. No tag, with its closing one and a NUL, is longer than $longest.
(func (export "write") (param $markup i32) (param $longest i32) (param $lines i32)
                       (param $open i32) (param $from i32) (param $count i32) (result i32)
  (local $at i32) (local $end i32) (local $tags i32)
  (if (i32.eqz (local.get $count)) (then (return (local.get $open))))
  (local.set $from (local.tee $at (i32.add (local.get $from) (global.get $input))))
  (local.set $end (i32.add (i32.load offset=ENDS-4 (i32.shl (local.get $count) (i32.const 2))) (global.get $input)))
  (local.set $tags (local.get $count))
  (loop $breaks
    (local.set $tags (i32.add (local.get $tags)
      (i32.popcnt (i8x16.bitmask (i8x16.lt_u (v128.load (local.get $at)) (i8x16.splat (i32.const 14)))))))
    (br_if $breaks (i32.and (local.get $lines) (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))
  (call $htmlRoom (i32.add (i32.const 64) (i32.add
    (i32.mul (i32.sub (local.get $end) (local.get $from)) (i32.const 5)) (i32.mul (local.get $tags) (local.get $longest)))))
  ;; The bytes to escape differ in their low four bits, so one lookup finds them.
  (call $writeSpans (local.get $markup) (local.get $open) (local.get $from) (i32.shl (local.get $count) (i32.const 1)) (local.get $lines)
    (i8x16.replace_lane 10 (v128.const i8x16 0 0 0 0 0 0 38 0 0 0 0 0 60 13 0 0) (i32.mul (local.get $lines) (i32.const 10)))))

;; It makes no call and has no select in its main path: V8 would spill its locals for one, and branch for the other.
(func $writeSpans (param $markup i32) (param $open i32) (param $from i32) (param $count i32) (param $lines i32)
                  (param $specials v128) (result i32)
  (local $record i32) (local $left i32) (local $tag i32) (local $changed i32) (local $out i32) (local $length i32) (local $bytes v128)
  (local.set $out (global.get $out))
  (loop $each
    (if (local.tee $left (i32.sub (i32.add (i32.load offset=ENDS (i32.shl (local.get $record) (i32.const 1))) (global.get $input)) (local.get $from)))
      (then
        (local.set $tag (i32.load16_u offset=2 (i32.add (local.get $markup) (i32.shl (i32.load16_u offset=KINDS (local.get $record)) (i32.const 1)))))
        ;; Both tags are always stored, and kept only if the tag has changed.
        (local.set $changed (i32.sub (i32.const 0) (i32.ne (local.get $tag) (local.get $open))))
        (i64.store (local.get $out) (global.get $closingTag))
        (local.set $out (i32.add (local.get $out)
          (i32.shr_u (i32.and (i32.shr_s (i32.sub (i32.const 0) (local.get $open)) (i32.const 31)) (local.get $changed)) (i32.const 29))))
        (local.set $open (local.get $tag))
        (loop $span
          (local.set $length (i32.load16_u (local.tee $tag (i32.add (local.get $open) (local.get $markup)))))
          (v128.store (local.get $out) (v128.load offset=2 (local.get $tag)))
          (v128.store offset=16 (local.get $out) (v128.load offset=18 (local.get $tag)))
          (if (i32.gt_u (local.get $length) (i32.const 32))
            (then
              (local.set $tag (i32.const 32))
              (loop $long
                (v128.store (i32.add (local.get $out) (local.get $tag))
                  (v128.load offset=2 (i32.add (i32.add (local.get $open) (local.get $markup)) (local.get $tag))))
                (br_if $long (i32.lt_u (local.tee $tag (i32.add (local.get $tag) (i32.const 16))) (local.get $length))))))
          (local.set $out (i32.add (local.get $out) (i32.and (local.get $length) (local.get $changed))))
          (loop $text
            (v128.store (local.get $out) (local.tee $bytes (v128.load (local.get $from))))
            (local.set $length (i32.ctz (i32.or (i32.const 0x10000) (i8x16.bitmask (i8x16.eq (local.get $bytes)
              (i8x16.swizzle (local.get $specials) (v128.and (local.get $bytes) (i8x16.splat (i32.const 15)))))))))
            (if (i32.lt_u (local.get $length) (local.get $left))
              (then
                (local.set $out (i32.add (local.get $out) (local.get $length)))
                (local.set $from (i32.add (local.get $from) (local.get $length)))
                (local.set $left (i32.sub (local.get $left) (local.get $length)))
                (br_if $text (i32.eq (local.get $length) (i32.const 16)))
                (local.set $length (i32.shl (i32.and (local.tee $tag (i32.load8_u (local.get $from))) (i32.const 7)) (i32.const 3)))
                (i64.store (local.get $out) (i64.load offset=ESCAPES (local.get $length)))
                (local.set $out (i32.add (local.get $out) (i32.load8_u offset=ESCAPES+7 (local.get $length))))
                (local.set $from (i32.add (local.get $from) (i32.const 1)))
                (local.set $left (i32.sub (local.get $left) (i32.const 1)))
                (br_if $text (i32.eqz (i32.and (local.get $lines) (i32.or (i32.eq (local.get $tag) (i32.const 10))
                  (i32.and (i32.eq (local.get $tag) (i32.const 13)) (i32.ne (i32.load8_u (local.get $from)) (i32.const 10)))))))
                (i64.store (local.get $out) (global.get $closingTag))
                (i32.store8 (local.tee $out (i32.add (local.get $out) (select (i32.const 7) (i32.const 0) (local.get $open)))) (i32.const 0))
                (local.set $out (i32.add (local.get $out) (i32.const 1)))
                (local.set $open (select (local.get $open) (i32.const 0) (local.get $left)))
                (local.set $changed (i32.const -1))
                (br $span)))))
        (local.set $out (i32.add (local.get $out) (local.get $left)))
        (local.set $from (i32.add (local.get $from) (local.get $left)))))
    (br_if $each (i32.ne (local.tee $record (i32.add (local.get $record) (i32.const 2))) (local.get $count))))
  (global.set $out (local.get $out))
  (local.get $open))

;; By a byte's low three bits, its escape and in the eighth place its length. A parser would turn a raw CR into LF.
(data (i32.const ESCAPES) "\ef\bf\bd\00\00\00\00\03")
(data (i32.const ESCAPES+16) "\n\00\00\00\00\00\00\01")
(data (i32.const ESCAPES+32) "&lt\3b\00\00\00\04&#13\3b\00\00\05&amp\3b\00\00\05")
