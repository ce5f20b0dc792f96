;; Joins records into spans. Held text is one span with the record after it, and so is a run of unmatched text.
;; Spans follow one another and cover the text, so each is only a kind and an end. A kind's number counts from its
;; guest's first. Of all the languages, only one at a time has a span that may yet go on: the open span.

(global $spans (mut i32) (i32.const 0)) ;; in SPAN_KINDS and SPAN_ENDS
(global $batchStart (mut i32) (i32.const 0)) ;; where the first of those starts
(global $mayBeEmpty (mut i32) (i32.const 0)) ;; and whether one of them may have no text, or no type

(global $spanStart (mut i32) (i32.const 0)) ;; of the next span
(global $joined (mut i32) (i32.const 0)) ;; how far that has got
(global $openKind (mut i32) (i32.const 0))
(global $openTraits (mut i32) (i32.const 0)) ;; 0 if no span is open. TRAIT_UNPUTS says that it may hold text from unput
(global $isClipped (mut i32) (i32.const 0)) ;; some of it lies around a hole, where spans are left out
(global $isSureMiss (mut i32) (i32.const 0)) ;; it is text that was unmatched before a tentative cut began

;; While an embedded language is being fed, any open span is its own.
(func $hasOpenSpan (;inline;) (param $scan i32) (result i32)
  (call $butNot (global.get $openTraits) (i32.load offset=SCAN_FEEDS (local.get $scan))))

(func $forgetOpenSpan
  (global.set $openKind (i32.const 0))
  (global.set $openTraits (i32.const 0))
  (global.set $isClipped (i32.const 0)))

(func $passTo (;inline;) (param $end i32)
  (global.set $spanStart (local.get $end))
  (global.set $joined (local.get $end)))

(func $storeSpan (;inline;) (param $index i32) (param $kind i32) (param $end i32)
  (i32.store16 offset=SPAN_KINDS (i32.shl (local.get $index) (i32.const 1)) (local.get $kind))
  (i32.store offset=SPAN_ENDS (i32.shl (local.get $index) (i32.const 2)) (local.get $end)))

;; Adds all the machine's records as spans.
(func $copyRecords (param $firstKind i32) (param $shift i32)
  (local $at i32) (local $to i32) (local $shifts v128)
  (local.set $shifts (i32x4.splat (local.get $shift)))
  (local.set $to (i32.shl (global.get $spans) (i32.const 1)))
  (loop $four
    (v128.store offset=SPAN_KINDS (local.get $to) (i16x8.add (i16x8.splat (local.get $firstKind))
      (i16x8.sub_sat_u (v128.load offset=KINDS (local.get $at)) (i16x8.splat (i32.const MATCHED)))))
    (v128.store offset=SPAN_ENDS (i32.shl (local.get $to) (i32.const 1))
      (i32x4.add (v128.load offset=ENDS (i32.shl (local.get $at) (i32.const 1))) (local.get $shifts)))
    (local.set $to (i32.add (local.get $to) (i32.const 8)))
    (br_if $four (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (global.get $records))))
  (global.set $spans (i32.add (global.get $spans) (i32.shr_u (global.get $records) (i32.const 1)))))

;; Adds a record to the next span, and finishes that unless it may go on. Text before $joined has been given already,
;; and text from $holeStart on is only a stand-in.
(func $join (param $kind i32) (param $traits i32) (param $start i32) (param $end i32)
  (global.set $isClipped (i32.or (global.get $isClipped) (i32.or
    (i32.ne (local.get $start) (global.get $joined))
    (i32.or (i32.gt_s (local.get $end) (global.get $holeStart)) (i32.gt_s (local.get $start) (global.get $lastEmpty))))))
  (global.set $joined (call $max (global.get $joined) (call $min (local.get $end) (global.get $holeStart))))
  (global.set $openKind (local.get $kind))
  (global.set $isSureMiss (call $butNot (i32.and (local.get $traits) (i32.const TRAIT_UNMATCHED)) (global.get $isTentative)))
  (global.set $openTraits (i32.or (local.get $traits) (i32.and (global.get $openTraits) (i32.const TRAIT_UNPUTS))))
  (if (i32.eqz (i32.and (local.get $traits) (i32.const TRAITS_THAT_JOIN))) (then (call $closeSpan) (return)))
  (if (i32.and (local.get $traits) (i32.const TRAIT_MOVES)) (then (call $noteMove (i32.const TELL_MOVE) (local.get $kind)))))

(func $finishSpan (if (global.get $openTraits) (then (call $closeSpan))))

(func $closeSpan
  (local $isHidden i32)
  (local.set $isHidden (call $butNot (global.get $isClipped) (i32.gt_s (global.get $joined) (global.get $spanStart))))
  (if (call $butNot (global.get $openTraits) (i32.eqz (global.get $isClipped))) (then (call $note (i32.const TELL_CLIPPED) (local.get $isHidden))))
  (if (local.get $isHidden)
    (then
      ;; Nothing of it is shown, but the mode has changed all the same.
      (if (i32.eq (i32.and (global.get $openTraits) (i32.const TRAIT_MOVES+TRAIT_HELD)) (i32.const TRAIT_MOVES))
        (then (call $noteMove (i32.const TELL_MOVE) (global.get $openKind)))))
    (else
      (if (i32.ge_u (global.get $spans) (i32.const BATCH)) (then (call $handOver)))
      (if (call $butNot (global.get $openTraits) (i32.or (i32.eqz (global.get $isTentative)) (global.get $isSureMiss)))
        (then (call $note (i32.const TELL_TENTATIVE) (i32.const 0))))
      (call $storeSpan (global.get $spans) (global.get $openKind) (global.get $joined))
      (global.set $spans (i32.add (global.get $spans) (i32.const 1)))
      (global.set $spanStart (global.get $joined))
      (global.set $mayBeEmpty (i32.const 1))))
  (call $forgetOpenSpan))

(func $note (param $what i32) (param $value i32)
  (if (global.get $layout) (then return))
  (drop (call $host (local.get $what) (global.get $spans) (i32.sub (global.get $joined) (global.get $spanStart)) (local.get $value))))

;; A scan that is cut short at a hole will make its moves again.
(func $noteMove (param $what i32) (param $kind i32)
  (if (i32.eqz (global.get $isTentative)) (then (call $note (local.get $what) (local.get $kind)))))

;; Writes the spans so far as HTML, or gives them to the host, with their ends in UTF-16 units.
;; The host says from where those count:
;;
;;   =1124  UNITS_BEFORE   the first span
(func $handOver
  (local $from i32)
  (if (i32.eqz (global.get $spans)) (then return))
  (call $need (local.tee $from (global.get $batchStart)))
  (global.set $batchStart (i32.load offset=SPAN_ENDS-4 (i32.shl (global.get $spans) (i32.const 2))))
  (if (global.get $layout)
    (then (call $paint (local.get $from) (global.get $spans)))
    (else
      (if (i32.load (i32.const REPORT_ASCII))
        (then (call $toOffsets (i32.sub (local.get $from) (i32.load (i32.const UNITS_BEFORE)))))
        (else (call $toUnits (local.get $from) (i32.load (i32.const UNITS_BEFORE)))))
      (drop (call $host (i32.const TELL_SPANS) (global.get $spans) (i32.eqz (global.get $mayBeEmpty)) (i32.const 0)))))
  (global.set $spans (i32.const 0)))
