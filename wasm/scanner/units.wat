;; Turns offsets in UTF-8 into offsets in UTF-16. An offset inside a character moves to its end.

;; A bit for each of 16 bytes that starts a character, and above those, one for each that starts a surrogate pair.
(func $unitBits (param $at i32) (result i32)
  (local $bytes v128)
  (i32.or
    (i8x16.bitmask (i8x16.gt_s (local.tee $bytes (v128.load (local.get $at))) (i8x16.splat (i32.const -65))))
    (i32.shl (i8x16.bitmask (i8x16.ge_u (local.get $bytes) (i8x16.splat (i32.const 0xF0)))) (i32.const 16))))

;; Converts the ends of the records, which count from the start of the input.
;; The first record starts at the offset $from, which is $units in UTF-16.
(func (export "toUnits") (param $from i32) (param $units i32)
  (local $blocks i32) (local $block i32) (local $at i32) (local $stop i32) (local $bits i32) (local $record i32)
  (local.set $at (i32.add (global.get $input) (local.get $from)))
  (local.set $stop (i32.shl (global.get $records) (i32.const 1)))
  (if (i32.eqz (local.get $stop)) (then return))
  ;; First each block's bits and the units before it, so that a record then costs no branch.
  (local.set $block (local.tee $blocks
    (call $room (i32.add (i32.shr_u (i32.sub (global.get $pos) (local.get $at)) (i32.const 1)) (i32.const 8)))))
  (loop $each
    (i32.store (local.get $block) (local.tee $bits (call $unitBits (local.get $at))))
    (i32.store offset=4 (local.get $block) (local.get $units))
    (local.set $units (i32.add (local.get $units) (i32.popcnt (local.get $bits))))
    (local.set $block (i32.add (local.get $block) (i32.const 8)))
    (br_if $each (i32.le_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (global.get $pos))))
  (loop $each
    (local.set $at (i32.sub (i32.load offset=ENDS (local.get $record)) (local.get $from)))
    (local.set $block (i32.add (local.get $blocks) (i32.shl (i32.shr_u (local.get $at) (i32.const 4)) (i32.const 3))))
    (i32.store offset=ENDS (local.get $record) (i32.add (i32.load offset=4 (local.get $block))
      (i32.popcnt (i32.and (i32.load (local.get $block))
        (i32.sub (i32.shl (i32.const 0x10001) (i32.and (local.get $at) (i32.const 15))) (i32.const 0x10001))))))
    (br_if $each (i32.ne (local.tee $record (i32.add (local.get $record) (i32.const 4))) (local.get $stop)))))
