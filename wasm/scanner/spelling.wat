;; Reads a table as core/internal/jsmodule/spelling.go spells it. A fresh page would run this loop slowly in JavaScript.
;;
;;   =92  DIGITS
;;   =72  SINGLE_DIGITS   the numbers below this take one digit
;;   =83  DIGIT_SHIFT     added to a character, it gives the digit's value, modulo DIGITS

(func $digit (;inline;) (param $at i32) (result i32)
  (i32.rem_u (i32.add (i32.load8_u (local.get $at)) (i32.const DIGIT_SHIFT)) (i32.const DIGITS)))

;; Replaces the characters from $at to $end by the bytes that they spell, and returns where those end.
(func (export "unspell") (param $at i32) (param $end i32) (result i32)
  (local $to i32) (local $number i32)
  (local.set $to (local.get $at))
  (block $done (loop $each
    (br_if $done (i32.ge_u (local.get $at) (local.get $end)))
    (local.set $number (call $digit (local.get $at)))
    (if (i32.ge_u (local.get $number) (i32.const SINGLE_DIGITS))
      (then
        (local.set $at (i32.add (local.get $at) (i32.const 1)))
        (local.set $number (i32.add (call $digit (local.get $at))
          (i32.add (i32.const SINGLE_DIGITS)
            (i32.mul (i32.sub (local.get $number) (i32.const SINGLE_DIGITS)) (i32.const DIGITS)))))))
    ;; A large number is both bytes of a varint.
    (if (i32.gt_u (local.get $number) (i32.const 255))
      (then
        (i32.store8 (local.get $to) (i32.or (local.get $number) (i32.const 128)))
        (local.set $to (i32.add (local.get $to) (i32.const 1)))
        (local.set $number (i32.sub (i32.shr_u (local.get $number) (i32.const 7)) (i32.const 1)))))
    (i32.store8 (local.get $to) (local.get $number))
    (local.set $to (i32.add (local.get $to) (i32.const 1)))
    (local.set $at (i32.add (local.get $at) (i32.const 1)))
    (br $each)))
  (local.get $to))
