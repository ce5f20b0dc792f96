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
;; and so is the result; the host closes the last. No tag, with its closing one, is longer than $longest.
(func (export "write") (param $markup i32) (param $longest i32) (param $lines i32)
                       (param $open i32) (param $from i32) (param $count i32) (result i32)
  (local $record i32) (local $to i32) (local $tag i32) (local $changed i32) (local $out i32) (local $length i32)
  (local $closing i32) (local $bytes v128) (local $specials v128)
  (if (i32.eqz (local.get $count)) (then (return (local.get $open))))
  (local.set $count (i32.shl (local.get $count) (i32.const 1)))
  ;; The bytes to escape differ in their low four bits, so one lookup finds them.
  (local.set $specials (i8x16.replace_lane 10 (v128.const i8x16 0 0 0 0 0 0 38 0 0 0 0 0 60 13 0 0)
    (i32.mul (local.get $lines) (i32.const 10))))
  (local.set $from (i32.add (local.get $from) (global.get $input)))
  (local.set $open (i32.add (local.get $open) (local.get $markup)))
  (local.set $closing (select (i32.const 7) (i32.const 0) (i32.load16_u (local.get $open))))
  (call $roomForRecords (local.get $from) (i32.const 0) (local.get $count) (local.get $longest))
  (local.set $out (global.get $out))
  (loop $each
    (local.set $to (i32.add (i32.load offset=ENDS (i32.shl (local.get $record) (i32.const 1))) (global.get $input)))
    (if (i32.ne (local.get $to) (local.get $from))
      (then
        (local.set $tag (i32.add (local.get $markup)
          (i32.load16_u offset=2 (i32.add (local.get $markup) (i32.shl (i32.load16_u offset=KINDS (local.get $record)) (i32.const 1))))))
        ;; Both tags are always stored, and kept only if the tag has changed, which costs no branch.
        (local.set $changed (i32.sub (i32.const 0) (i32.ne (local.get $tag) (local.get $open))))
        (i64.store (local.get $out) (global.get $closingTag))
        (local.set $out (i32.add (local.get $out) (i32.and (local.get $closing) (local.get $changed))))
        (v128.store (local.get $out) (v128.load offset=2 (local.get $tag)))
        (v128.store offset=16 (local.get $out) (v128.load offset=18 (local.get $tag)))
        (if (i32.gt_u (local.tee $length (i32.load16_u (local.get $tag))) (i32.const 32))
          (then (drop (call $copyTag (local.get $out) (local.get $tag)))))
        (local.set $out (i32.add (local.get $out) (i32.and (local.get $length) (local.get $changed))))
        (local.set $closing (select (i32.const 7) (i32.const 0) (local.get $length)))
        (local.set $open (local.get $tag))
        (loop $text
          (v128.store (local.get $out) (local.tee $bytes (v128.load (local.get $from))))
          (local.set $length (i32.ctz (i32.or (i32.const 0x10000) (i8x16.bitmask (i8x16.eq (local.get $bytes)
            (i8x16.swizzle (local.get $specials) (v128.and (local.get $bytes) (i8x16.splat (i32.const 15)))))))))
          (if (i32.lt_u (local.get $length) (i32.sub (local.get $to) (local.get $from)))
            (then
              (local.set $out (i32.add (local.get $out) (local.get $length)))
              (local.set $from (i32.add (local.get $from) (local.get $length)))
              (br_if $text (i32.eq (local.get $length) (i32.const 16)))
              (local.set $out (call $escape (local.get $out) (i32.load8_u (local.get $from))))
              (local.set $from (i32.add (local.get $from) (i32.const 1)))
              (br_if $text (i32.eqz (local.get $lines)))
              (br_if $text (i32.eqz (call $endsLine (i32.sub (local.get $from) (i32.const 1)))))
              (i64.store (local.get $out) (global.get $closingTag))
              (i32.store8 (local.tee $out (i32.add (local.get $out) (local.get $closing))) (i32.const 0))
              (global.set $out (i32.add (local.get $out) (i32.const 1)))
              (call $roomForRecords (local.get $from) (local.get $record) (local.get $count) (local.get $longest))
              (local.set $out (global.get $out))
              (if (i32.eq (local.get $from) (local.get $to))
                (then (local.set $closing (i32.const 0)) (local.set $open (local.get $markup)))
                (else (local.set $out (call $copyTag (local.get $out) (local.get $tag)))))
              (br $text))))
        (local.set $out (i32.add (local.get $out) (i32.sub (local.get $to) (local.get $from))))
        (local.set $from (local.get $to))))
    (br_if $each (i32.ne (local.tee $record (i32.add (local.get $record) (i32.const 2))) (local.get $count))))
  (global.set $out (local.get $out))
  (i32.sub (local.get $open) (local.get $markup)))

;; Makes room for all that the records from $record on can need before a line is split.
(func $roomForRecords (param $from i32) (param $record i32) (param $count i32) (param $longest i32)
  (call $htmlRoom (i32.add
    (i32.mul (i32.const 5) (i32.sub
      (i32.add (i32.load offset=ENDS (i32.sub (i32.shl (local.get $count) (i32.const 1)) (i32.const 4))) (global.get $input))
      (local.get $from)))
    (i32.add (i32.const 64)
      (i32.mul (local.get $longest) (i32.add (i32.shr_u (i32.sub (local.get $count) (local.get $record)) (i32.const 1)) (i32.const 1)))))))

(func $endsLine (param $at i32) (result i32)
  (i32.or
    (i32.eq (i32.load8_u (local.get $at)) (i32.const 10))
    (i32.and (i32.eq (i32.load8_u (local.get $at)) (i32.const 13)) (i32.ne (i32.load8_u offset=1 (local.get $at)) (i32.const 10)))))

(func $copyTag (param $out i32) (param $tag i32) (result i32)
  (memory.copy (local.get $out) (i32.add (local.get $tag) (i32.const 2)) (i32.load16_u (local.get $tag)))
  (i32.add (local.get $out) (i32.load16_u (local.get $tag))))

(func $escape (param $out i32) (param $byte i32) (result i32)
  (local $text i64)
  (local.set $text
    (select (i64.const 0x3B746C26) ;; &lt;
      (select (i64.const 0x3B706D6126) ;; &amp;
        (select (i64.const 0x3B33312326) ;; &#13; since a parser would turn a raw CR into LF
          (select (i64.const 10) (i64.const 0xBDBFEF) (local.get $byte))
          (i32.eq (local.get $byte) (i32.const 13)))
        (i32.eq (local.get $byte) (i32.const 38)))
      (i32.eq (local.get $byte) (i32.const 60))))
  (i64.store (local.get $out) (local.get $text))
  (i32.sub (i32.add (local.get $out) (i32.const 8)) (i32.wrap_i64 (i64.shr_u (i64.clz (local.get $text)) (i64.const 3)))))
