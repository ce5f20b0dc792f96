;; encoder.wasm turns UTF-16 into UTF-8 in a scanner's memory. Only Node needs it: see js/node/fast-text.ts.

(import "scanner" "memory" (memory 1))

;; Encodes $count units at $from to $input, and returns the bytes written, or 0 if there is a surrogate.
;; Sixteen zero units must follow them.
(func (export "encode") (param $input i32) (param $from i32) (param $count i32) (result i32)
  (local $to i32) (local $end i32) (local $stop i32) (local $units v128) (local $more v128) (local $bytes v128) (local $surrogates v128)
  (local.set $to (local.get $input))
  (local.set $end (i32.add (local.get $from) (i32.shl (local.get $count) (i32.const 1))))
  (loop $sixteen
    (local.set $stop (i32.add (local.get $from) (i32.const 32)))
    (local.set $units (v128.load (local.get $from)))
    (local.set $more (v128.load offset=16 (local.get $from)))
    (if (v128.any_true (i16x8.shr_u (v128.or (local.get $units) (local.get $more)) (i32.const 7)))
      (then
        (loop $four
          ;; Each lane gets its character's bytes, and $more their number.
          (local.set $units (v128.load16x4_u (local.get $from)))
          (local.set $surrogates (v128.or (local.get $surrogates)
            (i32x4.eq (i32x4.shr_u (local.get $units) (i32.const 11)) (i32x4.splat (i32.const 27)))))
          (local.set $bytes (v128.or (i32x4.splat (i32.const 0x8080E0)) (v128.or (i32x4.shr_u (local.get $units) (i32.const 12))
            (v128.and (i32x4.splat (i32.const 0x3F3F00)) (v128.or (i32x4.shl (local.get $units) (i32.const 16))
              (i16x8.shl (local.get $units) (i32.const 2)))))))
          (local.set $bytes (v128.bitselect (local.get $bytes)
            (v128.or (i32x4.shr_u (local.get $bytes) (i32.const 8)) (i32x4.splat (i32.const 0x40)))
            (local.tee $more (i32x4.gt_s (local.get $units) (i32x4.splat (i32.const 0x7FF))))))
          (local.set $bytes (v128.bitselect (local.get $bytes) (local.get $units)
            (local.tee $units (i32x4.gt_s (local.get $units) (i32x4.splat (i32.const 0x7F))))))
          (local.set $more (i32x4.sub (i32x4.sub (i32x4.splat (i32.const 1)) (local.get $more)) (local.get $units)))
          (v128.store32_lane 0 (local.get $to) (local.get $bytes))
          (local.set $to (i32.add (local.get $to) (i32x4.extract_lane 0 (local.get $more))))
          (v128.store32_lane 1 (local.get $to) (local.get $bytes))
          (local.set $to (i32.add (local.get $to) (i32x4.extract_lane 1 (local.get $more))))
          (v128.store32_lane 2 (local.get $to) (local.get $bytes))
          (local.set $to (i32.add (local.get $to) (i32x4.extract_lane 2 (local.get $more))))
          (v128.store32_lane 3 (local.get $to) (local.get $bytes))
          (local.set $to (i32.add (local.get $to) (i32x4.extract_lane 3 (local.get $more))))
          (br_if $four (i32.ne (local.tee $from (i32.add (local.get $from) (i32.const 8))) (local.get $stop)))))
      (else
        (v128.store (local.get $to) (i8x16.narrow_i16x8_u (local.get $units) (local.get $more)))
        (local.set $to (i32.add (local.get $to) (i32.const 16)))))
    (br_if $sixteen (i32.lt_u (local.tee $from (local.get $stop)) (local.get $end))))
  (select (i32.const 0)
    (i32.sub (i32.sub (local.get $to) (local.get $input)) (i32.shr_u (i32.sub (local.get $from) (local.get $end)) (i32.const 1)))
    (v128.any_true (local.get $surrogates))))
