;; Writes records as HTML. The host supplies the markup as one block:
;;
;;   the tag for kinds with no span, in 10 bytes
;;   for each kind, a u16 offset in the block to its tag
;;   the other tags
;;
;; A tag is a u16 length, and then that many bytes: </span>, and the opening tag if there is one.
;;
;; Neighbours with the same tag share a span. To split lines, each line break is followed by a NUL
;; outside any span; the text's own NULs, which HTML cannot hold, become U+FFFD.
;; The NUL after the input ends each search for an escape.

(global $html (mut i32) (i32.const 0))
(global $htmlEnd (mut i32) (i32.const 0)) ;; of its room; 0 until this input has any
(global $out (mut i32) (i32.const 0))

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

;; Each turn writes a token, or the next 16 bytes of one, or up to its next escape. The main path has no call,
;; select or inner loop: V8 would spill its locals for the first, branch for the second, and pad the third.
(func $writeSpans (param $markup i32) (param $open i32) (param $from i32) (param $count i32) (param $lines i32)
                  (param $specials v128) (result i32)
  (local $record i32) (local $to i32) (local $tag i32) (local $skip i32) (local $length i32) (local $out i32)
  (local $plain i32) ;; no byte before this needs an escape
  (local $bytes v128)
  (local.set $out (global.get $out))
  (loop $each
    (local.set $to (i32.add (i32.load offset=ENDS (i32.shl (local.get $record) (i32.const 1))) (global.get $input)))
    (if (i32.ne (local.get $to) (local.get $from))
      (then
        (local.set $tag (i32.load16_u offset=10 (i32.add (local.get $markup) (i32.shl (i32.load16_u offset=KINDS (local.get $record)) (i32.const 1)))))
        ;; The tags are always stored, and kept only if they have changed. With no span open, the closing one is left out.
        (local.set $skip (i32.shr_u (i32.sub (local.get $open) (i32.const 1)) (i32.const 29)))
        (local.set $length (i32.sub (i32.const 0) (i32.ne (local.get $tag) (local.get $open))))
        (local.set $tag (i32.add (local.tee $open (local.get $tag)) (local.get $markup)))
        (local.set $length (i32.and (local.get $length) (i32.sub (i32.load16_u (local.get $tag)) (local.get $skip))))
        (v128.store (local.get $out) (v128.load offset=2 (local.tee $tag (i32.add (local.get $tag) (local.get $skip)))))
        (v128.store offset=16 (local.get $out) (v128.load offset=18 (local.get $tag)))
        (block $whole
          (if (i32.gt_u (local.get $length) (i32.const 32))
            (then
              (local.set $skip (i32.const 32))
              (loop $long
                (v128.store (i32.add (local.get $out) (local.get $skip)) (v128.load offset=2 (i32.add (local.get $tag) (local.get $skip))))
                (br_if $long (i32.lt_u (local.tee $skip (i32.add (local.get $skip) (i32.const 16))) (local.get $length))))))
          (v128.store (local.tee $out (i32.add (local.get $out) (local.get $length))) (v128.load (local.get $from)))
          (br_if $whole (i32.ge_s (i32.or
            (i32.sub (i32.const 16) (local.tee $length (i32.sub (local.get $to) (local.get $from))))
            (i32.sub (local.get $plain) (local.get $to))) (i32.const 0)))

          (if (i32.lt_u (local.get $plain) (local.get $from))
            (then
              (local.set $plain (i32.sub (local.get $from) (i32.const 16)))
              (loop $search
                (local.set $bytes (v128.load (local.tee $plain (i32.add (local.get $plain) (i32.const 16)))))
                (br_if $search (i32.eqz (local.tee $skip (i8x16.bitmask (i8x16.eq (local.get $bytes)
                  (i8x16.swizzle (local.get $specials) (v128.and (local.get $bytes) (i8x16.splat (i32.const 15))))))))))
              (local.set $plain (i32.add (local.get $plain) (i32.ctz (local.get $skip))))
              (br $each)))
          (local.set $length (i32.sub (local.get $plain) (local.get $from)))
          (if (i32.ge_u (local.get $length) (i32.const 16))
            (then
              (local.set $out (i32.add (local.get $out) (i32.const 16)))
              (local.set $from (i32.add (local.get $from) (i32.const 16)))
              (br $each)))
          (local.set $skip (i32.shl (i32.and (local.tee $tag (i32.load8_u (local.get $plain))) (i32.const 7)) (i32.const 3)))
          (i64.store (local.tee $out (i32.add (local.get $out) (local.get $length))) (i64.load offset=ESCAPES (local.get $skip)))
          (local.set $out (i32.add (local.get $out) (i32.load8_u offset=ESCAPES+7 (local.get $skip))))
          (local.set $from (i32.add (local.get $plain) (i32.const 1)))
          (br_if $each (i32.eqz (i32.and (local.get $lines) (i32.or (i32.eq (local.get $tag) (i32.const 10))
            (i32.and (i32.eq (local.get $tag) (i32.const 13)) (i32.ne (i32.load8_u (local.get $from)) (i32.const 10)))))))
          (i64.store (local.get $out) (i64.load offset=2 (local.get $markup)))
          (i32.store8 (local.tee $out (i32.add (local.get $out) (select (i32.const 7) (i32.const 0) (local.get $open)))) (i32.const 0))
          (local.set $out (i32.add (local.get $out) (i32.const 1)))
          (local.set $open (i32.const 0))
          (br $each))
        (local.set $out (i32.add (local.get $out) (local.get $length)))
        (local.set $from (local.get $to))))
    (br_if $each (i32.ne (local.tee $record (i32.add (local.get $record) (i32.const 2))) (local.get $count))))
  (global.set $out (local.get $out))
  (local.get $open))

;; By a byte's low three bits, its escape and in the eighth place its length. A parser would turn a raw CR into LF.
(data (i32.const ESCAPES) "\ef\bf\bd\00\00\00\00\03")
(data (i32.const ESCAPES+16) "\n\00\00\00\00\00\00\01")
(data (i32.const ESCAPES+32) "&lt\3b\00\00\00\04&#13\3b\00\00\05&amp\3b\00\00\05")
