;; A state that most of ASCII leaves as it is lies inside a comment or a string, and is passed over 16 bytes at a time.
;; Prose often needs two states, one inside a word and its twin after a blank. The bytes on which both go the same way,
;; to one of the two, are passed over as well, since the last of them settles which.
;; Its row has a skip record, in the place of a shortcut:
;;
;;   +0   SKIP_BITMAP   the bytes that are passed over, by their low four bits and then by their high four
;;   +16  SKIP_CREDIT   s64, the bytes that skipping has passed, less its price
;;
;;   =100  FEWEST_SKIPPED   of the 128 characters of ASCII
;;   =7    SKIP_PRICE       a skip costs about as much as this many bytes of the fast loop
;;   =400  SKIP_OVERDRAFT

(func $skipRecord (;inline;) (param $row i32) (result i32) (call $shortcut (i32.load16_u offset=ROW_SKIP (call $row (local.get $row)))))

(func $isWorthSkipping (param $row i32) (result i32)
  (if (i32.eqz (i32.load16_u offset=ROW_SKIP (call $row (local.get $row)))) (then (call $makeSkipRecord (local.get $row))))
  (i32.gt_u (i32.load16_u offset=ROW_SKIP (call $row (local.get $row))) (i32.const ACTION_STEP)))

;; Returns the number of the state that a byte leads to.
(func $numberAfter (param $state i32) (param $byte i32) (result i32)
  (local $to i32)
  (local.set $to (i32.load (call $linkFor (local.get $state) (local.get $byte))))
  ;; Only a number is wanted, so no state is decoded for it.
  (if (result i32) (i32.and (local.get $to) (i32.const 1))
    (then (i32.shr_u (local.get $to) (i32.const 1)))
    (else (i32.load offset=STATE_NUMBER (local.get $to)))))

(func $makeSkipRecord (;apart;) (param $row i32)
  (local $skip i32) (local $state i32) (local $number i32) (local $twin i32) (local $byte i32) (local $to i32) (local $bits i32) (local $count i32)
  (local.set $skip (call $draftShortcut))
  (local.set $number (i32.load offset=STATE_NUMBER (local.tee $state (i32.load offset=ROW_STATE (call $row (local.get $row))))))
  (local.set $twin (call $follow (local.get $state) (i32.const 32)))
  (if (i32.or
        (i32.or (i32.load8_u offset=STATE_HAS_GATE (local.get $twin)) (i32.load offset=ROW_FALLBACK (call $row (local.get $row))))
        (i32.ne (call $numberAfter (local.get $twin) (i32.const 101)) (local.get $number))) ;; the letter e
    (then (local.set $twin (local.get $state))))
  (loop $each
    (local.set $to (call $numberAfter (local.get $state) (local.get $byte)))
    (if (i32.and
          (i32.or (i32.eq (local.get $to) (local.get $number)) (i32.eq (local.get $to) (i32.load offset=STATE_NUMBER (local.get $twin))))
          (i32.eq (local.get $to) (call $numberAfter (local.get $twin) (local.get $byte))))
      (then
        (local.set $bits (i32.add (local.get $skip) (i32.and (local.get $byte) (i32.const 15))))
        (i32.store8 offset=SKIP_BITMAP (local.get $bits)
          (i32.or (i32.load8_u offset=SKIP_BITMAP (local.get $bits)) (i32.shl (i32.const 1) (i32.shr_u (local.get $byte) (i32.const 4)))))
        (local.set $count (i32.add (local.get $count) (i32.const 1)))))
    (br_if $each (i32.lt_u (local.tee $byte (i32.add (local.get $byte) (i32.const 1))) (i32.const 128))))
  (i32.store16 offset=ROW_SKIP (call $row (local.get $row)) (i32.const ACTION_STEP))
  (if (i32.le_u (local.get $count) (i32.const FEWEST_SKIPPED)) (then return))
  (i32.store16 offset=ROW_SKIP (call $row (local.get $row)) (call $addShortcut))
  ;; Skipping would never fill these entries, which the lanes need. A cache that has never grown is for short texts,
  ;; and does without them.
  (if (i32.eq (i32.load offset=PROGRAM_CAPACITY (global.get $program)) (i32.const FIRST_CAPACITY))
    (then (if (i32.lt_u (i32.sub (global.get $end) (global.get $input)) (i32.const LANES*LANE)) (then return))))
  (loop $each
    (local.set $byte (i32.sub (local.get $byte) (i32.const 1)))
    (if (i32.and (i32.eq (call $numberAfter (local.get $state) (local.get $byte)) (local.get $number))
          (i32.eq (call $previousForByte (local.get $byte)) (i32.load8_u offset=ROW_PREVIOUS (call $row (local.get $row)))))
      (then (call $setEntry (local.get $row) (local.get $byte) (call $makeEntry (local.get $row) (i32.const ACTION_SKIP)))))
    (br_if $each (local.get $byte))))

;; Passes over the byte at $from and those like it, and returns the place from which to go on in the same row.
(func $skip (;inline;) (param $row i32) (param $entry i32) (param $from i32) (result i32)
  (local $skip i32) (local $pos i32) (local $stops i32) (local $credit i64) (local $bitmap v128) (local $bytes v128)
  (local.set $bitmap (v128.load offset=SKIP_BITMAP (local.tee $skip (call $skipRecord (local.get $row)))))
  (local.set $pos (i32.add (local.get $from) (i32.const 1)))
  (loop $sixteen
    (local.set $bytes (v128.load (local.get $pos)))
    (local.set $stops (i8x16.bitmask (i8x16.eq (v128.const i64x2 0 0) (v128.and
      (i8x16.swizzle (local.get $bitmap) (v128.and (local.get $bytes) (i8x16.splat (i32.const 15))))
      (i8x16.swizzle (v128.const i64x2 0x8040201008040201 0) (i8x16.shr_u (local.get $bytes) (i32.const 4)))))))
    (local.set $pos (i32.add (local.get $pos) (i32.const 16)))
    (br_if $sixteen (i32.and (i32.eqz (local.get $stops)) (i32.lt_u (local.get $pos) (global.get $end)))))
  (local.set $pos (call $min (global.get $end)
    (i32.add (local.get $pos) (i32.sub (i32.ctz (i32.or (local.get $stops) (i32.const 0x10000))) (i32.const 16)))))
  ;; An entry that keeps losing by it goes back to the plain way.
  (local.set $credit (i64.add (i64.load offset=SKIP_CREDIT (local.get $skip))
    (i64.extend_i32_s (i32.sub (i32.sub (local.get $pos) (local.get $from)) (i32.const SKIP_PRICE+1)))))
  (i64.store offset=SKIP_CREDIT (local.get $skip) (local.get $credit))
  (if (i64.lt_s (local.get $credit) (i64.const 0-SKIP_OVERDRAFT))
    (then (i32.store16 offset=ENTRY_ACTION (local.get $entry) (i32.const ACTION_GO))))
  ;; The last byte is read again unless it is known to stay in the row, since it may lead to the twin or change "previous".
  (i32.sub (local.get $pos) (i32.ne (i32.const ACTION_SKIP) (i32.load16_u offset=ENTRY_ACTION
    (call $entryAt (global.get $program) (local.get $row) (i32.load8_u (i32.sub (local.get $pos) (i32.const 1))))))))
