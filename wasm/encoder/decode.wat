;; Decodes the valid UTF-8 from $from to $end as UTF-16 at $to, and returns where that ends. It may write 32 bytes more.
;; Only an altered table cuts a character in two. The result is then wrong, but still ends.
(func (export "decode") (param $from i32) (param $end i32) (param $to i32) (result i32)
  (local $bytes v128) (local $ascii i32) (local $followers i32) (local $character i32)
  (loop $each
    ;; Sixteen bytes are widened at once, and kept as far as they are ASCII.
    (local.set $bytes (v128.load (local.get $from)))
    (v128.store (local.get $to) (i16x8.extend_low_i8x16_u (local.get $bytes)))
    (v128.store offset=16 (local.get $to) (i16x8.extend_high_i8x16_u (local.get $bytes)))
    (local.set $ascii (i32.ctz (i32.or (i8x16.bitmask (local.get $bytes)) (i32.const 0x10000))))
    (if (i32.ge_s (local.get $ascii) (i32.sub (local.get $end) (local.get $from)))
      (then (return (i32.add (local.get $to) (i32.shl (i32.sub (local.get $end) (local.get $from)) (i32.const 1))))))
    (if (i32.eq (local.get $ascii) (i32.const 16))
      (then
        (local.set $from (i32.add (local.get $from) (i32.const 16)))
        (local.set $to (i32.add (local.get $to) (i32.const 32)))
        (br $each)))
    (local.set $from (i32.add (local.get $from) (local.get $ascii)))
    (local.set $to (i32.add (local.get $to) (i32.shl (local.get $ascii) (i32.const 1))))

    ;; The ones at the top of a character's first byte count its bytes.
    (local.set $character (i32.load8_u (local.get $from)))
    (local.set $followers (i32.clz (i32.xor (i32.shl (local.get $character) (i32.const 25)) (i32.const -1))))
    (local.set $character (i32.and (local.get $character) (i32.shr_u (i32.const 0x3F) (local.get $followers))))
    (loop $follower
      (local.set $from (i32.add (local.get $from) (i32.const 1)))
      (local.set $character
        (i32.or (i32.shl (local.get $character) (i32.const 6)) (i32.and (i32.load8_u (local.get $from)) (i32.const 0x3F))))
      (br_if $follower (i32.gt_s (local.tee $followers (i32.sub (local.get $followers) (i32.const 1))) (i32.const 0))))
    (local.set $from (i32.add (local.get $from) (i32.const 1)))
    (if (i32.gt_u (local.get $character) (i32.const 0xFFFF))
      (then
        (i32.store16 (local.get $to) (i32.add (i32.shr_u (local.get $character) (i32.const 10)) (i32.const 0xD7C0)))
        (local.set $to (i32.add (local.get $to) (i32.const 2)))
        (local.set $character (i32.or (i32.and (local.get $character) (i32.const 0x3FF)) (i32.const 0xDC00)))))
    (i32.store16 (local.get $to) (local.get $character))
    (local.set $to (i32.add (local.get $to) (i32.const 2)))
    (br $each))
  unreachable)
