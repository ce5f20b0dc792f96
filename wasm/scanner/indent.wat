;; Measures margins, and follows the levels of indentation.

(global $indented (mut i32) (i32.const 0)) ;; bytes of SCAN_INDENTS in use: the open levels, a u32 each
(global $dedent (mut i32) (i32.const 0)) ;; the kind that closes a level

;; Counts the columns of the last line of some text. A tab stop is $tabMask + 1 columns.
(func $width (;inline;) (param $from i32) (param $to i32) (param $tabMask i32) (result i32)
  (local $width i32) (local $byte i32)
  (block $done (loop $each
    (br_if $done (i32.ge_u (local.get $from) (local.get $to)))
    (if (i32.eq (local.tee $byte (i32.load8_u (local.get $from))) (i32.const 9))
      (then (local.set $width (i32.or (local.get $width) (local.get $tabMask)))))
    (local.set $width (select
      (i32.add (local.get $width) (i32.eqz (call $continues (local.get $byte)))) (i32.const 0)
      (i32.and (i32.ne (local.get $byte) (i32.const 10)) (i32.ne (local.get $byte) (i32.const 13)))))
    (local.set $from (i32.add (local.get $from) (i32.const 1)))
    (br $each)))
  (local.get $width))

(func $level (result i32)
  (if (i32.eqz (global.get $indented)) (then (return (i32.const 0))))
  (i32.load (i32.add (i32.load offset=SCAN_INDENTS+BYTES_AT (global.get $scan)) (i32.sub (global.get $indented) (i32.const 4)))))

(func $indent (;apart;) (param $from i32) (param $in i32)
  (local $width i32)
  (if (i32.ne (global.get $pos) (global.get $end))
    (then (local.set $width (call $width (local.get $from) (global.get $pos) (i32.const 7)))))
  (global.set $dedent (i32.add (local.get $in) (i32.const 1)))
  (if (i32.gt_u (local.get $width) (call $level))
    (then
      (if (call $fits (i32.lt_u (global.get $indented) (i32.shl (i32.const MAX_INDENTS) (i32.const 2))))
        (then
          (i32.store
            (i32.add (global.get $indented) (call $reservePart (i32.const SCAN_INDENTS) (global.get $indented) (global.get $indented)))
            (local.get $width))
          (global.set $indented (i32.add (global.get $indented) (i32.const 4)))
          (call $mark (local.get $in))))
      (return)))
  (call $closeLevels (local.get $width))
  (if (i32.ne (local.get $width) (call $level)) (then (call $mark (i32.add (local.get $in) (i32.const 2))))))

(func $closeLevels (param $width i32)
  (loop $each
    (if (i32.lt_u (local.get $width) (call $level))
      (then
        (global.set $indented (i32.sub (global.get $indented) (i32.const 4)))
        (call $mark (global.get $dedent))
        (br $each)))))
