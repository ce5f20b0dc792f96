;; Writes spans as HTML. The host supplies each piece of markup as a text:
;;
;;   +0  TEXT_LENGTH
;;   +4  TEXT_BYTES
;;
;; A tag is a text that closes a span and opens the next: </span><span …>. The host is asked for the tag of a kind,
;; or NO_SPAN, when that kind is first met. Neighbours with the same tag share a span. A layout holds the rest:
;;
;;   +0   LAYOUT_BEFORE
;;   +4   LAYOUT_AFTER
;;   +8   LAYOUT_LINE_BREAK   0 unless lines are wrapped. It closes a span and a line, and starts the next line
;;   +12  LAYOUT_LINE_START
;;   +16  LAYOUT_LINE_END     for a last line that has no line break
;;   +20  LAYOUT_TAGS         a buffer, which layouts may share, with a word for each kind: its tag, or 0
;;
;;   =7  CLOSING_LENGTH   of </span>

(data (i32.const NO_SPAN) "\07\00\00\00</span>")

;; By a byte's low three bits, its escape, and in the eighth place the escape's length.
;; HTML cannot hold NUL, and a parser would turn a raw CR into LF.
(data (i32.const ESCAPES) "\ef\bf\bd\00\00\00\00\03")
(data (i32.const ESCAPES+16) "\n\00\00\00\00\00\00\01")
(data (i32.const ESCAPES+32) "&lt\3b\00\00\00\04&#13\3b\00\00\05&amp\3b\00\00\05")

(global $layout (mut i32) (i32.const 0)) ;; 0 if the host takes spans
(global $out (mut i32) (i32.const 0))
(global $open (mut i32) (i32.const 0)) ;; the tag of the span that is open
(global $inLine (mut i32) (i32.const 0)) ;; a line has been started
(global $afterBreak (mut i32) (i32.const 0)) ;; $out, as it was after the last line break
(global $special (mut i32) (i32.const 0)) ;; the next byte to escape, or else the end of the spans
(global $longestTag (mut i32) (i32.const 0))

(func $addText (param $text i32)
  (call $addBytes (i32.const OUTPUT) (i32.add (local.get $text) (i32.const TEXT_BYTES)) (i32.load offset=TEXT_LENGTH (local.get $text))))

(func $openHtml (;inline;)
  (global.set $open (i32.const NO_SPAN))
  (global.set $inLine (i32.const 0))
  (call $addText (i32.load offset=LAYOUT_BEFORE (global.get $layout))))

(func $closeHtml (export "closeHtml")
  (if (i32.ne (global.get $open) (i32.const NO_SPAN)) (then (call $addText (i32.const NO_SPAN))))
  (if (global.get $inLine) (then (call $addText (i32.load offset=LAYOUT_LINE_END (global.get $layout)))))
  (call $addText (i32.load offset=LAYOUT_AFTER (global.get $layout))))

;; Adds $count spans to OUTPUT. Their text starts at $from.
(func $paint (export "paint") (param $from i32) (param $count i32)
  (local $to i32) (local $lineBreak i32) (local $lineStart i32) (local $breaks i32) (local $buffer i32) (local $tags i32)
  (local $index i32) (local $kind i32) (local $tag i32)
  (local.set $to (i32.load offset=SPAN_ENDS-4 (i32.shl (local.get $count) (i32.const 2))))
  (if (i32.eq (local.get $to) (local.get $from)) (then return))
  (if (local.tee $lineBreak (i32.load offset=LAYOUT_LINE_BREAK (global.get $layout)))
    (then
      (local.set $lineStart (i32.load offset=LAYOUT_LINE_START (global.get $layout)))
      (if (i32.eqz (global.get $inLine)) (then (call $addText (local.get $lineStart))))
      (local.set $breaks (call $mostBreaks (local.get $from) (local.get $to)))))
  (local.set $buffer (i32.load offset=LAYOUT_TAGS (global.get $layout)))
  (local.set $tags (call $reserve (local.get $buffer) (call $tagsSize)))
  (i32.store offset=BYTES_USED (local.get $buffer) (call $tagsSize))
  (loop $untilKnown
    (call $makeRoomForHtml (i32.add
      (i32.add (i32.mul (i32.sub (local.get $to) (local.get $from)) (i32.const 5)) (i32.mul (local.get $count) (global.get $longestTag)))
      (i32.mul (local.get $breaks) (i32.add (global.get $longestTag) (i32.load offset=TEXT_LENGTH (local.get $lineBreak))))))
    (global.set $afterBreak (i32.const 0))
    (local.set $index (call $writeSpans (local.get $tags) (local.get $from) (local.get $to) (local.get $index) (local.get $lineBreak)))
    (i32.store offset=BYTES_USED (i32.const OUTPUT) (i32.sub (global.get $out) (i32.load offset=BYTES_AT (i32.const OUTPUT))))
    (if (i32.ge_s (local.get $index) (i32.const 0))
      (then
        (local.set $kind (i32.load16_u offset=SPAN_KINDS (local.get $index)))
        (i32.store (call $word (local.get $tags) (local.get $kind))
          (local.tee $tag (call $host (i32.const ASK_TAG) (local.get $kind) (i32.const 0) (i32.const 0))))
        (global.set $longestTag (call $max (global.get $longestTag) (i32.load offset=TEXT_LENGTH (local.get $tag))))
        (if (local.get $index) (then (local.set $from (i32.load offset=SPAN_ENDS-4 (i32.shl (local.get $index) (i32.const 1))))))
        (br $untilKnown))))
  (if (i32.eqz (local.get $lineBreak)) (then return))
  ;; No line follows the text's last break, so one that has nothing in it yet is taken back.
  (global.set $inLine (i32.ne (global.get $out) (global.get $afterBreak)))
  (if (i32.eqz (global.get $inLine))
    (then (i32.store offset=BYTES_USED (i32.const OUTPUT)
      (i32.sub (i32.load offset=BYTES_USED (i32.const OUTPUT)) (i32.load offset=TEXT_LENGTH (local.get $lineStart)))))))

(func $tagsSize (;inline;) (result i32)
  (i32.shl (i32.load offset=GUEST_ALL_KINDS (global.get $root)) (i32.const 2)))

(func $makeRoomForHtml (;inline;) (param $size i32)
  (local $used i32)
  (local.set $used (i32.load offset=BYTES_USED (i32.const OUTPUT)))
  (global.set $out (i32.add (call $reserve (i32.const OUTPUT) (i32.add (local.get $used) (local.get $size))) (local.get $used))))

(func $mostBreaks (param $from i32) (param $to i32) (result i32)
  (local $count i32)
  (loop $sixteen
    (local.set $count (i32.add (local.get $count)
      (i32.popcnt (i8x16.bitmask (i8x16.lt_u (v128.load (local.get $from)) (i8x16.splat (i32.const 14)))))))
    (br_if $sixteen (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 16))) (local.get $to))))
  (local.get $count))

;; Stores a tag at $out, without its </span> if no span is open, and returns how long it is.
;; Nearly all tags fit in three vectors, so those are copied whatever its length.
(func $storeTag (;inline;) (param $out i32) (param $tag i32) (param $open i32) (result i32)
  (local $leftOut i32) (local $bytes i32) (local $length i32)
  ;; Every other tag lies above NO_SPAN, so this is CLOSING_LENGTH or 0.
  (local.set $leftOut (i32.shr_u (i32.sub (local.get $open) (i32.const NO_SPAN+1)) (i32.const 29)))
  (local.set $bytes (i32.add (local.get $tag) (local.get $leftOut)))
  (local.set $length (i32.sub (i32.load offset=TEXT_LENGTH (local.get $tag)) (local.get $leftOut)))
  (v128.store (local.get $out) (v128.load offset=TEXT_BYTES (local.get $bytes)))
  (v128.store offset=16 (local.get $out) (v128.load offset=TEXT_BYTES+16 (local.get $bytes)))
  (v128.store offset=32 (local.get $out) (v128.load offset=TEXT_BYTES+32 (local.get $bytes)))
  (if (i32.gt_u (local.get $length) (i32.const 48))
    (then (call $copyShort (local.get $out) (i32.add (local.get $bytes) (i32.const TEXT_BYTES)) (local.get $length))))
  (local.get $length))

;; Returns the first byte from $from on that must be escaped, or some place at or after $last.
(func $nextSpecial (;inline;) (param $from i32) (param $last i32) (param $specials v128) (result i32)
  (local $bytes v128) (local $found i32)
  (loop $sixteen
    (local.set $bytes (v128.load (local.get $from)))
    (local.set $found (i8x16.bitmask (i8x16.eq (local.get $bytes)
      (i8x16.swizzle (local.get $specials) (v128.and (local.get $bytes) (i8x16.splat (i32.const 15)))))))
    (local.set $from (i32.add (local.get $from) (i32.const 16)))
    (br_if $sixteen (call $butNot (i32.lt_u (local.get $from) (local.get $last)) (local.get $found))))
  (i32.add (i32.sub (local.get $from) (i32.const 16)) (i32.ctz (local.get $found))))

;; Each turn writes a span's tag if that has changed, and then its text up to the next escape. $index is an offset in
;; SPAN_KINDS. The result is that of the first span whose tag is not known, or -1 once all are written.
(func $writeSpans (;apart;) (param $tags i32) (param $from i32) (param $last i32) (param $index i32) (param $lineBreak i32) (result i32)
  (local $to i32) (local $tag i32) (local $open i32) (local $out i32) (local $byte i32) (local $escape i32)
  (local $specials v128)
  (local $stop i32) (local $length i32)
  (local.set $out (global.get $out))
  (local.set $open (global.get $open))
  ;; The bytes to escape differ in their low four bits, so one lookup finds them. LF is among them if lines are wrapped.
  (local.set $specials (i8x16.replace_lane 10 (v128.const i8x16 0 0 0 0 0 0 38 0 0 0 0 0 60 13 0 0)
    (select (i32.const 10) (i32.const 0) (local.get $lineBreak))))
  (block $unknown (block $done (loop $search
    (global.set $special (call $min (call $nextSpecial (local.get $from) (local.get $last) (local.get $specials)) (local.get $last)))
    (loop $span
      (br_if $done (i32.eq (local.get $from) (local.get $last)))
      (block $isLongOrSpecial (loop $short
        (local.set $to (i32.load offset=SPAN_ENDS (i32.shl (local.get $index) (i32.const 1))))
        (br_if $unknown (i32.eqz (local.tee $tag (i32.load (call $word (local.get $tags) (i32.load16_u offset=SPAN_KINDS (local.get $index)))))))
        (local.set $index (i32.add (local.get $index) (i32.const 2)))
        (br_if $short (i32.eqz (local.tee $length (i32.sub (local.get $to) (local.get $from)))))
        ;; The tag is always stored, and kept only if it has changed.
        (local.set $out (i32.add (local.get $out)
          (select (call $storeTag (local.get $out) (local.get $tag) (local.get $open)) (i32.const 0) (i32.ne (local.get $tag) (local.get $open)))))
        (local.set $open (local.get $tag))
        (br_if $isLongOrSpecial (i32.ge_u (local.get $to) (global.get $special)))
        (br_if $isLongOrSpecial (i32.gt_u (local.get $length) (i32.const 16)))
        (v128.store (local.get $out) (v128.load (local.get $from)))
        (local.set $out (i32.add (local.get $out) (local.get $length)))
        (local.set $from (local.get $to))
        (br $short)))
      (local.set $stop (call $min (local.get $to) (global.get $special)))
      (loop $sixteen
        (v128.store (local.get $out) (v128.load (local.get $from)))
        (local.set $out (i32.add (local.get $out) (i32.const 16)))
        (br_if $sixteen (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 16))) (local.get $stop))))
      (local.set $out (i32.add (local.get $out) (i32.sub (local.get $stop) (local.get $from))))
      (br_if $span (i32.eq (local.tee $from (local.get $stop)) (local.get $to))))

    ;; The next turn goes on with the same span, unless this is its last byte.
    (local.set $escape (i32.shl (i32.and (local.tee $byte (i32.load8_u (local.get $from))) (i32.const 7)) (i32.const 3)))
    (i64.store (local.get $out) (i64.load offset=ESCAPES (local.get $escape)))
    (local.set $out (i32.add (local.get $out) (i32.load8_u offset=ESCAPES+7 (local.get $escape))))
    (local.set $from (i32.add (local.get $from) (i32.const 1)))
    (local.set $index (i32.sub (local.get $index) (i32.shl (i32.ne (local.get $to) (local.get $from)) (i32.const 1))))
    (if (i32.eqz (local.get $byte)) (then (i32.store (i32.const REPORT_ASCII) (i32.const 0))))
    (br_if $search (i32.eqz (local.get $lineBreak)))
    (br_if $search (i32.eqz (i32.or (i32.eq (local.get $byte) (i32.const 10))
      (i32.and (i32.eq (local.get $byte) (i32.const 13)) (i32.ne (i32.load8_u (local.get $from)) (i32.const 10))))))
    (global.set $afterBreak (local.tee $out
      (i32.add (local.get $out) (call $storeTag (local.get $out) (local.get $lineBreak) (local.get $open)))))
    (local.set $open (i32.const NO_SPAN))
    (br $search)))
    (local.set $index (i32.const -1)))
  (global.set $out (local.get $out))
  (global.set $open (local.get $open))
  (local.get $index))
