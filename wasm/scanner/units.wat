;; Turns places in UTF-8 into offsets in UTF-16. A place inside a character moves to its end.
;; Each 16 bytes of text get a record first, so that a place then costs no branch:
;;
;;   +0  BLOCK_BITS    a bit for each byte that starts a character, and above those, one for each that starts a surrogate pair
;;   +4  BLOCK_UNITS   the units before it
;;   +8  BLOCK_SIZE

(func $unitBits (;inline;) (param $at i32) (result i32)
  (local $bytes v128)
  (i32.or
    (i8x16.bitmask (i8x16.gt_s (local.tee $bytes (v128.load (local.get $at))) (i8x16.splat (i32.const -65))))
    (i32.shl (i8x16.bitmask (i8x16.ge_u (local.get $bytes) (i8x16.splat (i32.const 0xF0)))) (i32.const 16))))

;; Converts SPAN_ENDS from addresses, where $from is $units.
(func $toUnits (export "toUnits") (param $from i32) (param $units i32)
  (local $count i32)
  (local $index i32) (local $last i32) (local $blocks i32) (local $block i32) (local $at i32) (local $bits i32) (local $offset i32)
  (if (i32.eqz (local.tee $count (global.get $spans))) (then return))
  (local.set $last (i32.load (call $word (i32.const SPAN_ENDS) (i32.sub (local.get $count) (i32.const 1)))))
  (local.set $block (local.tee $blocks (call $spare
    (i32.mul (i32.add (i32.shr_u (i32.sub (local.get $last) (local.get $from)) (i32.const 4)) (i32.const 1)) (i32.const BLOCK_SIZE)))))
  (local.set $at (local.get $from))
  (loop $each
    (i32.store offset=BLOCK_BITS (local.get $block) (local.tee $bits (call $unitBits (local.get $at))))
    (i32.store offset=BLOCK_UNITS (local.get $block) (local.get $units))
    (local.set $units (i32.add (local.get $units) (i32.popcnt (local.get $bits))))
    (local.set $block (i32.add (local.get $block) (i32.const BLOCK_SIZE)))
    (br_if $each (i32.le_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $last))))
  (loop $each
    (local.set $offset (i32.sub (i32.load (call $word (i32.const SPAN_ENDS) (local.get $index))) (local.get $from)))
    (local.set $block (i32.add (local.get $blocks) (i32.mul (i32.shr_u (local.get $offset) (i32.const 4)) (i32.const BLOCK_SIZE))))
    (i32.store (call $word (i32.const SPAN_ENDS) (local.get $index)) (i32.add (i32.load offset=BLOCK_UNITS (local.get $block))
      (i32.popcnt (i32.and (i32.load offset=BLOCK_BITS (local.get $block))
        (i32.sub (i32.shl (i32.const 0x10001) (i32.and (local.get $offset) (i32.const 15))) (i32.const 0x10001))))))
    (br_if $each (i32.ne (local.tee $index (i32.add (local.get $index) (i32.const 1))) (local.get $count)))))

;; The same for text that is all ASCII.
(func $toOffsets (;inline;) (param $from i32)
  (local $at i32)
  (loop $four
    (v128.store offset=SPAN_ENDS (local.get $at) (i32x4.sub (v128.load offset=SPAN_ENDS (local.get $at)) (i32x4.splat (local.get $from))))
    (br_if $four (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (i32.shl (global.get $spans) (i32.const 2))))))

;; The 16 bytes after the text must be zero.
(func $isAscii (;inline;) (param $from i32) (param $to i32) (result i32)
  (local $all v128)
  (loop $sixteen
    (local.set $all (v128.or (local.get $all) (v128.load (local.get $from))))
    (br_if $sixteen (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 16))) (local.get $to))))
  (i32.eqz (i8x16.bitmask (local.get $all))))
